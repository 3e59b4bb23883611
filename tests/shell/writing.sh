#!/usr/bin/env bash
# Whatever goes wrong in writing, the old file stays whole and nothing else is left behind.
# shellcheck source=tests/support/checks.sh disable=SC2016 # in_shell expands its own script
source "$(dirname "$0")/../support/checks.sh"

expect 1 '*cannot write standard output: No space left*' in_shell 'fdds -e 1 >/dev/full'
"$fdds" -e 'save(C3, "kept.txt")'
chmod 640 kept.txt
expect 1 '*cannot write kept.txt: File too large*' in_shell 'ulimit -f 8; fdds -e "save(C(10^5), \"kept.txt\")"'
expect 0 'C3' "$fdds" -e 'load("kept.txt")'

# A file keeps its ACL, and one that has none does not get its folder's.
mkdir listed
touch listed/shared.txt listed/private.txt
chmod 600 listed/shared.txt
if [[ -z $FDDS_PORTABLE ]] && setfacl -m u:12345:rw listed/shared.txt 2>/dev/null; then
    setfacl -d -m u:12346:rw listed
    before=$(getfacl -n listed/*)
    expect 0 '' "$fdds" -e 'save(C2, "listed/shared.txt"); save(C2, "listed/private.txt")'
    expect 0 "$before" getfacl -n listed/*
fi

# Links stay links, even when they lead nowhere yet.
ln -s kept.txt link.txt
expect 0 'C5' "$fdds" -e 'save(C5, "link.txt"); load("kept.txt")'
expect 0 '640' stat -c %a kept.txt
mkdir folder
ln -s later.txt folder/dangling.txt
ln -s folder/dangling.txt twice.txt
expect 0 'C7' "$fdds" -e 'save(C7, "twice.txt"); load("folder/later.txt")'
expect 0 '' test -L twice.txt -a -L folder/dangling.txt
ln -s circle.txt circle.txt
expect 1 '*cannot write circle.txt: Too many levels*' "$fdds" -e 'save(C7, "circle.txt")'

# A path that names an open descriptor is that stream, in order with the other output.
ln -s /dev/stdout out.txt
for path in /dev/stdout /dev/fd/1 /proc/self/fd/1 out.txt /dev/stderr /dev/fd/5 "/proc/$$/fd/6"; do
    echo old >log
    exec 6>>log
    "$fdds" -e "print 8; save(C2, \"$path\", format: \"txt\"); print 9" >>log 2>&1 5>&1
    expect 0 $'old\n8\n1\n0\n9' cat log
done

# Paths are never given to a shell.
expect 0 'C2' "$fdds" -e 'let p = "$(touch hit) `touch hit`; a.txt"; save(C2, p); load(p)'
expect 1 '' test -e hit

# A signal in the middle of a save. The FIFO is opened after the file to write.
mkfifo endless.d6
for signal in TERM HUP KILL; do
    [[ -z $(trap -p "$signal") ]] || continue # it is ignored, as under nohup
    "$fdds" -e 'save(load_all("endless.d6"), "kept.txt")' &
    exec 7>endless.d6
    kill "-$signal" $!
    wait $! 2>/dev/null
    expect 0 "$signal" kill -l $?
    exec 7>&-
    expect 0 'C5' "$fdds" -e 'load("kept.txt")'
    [[ $signal == KILL ]] || expect 0 '' find . -name '.fdds-*'
done

# A small network is drawn state by state, and a larger one by its attractors.
drawn() { "$fdds" -e "draw(network(rules: \"$1\"), \"n.dot\")" 2>/dev/null && grep -o -E 'label="[^"]*"|\w+ -> \w+' n.dot | tr '\n' ' '; }
expect 0 'label="b" 2 -> 2 label="a" 1 -> 1 label="∅" 0 -> 3 label="a, b" 3 -> 0 ' drawn 'a, !b; b, !a'
expect 0 'label="length 2, basin 128\\non throughout: g" c0 -> s0_0 label="∅" s0_0 -> s0_1 label="a" s0_1 -> s0_0 ' \
    drawn 'a, !a; b, 0; c, b; d, c; e, d; f, e; g, 1'
expect 0 '*s11_0 label="the 12 attractors with the largest basins; there are more" ' drawn 'a, b & c & d & e & f & g'
expect 0 '*label="+5 states" s0_15 -> s0_0*' drawn 'a, !j; b, a; c, b; d, c; e, d; f, e; g, f; h, g; i, h; j, i'

if command -v dot >/dev/null; then
    expect 0 '' "$fdds" -e 'for kind in ["svg", "png", "pdf"] do draw(map(1, 2, 0, 0), "a." + kind) end'
    expect 0 4 grep -c 'class="node"' a.svg
    expect 0 $'a.png\na.pdf' grep -l -a -E '^%PDF|PNG' a.png a.pdf
    cp a.svg before.svg
    expect 1 '*cannot write a.svg: File too large*' in_shell 'ulimit -f 1; fdds -e "draw(C3 + C2, \"a.svg\")"'
    expect 0 '' cmp a.svg before.svg
    expect 0 '' in_shell 'trap "" CHLD; fdds --max-memory 8M -e "draw(random(9999, 1), \"b.png\")"'
fi
expect 1 '*needs Graphviz*' env PATH=/nonexistent "$fdds" -e 'draw(C2, "b.svg")'

expect 0 '' "$fdds" -e 'save(tabulate([["50%", C2]], ["a", "b"]), "t.tex")'
expect 0 '?begin{tabular}*50?% & ?C_{2}?*?end{tabular}' cat t.tex

# A stand-in for dot that writes half a picture, then fails or hangs.
mkdir bin
printf '#!/bin/sh\necho "<svg"\neval "$THEN"\n' >bin/dot
chmod +x bin/dot
echo old >c.svg
export PATH=$work/bin:$PATH THEN='echo no ink >&2; exit 1'
expect 1 '*dot failed: no ink*' in_shell 'trap "" CHLD; fdds -e "draw(C2, \"c.svg\")"'
THEN='exec sleep 900'
expect 3 '*time limit*' "$fdds" --timeout 0.2 -e 'draw(C2, "c.svg")'
expect 0 old cat c.svg
