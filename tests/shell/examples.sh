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

# A folder serves one search. Here sbatch stands in for Slurm, and runs the array's jobs in turn.
mkdir bin
cat >bin/sbatch <<'END'
#!/bin/sh
job=$(cat)
for task in $(echo "$3" | sed 's/--array=//; s/,/ /g'); do SLURM_ARRAY_TASK_ID=$task sh -c "$job"; done
END
chmod +x bin/sbatch
for runner in search-in-parallel search-with-slurm; do
    echo 'for n in shard(1..2) do print args[0], n end' >own.fdds
    search() { PATH=$work/bin:$PATH SCRIPT=own.fdds "$examples/$runner" "$@" "$runner"; }
    expect 0 $'4 1\n4 2' search 4 2
    expect 1 '*holds another search*argument: 4' search 6 2
    expect 1 '*holds another search*shares: 2' search 4 3
    expect 0 $'4 1\n4 2' search 4 2
    echo 'print 0' >>own.fdds
    expect 1 '*holds another search*own.fdds*' search 4 2
    rm "$runner/search"
    expect 1 '*holds another search*' search 4 2
done

# Any list is cut the same way: once, even if it is made from a generator or holds one.
"$fdds" "$examples/knock-outs.fdds" | sort >whole
cp "$examples/clock.bnet" own.bnet
SCRIPT=$examples/knock-outs.fdds "$examples/search-in-parallel" own.bnet 4 pairs | sort >shared
expect 0 '' cmp whole shared
expect 0 110 in_shell "SCRIPT='$examples/quadratic-maps.fdds' '$examples/search-in-parallel' 5003 2 maps | wc -l"
expect 0 '?2, 5?' "$fdds" --shard 2/3 -e 'print shard(1..7)'
expect 0 '*items are lost*' "$fdds" --shard 1/2 -e 'let P = [x for x in shard(1..8)]; print shard(P)'
expect 0 '' "$fdds" --shard 1/2 -e 'for n in 1..3 do for x in shard(1..n) do end end'
for nested in 'shard([A for A in systems(6)]) for B in shard(1..7)' 'shard(systems(6)) for B in systems(3)' \
    'systems(6) for B in shard([1, 2, 3, 4, 5, 6, 7])'; do
    expect 0 $((130 * 7)) in_shell "for k in 1 2 3; do fdds --shard \$k/3 -e 'len([1 for A in $nested])'; done |
        awk '\$1 < 900 { total += \$1 } END { print total }'"
done

# Only the outermost generator is cut into shares.
count='len([1 for A in systems(6) for B in systems(3)])'
total=0
for share in 0 1 2; do
    total=$((total + $("$fdds" --shard "$share/3" -e "$count")))
done
expect 0 $((130 * 7)) echo "$total"
expect 0 '130*nothing to cut*' "$fdds" --shard 1/3 -e 'len([A for A in systems(6, shard: false)])'
