# shellcheck shell=bash disable=SC2154 # scripts/bench sources this and sets its variables
# Solving P(X) = B, with B read from a file in a fresh process, beside only evaluating P(X).

heading "equation" "evaluating" "reading, solving" "ratio"

# solving LABEL STATES POLYNOMIAL. A fixed point in A makes the solution unique.
solving() {
    local seed setting
    for seed in 1 2 3; do
        setting="let A = random($2 - 1, $seed) + 1; let S = random($2, 10 + $seed); let P = $3"
        "$fdds" -e "$setting; save(P(S), \"b.fdds\")"
        measure evaluating "$fdds" -e "$setting; size(P(S))"
        measure solving "$fdds" -e "$setting; (solve P = load(\"b.fdds\")) == S"
        agree "$1" "$(cat solving.out)" true
        row "$1, $2 states, seed $seed" evaluating solving
    done
}

solving "A*X" 3000 "A*X"
solving "X^2 + A*X" 3000 "X^2 + A*X"
solving "A*X^2 + X" 300 "A*X^2 + X"
solving "A*X^3 + X" 80 "A*X^3 + X"
