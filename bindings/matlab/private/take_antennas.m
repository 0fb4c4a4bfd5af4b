function [matrices, pairs, shape] = take_antennas(matrices, pairs)
%TAKE_ANTENNAS Moves channels and beams from the pairs to the matrices, as rows of real and imaginary parts.
%   SHAPE is [K N A] with channels, and [K N] with gains.

[channels, pairs] = take('channels', pairs);
[beams, pairs] = take('beams', pairs);
shape = [size(matrices.gains, 1), size(matrices.gains, 2)];
if isempty(channels)
    if ~isempty(beams)
        error('noma:badInput', 'beams: there are no channels. Give channels in place of gains, or powers in place of beams.');
    end
    return
end

shape = [size(channels, 1), size(channels, 2), size(channels, 3)];
names = fieldnames(matrices);
matrices = rmfield(matrices, names(structfun(@isempty, matrices)));
matrices.channels = as_rows(channels);
pairs(:, end + 1) = {'antennas'; shape(3)};
if ~isempty(beams)
    if ~isequal(size(beams), size(channels))
        error('noma:badInput', 'beams: its size is %s. Give that of the channels, %s.', mat2str(size(beams)), mat2str(shape));
    end
    matrices.beams = as_rows(beams);
end
end

function [value, pairs] = take(name, pairs)
found = strcmpi(pairs(1, :), name);
values = pairs(2, found & ~cellfun(@isempty, pairs(2, :)));
pairs(:, found) = [];
value = [];
if numel(values) > 1
    error('noma:badInput', '%s: it is given twice. Keep one.', name);
elseif isempty(values)
    return
elseif ~isnumeric(values{1})
    error('noma:badInput', '%s: it does not hold numbers. Give a complex K-by-N-by-A array.', name);
end
value = full(double(values{1}));
if isreal(values{1}) && ndims(value) == 4 && size(value, 4) == 2 % As jsondecode gives it.
    value = complex(value(:, :, :, 1), value(:, :, :, 2));
elseif ndims(value) > 3
    error('noma:badInput', '%s: it has %d dimensions. Give K-by-N-by-A, one drop at a time.', name, ndims(value));
end
end

function rows = as_rows(coefficients)
parts = permute(cat(4, real(coefficients), imag(coefficients)), [1 4 3 2]);
rows = reshape(parts, size(coefficients, 1), []);
end
