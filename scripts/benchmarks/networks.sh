# shellcheck shell=bash disable=SC2154,SC2016 # scripts/bench sets the variables; R has its own $
# How many of the models in FOLDER/large each question is answered for, at 8 GB and $seconds each; and
# `cycles` beside BoolNet's SAT search. A folder with an expected.tsv also has its answers checked.

install_needs package:-:r-cran-boolnet
large=${networks:-$work}/large sampled=0
if [[ ! -d $large ]]; then
    large=$work/large
    mkdir "$large"
    for variables in 28 32 40 64 128; do write_network "$variables" >"$large/$variables.bnet"; done
fi

# expected MODEL COLUMN
expected() {
    cat "$large"/{expected,marks}.tsv 2>/dev/null | awk -F'\t' -v model="$1" -v name="$2" '
        $1 == "model" { for (column = NF; column && $column != name; column--); }
        column && $1 == model && $column != "-" { print $column }' || true
}

# reach LABEL COLUMN OPTIONS EXPRESSION [MORE SECONDS]. A model in $missed, which failed an easier question, is not tried.
reach() {
    [[ $1 =~ $only ]] || return 0
    local model name start known answered=0 total=0 elapsed spent=0 slowest=0
    for model in "$large"/*.bnet; do
        name=$(basename "$model" .bnet) total=$((total + 1)) start=${EPOCHREALTIME/./}
        known=$(expected "$name" "$2")
        if [[ "$missed " == *" $name "* ]]; then
            continue
        elif "$fdds" --timeout "$((seconds + ${5:-0}))" --max-memory 8G -e "let N = network(args[0]$3); let A = $4
            assert A == ${known:-A}" "$model" >answer 2>errors; then
            elapsed=$((${EPOCHREALTIME/./} - start))
            answered=$((answered + 1)) spent=$((spent + elapsed)) slowest=$((elapsed > slowest ? elapsed : slowest))
        else
            agree "$name" "$(grep -c 'limit: ' errors)" 1
            missed+=" $name"
        fi
    done
    printf '%-22s %3d of %3d in %6.1f s, the slowest %5.1f s; not:%s\n' "$1" "$answered" "$total" \
        "$((spent / 1000))e-3" "$((slowest / 1000))e-3" "$missed"
}

# The same, for a question that the later ones do not need.
aside() {
    local missed=$missed
    reach "$@"
}

echo
if ((seconds)); then
    missed=''
    aside "1,000 samples" none '' 'len(attractors(N, samples: 1000))'
    aside "first fixed point" none '' 'any([true for a in attractors(N, longest: 1)])'
    aside "fixed points" fixed_by_f '' 'cycles(N, longest: 1)'
    study='outcomes(N, variables(N)[0..1], start: variables(N)[2] + " = 1"'
    aside regulations none '' 'len(regulations(N))'
    aside "sampled outcomes" none '' "len($study, samples: 1000))"
    aside "exact outcomes" none '' "len($study))"
    reach "cycles, inputs at 0" cycles_with_inputs_0 ', inputs: 0' 'cycles(N)'
    reach cycles cycles '' 'cycles(N)'
    aside "first attractor" none '' 'attractors(N, basins: false)[0][0]'
    reach basins basins '' '[b[1] for b in basins(N)]'
    aside "first with its basin" none '' 'attractors(N)[0][0]'
    reach system leaves '' 'leaves(system(N))'
    reach "system and factor" none '' 'len(factor(system(N)))' 30
fi

# Model 025 is the T-LGL leukaemia model. A folder without it gives its first.
if [[ knock-outs =~ $only ]]; then
    models=("$large"/025.bne[t] "$large"/*.bnet)
    [[ -f ${models[0]} ]] || models=("${models[@]:1}")
    heading "every single knock-out" basins outcomes ratio
    scan='let N = network(args[0]); let V = variables(N); for v in V do let M = fix(N, v + " = 0");'
    measure peer "$fdds" -e "$scan print sum([b[1] for b in basins(M)]) end" "${models[0]}"
    measure ours "$fdds" -e "$scan print sum([o[1] for o in outcomes(M, V[0..1])]) end" "${models[0]}"
    agree "the starts of the knock-outs" "$(cat ours.out)" "$(cat peer.out)"
    row "${models[0]##*/}" peer ours
fi

# Each start-up is left out for BoolNet alone. Its time for a start grows with their number.
if [[ sampling =~ $only ]]; then
    for model in "$large"/*.bnet; do
        (($("$fdds" -e 'len(variables(network(args[0])))' "$model" 2>errors) > 100)) || continue
        with_inputs "$model" >model.bnet
        theirs=$(timeout 60 Rscript -e 'library(BoolNet); net <- loadNetwork("model.bnet"); net$fixed[] <- -1
            start <- Sys.time(); found <- getAttractors(net, method = "random", startStates = 2000, returnTable = FALSE)
            cat(1e6 * as.numeric(Sys.time() - start, units = "secs") / 2000)' 2>errors) || continue
        measure ours "$fdds" -e 'len(attractors(network(args[0]), samples: 10^6))' "$model"
        awk -v model="${model##*/}" -v theirs="$theirs" '{ printf "a random start of %s: %.3f us against %.1f us in BoolNet, %.0f times faster\n",
            model, $1 / 1e6, theirs, theirs / ($1 / 1e6) }' ours.cost
        ((++sampled < 5)) || break
    done
fi

[[ BoolNet =~ $only ]] || return 0

# BoolNet gets ten seconds. Its own start-up is left out of its time, and ours is not.
ours=0 theirs=0 finished=0
for model in "$large"/*.bnet; do
    with_inputs "$model" >model.bnet
    timeout 10 Rscript -e 'library(BoolNet); start <- Sys.time()
        net <- loadNetwork("model.bnet", symbolic = TRUE); net$fixed[] <- -1
        found <- getAttractors(net, method = "sat.exhaustive")$attractors
        cat(sprintf("%.0f\n", 1e6 * as.numeric(Sys.time() - start, units = "secs")))
        cat(paste0("C", sapply(found, nrow), collapse = " + "))' >peer.out 2>errors || continue
    echo "let theirs = $(tail -n 1 peer.out)" >theirs.fdds
    measure ours "$fdds" -e 'cycles(network(args[0]))' "$model"
    agree "$model" "$(cat ours.out)" "$("$fdds" -e 'run "theirs.fdds"; theirs')"
    ours=$((ours + $(cut -d ' ' -f 1 ours.cost))) theirs=$((theirs + $(head -n 1 peer.out))) finished=$((finished + 1))
done
printf "cycles of the %d that BoolNet's sat.exhaustive finishes: %.2f s against %.2f s, %d times faster\n" \
    "$finished" "${ours}e-6" "${theirs}e-6" "$((theirs / (ours ? ours : 1)))"

heading "whole system of 25 to 32 variables" "fdds" "one thread" ratio
for model in "$large"/*.bnet; do
    [[ $("$fdds" -e 'size(network(args[0])) <= 2^32' "$model" 2>errors) == true ]] || continue
    measure ours "$fdds" -e 'leaves(load(args[0]))' "$model"
    measure peer "$fdds" --threads 1 -e 'leaves(load(args[0]))' "$model"
    agree "$model" "$(cat ours.out)" "$(cat peer.out)"
    row "${model##*/}" ours peer
done
