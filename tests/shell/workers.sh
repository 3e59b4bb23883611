#!/usr/bin/env bash
# What docs/limits.md promises of the work that is done in fdds-worker.
# shellcheck source=tests/support/checks.sh disable=SC2016 # in_shell expands its own script
source "$(dirname "$0")/../support/checks.sh"

write_chaotic_network

# A number that cannot be factored is named, and FLINT's sieve leaves nothing, even when it is stopped.
mkdir sieve temporary
export TMPDIR=$work/temporary
semiprime=$("$fdds" -e '(2^127 - 1)*(2^107 - 1)')
expect 3 "*prime factors of $semiprime*time limit*" in_shell "cd sieve; fdds --timeout 0.5 -e 'power_map(2, $semiprime)'"
expect 0 '*5704689200685129054721?' in_shell 'cd sieve; fdds -e "prime_factors(2^128 + 1)"'
expect 0 '' find sieve temporary -mindepth 1

# The sieve itself never notices that it cannot write.
sieved='prime_factors(1000000000000000000000007*100000000000000000000000067)'
expect 3 '*prime factors of*ulimit -f*' in_shell 'ulimit -f 100; fdds --timeout 60 -e "$sieved"'
if unshare -r -m mount -t tmpfs none temporary 2>/dev/null; then
    expect 3 '*prime factors of*temporary files is full*' unshare -r -m sh -c \
        'mount -t tmpfs -o size=4k none temporary && echo >temporary/full && "$0" --timeout 60 -e "$1"' "$fdds" "$sieved"
fi

expect 3 '*FLINT was stopped*ulimit -t*' in_shell 'ulimit -t 1; fdds -e "prime_factors($semiprime)"'

# A user who ends a worker wants no other in its place.
"$fdds" --threads 1 --timeout 60 -e 'cycles(network("chaotic.txt"))' 2>terminated.txt &
owner=$!
until (($(pgrep -c -f "fdds-worker $owner\$") == 2)); do sleep 0.05; done
pkill -TERM -n -f "fdds-worker $owner\$"
wait $owner
expect 0 '3 *the network was stopped: fdds-worker was sent SIGTERM*' echo "$? $(<terminated.txt)"

# What only saves time needs no worker.
expect 0 $'true\n'"$("$fdds" -e 'cycles(eca(150, 19))')" env FDDS_WORKER=absent "$fdds" -e 'irreducible(map(0, 0, 1)^20 + 1); cycles(eca(150, 19))'

# A budget that a message names is enough, and one that was only just missed is not named.
if [[ -z $hosted ]]; then
    tabled='cycles(eca(30, 22))'
    expect 3 '*more memory than the budget of 8 MiB; a budget of *M would hold*' "$fdds" --max-memory 8M -e "$tabled"
    enough=$("$fdds" --max-memory 8M -e "$tabled" 2>&1 | grep -o '[0-9]*M would')
    expect 0 '3C1 + *' "$fdds" --max-memory "${enough% *}" --max-steps 1 -e "$tabled"
fi
expect 3 '*this needs more memory than the budget of 30 MiB*' "$fdds" --max-memory 30M -e 'random(3000, 1)^3'

# Root is not held to ulimit -u, and only root can take a user's number that has no other process.
if ((EUID == 0)) && [[ -z $hosted ]] && setpriv --reuid 64321 true 2>/dev/null; then
    cp "$fdds" "${fdds%/*}/fdds-worker" .
    chmod -R a+rwX .
    # shellcheck disable=SC2317 # expect calls it
    with_processes() { setpriv --reuid $((60000 + $$ % 4000)) prlimit --nproc="$1" ./fdds "${@:2}"; }
    expect 3 '*cannot start fdds-worker*' with_processes 1 -e 'prime_factors(2^128 + 1)'
    expect 3 '*can start no thread*ulimit -u*' with_processes 2 -e 'prime_factors(2^128 + 1)'
    if "$fdds" --version | grep -q ', CaDiCaL'; then
        raced='cycles(network("many-threads.bnet"))'
        for processes in 5 6 8; do
            expect 0 "$("$fdds" -e "$raced")" with_processes $processes --threads 8 -e "$raced"
        done
    fi
fi

# No number of threads loses an answer that one gives within the memory.
if [[ -z $hosted ]] && "$fdds" --version | grep -q ', CaDiCaL'; then
    tight='cycles(network("many-threads.bnet"))'
    expect 0 "$("$fdds" --threads 1 --max-memory 64M -e "$tight")" "$fdds" --threads 16 --max-memory 64M -e "$tight"
    expect 0 '*C*' env CADICAL_API_TRACE=trace.txt "$fdds" -e "$tight"
fi
expect 0 "$("$fdds" -e 'leaves(eca(110, 20))')" "$fdds" --threads 64 --max-memory 30M -e 'leaves(eca(110, 20))'

# Workers end with their owner, even those that wait for their turn.
"$fdds" --threads 1 -e 'cycles(network("chaotic.txt"))' &
owner=$!
until (($(pgrep -c -f "fdds-worker $owner\$") == 2)); do sleep 0.05; done
sleep 0.2
{ kill -KILL $owner && wait $owner; } 2>/dev/null
expect 0 '' timeout 10 sh -c "while pgrep -f 'fdds-worke[r] $owner\$' >/dev/null; do sleep 0.05; done"
expect 1 '*needs the program fdds-worker*' env FDDS_WORKER=absent "$fdds" -e '3^(10^8) > 0'
expect 2 '*only fdds starts*' "${fdds%/*}/fdds-worker"
