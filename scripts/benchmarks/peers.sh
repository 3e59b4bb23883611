# shellcheck shell=bash disable=SC2154,SC2016 # scripts/bench sets the variables; R has its own $
# fdds beside BoolNet, GAP, PARI/GP and nauty.

install_needs package:-:r-cran-boolnet package:-:pari-gp package:-:gap-core package:-:nauty
heading "job" "fdds" "peer" "peer / fdds"

if [[ -z $networks ]]; then
    networks=$work/networks
    mkdir "$networks"
    write_network 24 >"$networks/generated-24.bnet"
fi
for network in "$networks"/*.bnet; do
    with_inputs "$network" >model.bnet
    measure ours "$fdds" -e 'for c in components(load(args[0])) do
        for i in 1..c[1] do print lengths(c[0])[0], size(c[0]) end end' "$network"
    measure peer Rscript -e 'library(BoolNet); net <- loadNetwork("model.bnet"); net$fixed[] <- -1
        for (a in getAttractors(net, returnTable = TRUE)$attractors)
            cat(sprintf("%d %.0f\n", ncol(a$involvedStates), a$basinSize))'
    agree "$network" "$(sort ours.out)" "$(sort peer.out)"
    name=${network##*/}
    row "BoolNet: ${name:0:32}" ours peer
done

# The two draw different maps, so their answers are compared on a smaller one that both read.
"$fdds" -e 'let A = random(10^5, 1); save(A, "map.g")
    print sum([c[1] for c in components(A)]), size(cycles(A))' >ours.out
describe='Print(Length(ComponentsOfTransformation(system)), " ", Sum(CyclesOfTransformation(system), Length), "\n"); QUIT;'
agree "a random map" "$(cat ours.out)" "$(gap -q -A map.g -c "$describe" </dev/null | tail -n 1)"
measure ours "$fdds" -e 'cycles(random(10^7, 1))'
measure peer gap -q -A -o 4g -c "system := RandomTransformation(10^7);; $describe"
row "GAP: random map of 10^7 states" ours peer

# The timed runs compute the square; other runs print it all, to be compared.
loop='M = Map(); for (a = 1, 1000, for (b = 1, 1000, my(l = lcm(a, b), c = 0); mapisdefined(M, l, &c); mapput(M, l, c + gcd(a, b))))'
square='let A = sum([C(n) for n in 1..1000])^2'
echo "$loop" >square.gp
measure ours "$fdds" -e "$square"
measure peer gp -q -f -s 500M square.gp
agree "the square" "$("$fdds" -e "$square; for c in components(A) do print size(c[0]), c[1] end" | cksum)" \
    "$(echo "$loop; T = Mat(M); for (i = 1, #M, print(T[i, 1], \" \", T[i, 2]))" | gp -q -f -s 500M | sort -n | cksum)"
row "gp: (C1 + ... + C1000)^2" ours peer

echo 's = 0; for (i = 1, 10^7, s = (s + i*i) % 1000003); print(s)' >loop.gp
measure ours "$fdds" -e 'let s = 0; for i in 1..10^7 do let s = (s + i*i) mod 1000003 end; s'
measure peer gp -q -f loop.gp
agree "the loop" "$(cat ours.out)" "$(cat peer.out)"
row "gp: a loop of 10^7 turns" ours peer
measure ours "$fdds" -e 'len([1 for A in permutations(48) if irreducible(A)])'
agree "the irreducible permutations" "$(cat ours.out)" "$("$fdds" -e 'len(permutations(48)) -
    len(distinct([A*B for n in [2, 3, 4, 6] for A in permutations(n) for B in permutations(48/n)]))')"
row "that loop: irreducible of permutations(48)" ours peer

# The longest cycle is the lcm of the orders of x modulo the elementary divisors.
awk 'BEGIN { for (x = i = 1; i <= 40000; i++) printf "%d%s", int((x = x * 16807 % 2147483647) / 2^30), i % 200 ? "," : "\n" }' >bits
echo "max(lengths(affine([$(sed 's/.*/[&]/' bits | paste -s -d ,)], 2)))" >matrix.fdds
echo "F = matfrobenius(Mod([$(paste -s -d ';' bits)], 2), 1); f = factor(F[1]); L = 1
    for (i = 1, #f~, if (f[i, 1] != 'x, L = lcm([L, fforder(ffgen(f[i, 1])), 2^logint(2 * f[i, 2] - 1, 2)]))); print(L)" >matrix.gp
measure ours "$fdds" matrix.fdds
measure peer gp -q -f -s 500M matrix.gp
agree "the matrix" "$(cat ours.out)" "$(cat peer.out)"
row "gp: a 200 x 200 matrix modulo 2" ours peer

measure ours "$fdds" -e 'save(systems(13), "all.d6")'
measure peer sh -c 'nauty-geng -q 13 0:13 | nauty-watercluster2 o1 Z'
agree "the systems" "true" "$("$fdds" -e 'let theirs = load_all("peer.out", loops: true)
    let n = len(load_all("all.d6"))
    len(theirs) == n and len(distinct(theirs)) == n and len(distinct(theirs + load_all("all.d6"))) == n')"
row "nauty: write all systems of 13 states" ours peer

"$fdds" -e 'save(systems(14), "all.d6")'
nauty-ranlabg -q -S1 all.d6 shuffled.d6
measure ours "$fdds" -e 'len(distinct(load_all("shuffled.d6")))'
measure peer nauty-labelg -q -S shuffled.d6
agree "the classes" "$(cat ours.out)" "$(sort -u peer.out | wc -l)"
row "nauty: classes of all 14-state systems" ours peer

echo 'print(1)' >one.gp
runs=$((runs * 10))
measure ours "$fdds" -e 1
measure peer gp -q -f one.gp
runs=$((runs / 10))
agree "start-up" "$(cat ours.out)" "$(cat peer.out)"
row "gp: start-up" ours peer

