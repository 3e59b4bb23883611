#!/usr/bin/env bash
# package.sh PYTHON FOLDER runs the tests of the Python package that was built in that folder.
set -euo pipefail

# The sanitizers' runtime must be loaded before Python, whose own leaks are not ours.
if [[ $FDDS_SANITIZED ]]; then
    LD_PRELOAD="$(cc -print-file-name=libasan.so) $(cc -print-file-name=libstdc++.so)"
    export LD_PRELOAD ASAN_OPTIONS=detect_leaks=0
fi
export PYTHONPATH=$2 PYTHONDONTWRITEBYTECODE=1
exec "$1" -m pytest --quiet -p no:cacheprovider "$(dirname "$0")"
