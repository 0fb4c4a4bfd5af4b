#!/bin/bash
# Checks `noma generate` against a second implementation of the channel model's specification.
# Usage: channel-model.sh PATH_OF_NOMA. Debian packages: python3.
set -euo pipefail
for seed in 0 1 9223372036854775807; do
  "$1" generate --users 30 --seed "$seed" --count 10 | python3 "$(dirname "$0")/channel_model.py" "$seed"
done
"$1" generate --users 8 --antennas 5 --rician-factor 4 --count 3 | python3 "$(dirname "$0")/channel_model.py" 1 4
