"""Keywords become a request: numbers and words its JSON, and the rest its arrays. The library checks their values."""

import json
from functools import lru_cache
from typing import Any, Optional

import numpy as np

from ._layouts import as_coefficients, padded_order, parts_of
from ._library import Doubles, describe_array
from ._names import to_key

_FLOAT64 = np.dtype(np.float64)
_PLAIN = frozenset([float, int, str])
_ALWAYS_ARRAYS = frozenset(["gains", "channels", "beams", "decoding_order"])


class Arguments:
    """The settings and the inputs of one call. It owns the arrays, so it must outlive the call."""

    __slots__ = ("antennas", "arrays", "inputs", "settings")

    def __init__(self, keywords: dict[str, Any]) -> None:
        self.antennas: Optional[int] = None
        self.arrays: dict[str, Doubles] = {}
        self.inputs: list[bytes] = []
        plain: list[tuple[str, Any]] = []
        for keyword, value in keywords.items():
            if value is None:
                continue
            if type(value) in _PLAIN and keyword not in _ALWAYS_ARRAYS:
                plain.append((keyword, value))
            elif keyword in ("channels", "beams"):
                self._add_coefficients(keyword, value)
            elif isinstance(value, (str, np.integer)) and keyword not in _ALWAYS_ARRAYS:
                plain.append((keyword, str(value) if isinstance(value, str) else int(value)))
            else:
                array = _as_doubles(keyword, padded_order(value) if keyword == "decoding_order" else value)
                if array.ndim == 0 and keyword != "gains":
                    plain.append((keyword, float(array)))
                elif array.ndim == 1 and keyword in ("mcs_bits_per_hz", "mcs_sinr"):  # So that draw takes them too.
                    plain.append((keyword, tuple(array.tolist())))
                else:
                    self.arrays[keyword] = array
                    self.inputs.append(describe_array(keyword, array))
        if self.antennas is not None:
            if keywords.get("antennas") is not None:
                raise ValueError("antennas: the last axis of channels gives their number. Leave it out.")
            plain.append(("antennas", self.antennas))
        self.settings = _as_json(tuple(plain))

    def shape(self) -> tuple[Optional[int], int, int]:
        """The number of drops, or None if there is no batch; of users; and of subcarriers."""
        if self.antennas is not None:
            *drops, users, parts = self.arrays["channels"].shape
            return drops[0] if drops else None, users, parts // (2 * self.antennas)
        if "gains" not in self.arrays:
            raise ValueError("gains: it is missing. Give gains, or channels for several antennas.")
        shape = self.arrays["gains"].shape
        if len(shape) < 2:
            raise ValueError(f"gains: its shape is {shape}. Give a row for each user and a column for each subcarrier; "
                             "one subcarrier is a column such as [[1], [0.1]].")
        return shape[0] if len(shape) == 3 else None, shape[-2], shape[-1]

    def _add_coefficients(self, keyword: str, value: Any) -> None:
        """The channels come before the beams."""
        coefficients = as_coefficients(keyword, _as_array(keyword, value))
        if keyword == "channels":
            self.antennas = coefficients.shape[-1]
        elif self.antennas is None:
            raise ValueError("beams: there are no channels. Give them in place of gains, or leave the beams out.")
        elif coefficients.shape[-3:] != (wanted := (*self.shape()[1:], self.antennas)):
            raise ValueError(f"beams: its shape is {coefficients.shape}. Give that of a drop's channels, {wanted}.")
        self.arrays[keyword] = parts_of(coefficients)
        self.inputs.append(describe_array(keyword, self.arrays[keyword]))


@lru_cache(maxsize=64)
def _as_json(plain: tuple[tuple[str, Any], ...]) -> bytes:
    return json.dumps({to_key(keyword): value for keyword, value in plain}).encode()


def _as_doubles(keyword: str, value: Any) -> Doubles:
    """The caller's own array if the library can read it in place, and otherwise a copy."""
    array: Any = value if type(value) is np.ndarray else _as_array(keyword, value)
    if array.ndim > 3:
        raise ValueError(f"{keyword}: it has {array.ndim} axes. Give at most drops, users and subcarriers.")
    if array.dtype is _FLOAT64 and array.flags.aligned:
        return array  # type: ignore[no-any-return]
    if array.dtype.kind == "c" and keyword == "gains":
        return np.square(array.real, dtype=np.float64) + np.square(array.imag, dtype=np.float64)  # type: ignore
    if array.dtype.kind in "biufO":
        try:
            return np.array(array, dtype=np.float64)
        except (TypeError, ValueError, OverflowError):
            pass
    raise ValueError(f"{keyword}: it does not hold real numbers. Give a number, a list or an array.")


def _as_array(keyword: str, value: Any) -> Any:
    if isinstance(value, np.ndarray) and np.any(getattr(value, "mask", False)):
        raise ValueError(f"{keyword}: some of it is masked. Fill those entries; a dead link has a gain of 0.")
    try:
        return np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{keyword}: it is not an array of numbers. Give rows of equal length.") from error
