# shellcheck shell=bash disable=SC2154 # scripts/bench sources this and sets its variables
# Loading, multiplying by a small system and solving, at one size and at ten times that size.

heading "growth" "size n" "size 10n" "ratio"

small='let T = map(0, 0, 0, 1, 5, 4, 4)'

# growth SHAPE N EXPRESSION, where the expression makes a system from n.
growth() {
    local job n statements
    for n in "$2" "$(($2 * 10))"; do
        "$fdds" -e "let n = $n; save($3, \"$n.txt\")"
    done
    for job in load multiply solve; do
        case $job in
        load) statements='true' ;;
        multiply) statements='size(T*S) == 7size(S)' ;;
        solve) statements='(solve T*X = T*S) == S' ;;
        esac
        measure once "$fdds" -e "$small; let S = load(\"$2.txt\"); $statements"
        measure tenfold "$fdds" -e "$small; let S = load(\"$(($2 * 10)).txt\"); $statements"
        agree "$1" "$(cat once.out tenfold.out)" $'true\ntrue'
        row "$1, n = $2: $job" once tenfold
    done
}

growth "random map" 200000 'random(n, 1)'
growth "path" 100000 'map([0] + (0..n - 2))'
growth "cycle with trees" 100000 'map((1..n - 1) + [0] + [i^2 mod n for i in 1..n])'
growth "star of small trees" 10000 \
    'map([0 for i in 0..n] + [1 + i^3 mod n for i in 1..9n] + [n + 1 + i^2 mod (9n) for i in 1..9n])'
growth "distinct components" 2000 'sum([random(30, i) for i in 1..n])'
