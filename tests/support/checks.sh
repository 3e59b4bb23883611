# shellcheck shell=bash
# For the tests that run the program. They work in a temporary folder, which is removed afterwards.
set -uo pipefail

source_root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
fdds=${FDDS_PROGRAM:?}
work=$(mktemp -d)
failures=0
# A sanitizer or an emulator has memory and threads of its own, which the limits cannot allow for.
# shellcheck disable=SC2034 # the tests use it
hosted=${FDDS_SANITIZED:-}${FDDS_EMULATED:-}
trap 'status=$?; rm -rf "$work"; exit $((failures ? 1 : status))' EXIT
cd "$work" || exit
cp "$source_root"/tests/files/* .

# expect STATUS PATTERN COMMAND... checks the exit status, and all the output against a glob pattern.
expect() {
    local wanted=$1 pattern=$2 output status=0
    shift 2
    output=$("$@" 2>&1) || status=$?
    # shellcheck disable=SC2053 # the right side is meant as a pattern
    if [[ $status != "$wanted" || $output != $pattern ]]; then
        printf 'line %s: expected %s and "%s", got %s and "%.600s"\n' \
            "${BASH_LINENO[0]}" "$wanted" "$pattern" "$status" "$output"
        failures=$((failures + 1))
    fi
}

# in_shell SCRIPT runs Bash code in which fdds is a command.
in_shell() (
    # shellcheck disable=SC2317 # the script calls it
    fdds() { "$fdds" "$@"; }
    eval "$1"
)

# No method ends on this one.
write_chaotic_network() {
    awk 'BEGIN { for (i = 0; i < 90; i++) printf "v%d = v%d ^ (v%d | v%d)\n", i, (i + 89) % 90, i, (i + 1) % 90 }' |
        sed "1i variables: $(seq -s ', ' -f 'v%g' 0 89)" >chaotic.txt
}
