#!/usr/bin/env bash
# Every example prints what tests/examples has for it, and a search in shares finds what the whole search does.
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"
examples=$source_root/scripts/examples

for script in "$examples"/*.fdds; do
    expect 0 '' in_shell "fdds '$script' 2>/dev/null | diff - '$source_root/tests/examples/$(basename "$script" .fdds).txt'"
done

"$fdds" "$examples/search.fdds" 10 | sort >whole
expect 0 '' test "$(wc -l <whole)" -gt 50
export FDDS=$fdds PARALLEL_HOME=$work/parallel
"$examples/search-in-parallel" 10 5 'the results' | sort >shared
expect 0 '' cmp whole shared

# After losing a share, a second run does that one alone.
sed -i '/^3\t/d' 'the results/jobs.log'
rm 'the results/share-3'
echo untouched >>'the results/share-4'
"$examples/search-in-parallel" 10 5 'the results' | sort >resumed
expect 0 'untouched' comm -3 resumed whole

# Only the outermost generator is cut into shares.
count='len([1 for A in systems(6) for B in systems(3)])'
total=0
for share in 0 1 2; do
    total=$((total + $("$fdds" --shard "$share/3" -e "$count")))
done
expect 0 $((130 * 7)) echo "$total"
expect 0 130 "$fdds" --shard 1/3 -e 'len([A for A in systems(6, shard: false)])'
