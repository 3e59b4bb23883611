#!/usr/bin/env bash
# Ways to run, exit statuses, streams and signals.
# shellcheck source=tests/support/checks.sh disable=SC2016 # in_shell expands its own script
source "$(dirname "$0")/../support/checks.sh"

expect 0 'Usage: fdds *--shard*' "$fdds" --help
expect 0 'fdds [0-9]*GPL*' "$fdds" --version
expect 2 "fdds: *nonsense*Try 'fdds --help'*" "$fdds" --nonsense
for option in --shard=3/2 --shard=1 --timeout=soon --timeout=0 --max-memory=5X --threads=0; do
    expect 2 "fdds: ${option%=*} takes *" "$fdds" "$option" -e 1
done

expect 0 $'C6\n2C6' "$fdds" -e 'let A = C2*C3; A' -e 'A + A'
expect 0 'no solution' "$fdds" -e 'solve C2*X = C3'
expect 0 '?"a b", "-1"?' "$fdds" -e args 'a b' -- -1
expect 1 $'1\n<-e>:1:11: error: assertion failed*' "$fdds" -e '1; assert false; 2'
expect 1 'fdds: error: cannot read missing.fdds*' "$fdds" missing.fdds
expect 0 '1' "$fdds" -e '1; quit' -e 2
expect 0 '' in_shell 'fdds -e "C2 +" 2>/dev/null; true'
expect 0 '{"type": "natural", "value": "4"}' "$fdds" --json -e '2*2'

expect 1 $'C6\n<stdin>:3:1: error:*' in_shell 'printf "C2 *\nC3\nnope\nC5" | fdds'
expect 0 'C6' in_shell 'printf "\xff\xfeC\x006\x00\r\x00\n\x00" | fdds'
expect 0 '19' in_shell 'fdds -e "save(systems(4), \"-\", format: \"d6\")" | fdds -e "len(load_all(\"-\"))"'
expect 1 '*standard input can be read only once*' in_shell 'echo "load(\"-\")" | fdds'

# Paths in a script are relative to it, and its own errors name it.
mkdir folder
cp switch.bnet folder/inner.bnet
printf 'let f() = cycles(load("inner.bnet"))\nargs\n' >folder/script.fdds
expect 0 $'?"x"?\n2C1 + C2' "$fdds" -e 'run "folder/script.fdds"; f()' x
expect 0 '?"x", "y"?' "$fdds" folder/script.fdds x y
expect 0 'C3' env "HOME=$work" "$fdds" -e 'save(C3, "~/home.txt"); load("home.txt")'

# A path from the command line is relative to the current folder, and no path is sought twice.
mkdir tools work
echo 'a, !a' >work/m.bnet
echo 'a, a' | tee tools/m.bnet >tools/beside.bnet
echo old >tools/out.csv
in_work() { echo "$1" >tools/s.fdds && (cd work && "$fdds" ../tools/s.fdds "${@:2}"); }
expect 0 '' in_work 'save(load(args[0]), args[1])' m.bnet out.csv
expect 0 $'old\nstate,successor\n0,1\n1,0' cat tools/out.csv work/out.csv
expect 0 '?2, C2, true?' in_work '[load("m.bnet"), load(args[0]), args == ["m.bnet"]]' m.bnet
expect 0 '?C2, C2?' in_work 'let f(stem) = load("./" + stem + ".bnet"); [f(s) for s in sort(distinct(args)) + args]' m
expect 1 '*cannot read beside.bnet*' in_work 'load(args[0])' beside.bnet
expect 0 '?2, C2?' in_work '[load(full_path("./") + args[0]), load(as_argument("m.bnet"))]' m.bnet
echo 'print 7' >work/seven.fdds
expect 0 7 in_work 'run args[0]' seven.fdds

# A saved function reads the same file wherever it is saved, and so does a saved argument.
mkdir -p project/tools project/kept/deep
for place in .:2 tools:3 kept:4 kept/deep:5; do "$fdds" -e "save(C${place#*:}, \"project/${place%:*}/m.txt\")"; done
echo 'let g() = load("m.txt"); let p = args[0]; let h() = load(p)' >project/tools/own.fdds
expect 0 '' in_shell 'cd project && fdds -e "let f() = load(\"m.txt\"); run \"tools/own.fdds\"
    save(\"kept/s.fdds\"); save(\"s.fdds\"); save(\"-\", format: \"fdds\")" m.txt >kept/piped.fdds'
expect 0 '' "$fdds" -e 'run "project/kept/s.fdds"; save("project/kept/deep/s.fdds")'
for saved in s kept/s kept/deep/s kept/piped; do
    expect 0 '?C2, C3, C3?' in_shell "cd project/tools && fdds -e 'run \"../$saved.fdds\"; [f(), g(), h()]'"
done
mv project moved
expect 0 '?C2, C3?' "$fdds" -e 'run "moved/kept/deep/s.fdds"; [f(), g()]'

expect 0 52 in_shell '{ cat format3-hexadecimal.fdds; echo "low(0x1234)"; } | fdds'

# A caller can hold a conversation through pipes.
coproc "$fdds" --json
echo 'C2*C3' >&"${COPROC[1]}"
read -r -t 60 reply <&"${COPROC[0]}"
expect 0 '*"C6"*' echo "$reply"
echo quit >&"${COPROC[1]}"
wait

# A closed pipe ends quietly, whether or not its signal is ignored.
expect 0 $'X = 1000\nX = 998C1 + C2' in_shell 'set +o pipefail; fdds -e "solve all C60*X = 1000C60" | head -n 2'
expect 0 'X = 1000' in_shell 'trap "" PIPE; fdds -e "solve all C60*X = 1000C60" | head -n 1'

# JSON is whole lines of UTF-8, whatever the arguments and wherever an error falls.
expect 0 '*"caf� �"*' "$fdds" --json -e args $'caf\xe9 \xff'
printf 'a,\xed\xb0\x80\n' >surrogate.bnet
expect 0 '' in_shell 'fdds --json -e "print args[0]" "$(cat surrogate.bnet)" | iconv -f UTF-8 -t UTF-16 >/dev/null'
printf '&AW\n&AW\nbroken\n' >half.d6
expect 1 '{"type": "natural", "value": "1"}' in_shell 'fdds --json -e "1; load_all(\"half.d6\")" 2>/dev/null'
expect 3 '' in_shell 'fdds --json --timeout 0.3 --max-memory 12M -e "print systems(40)" 2>/dev/null'
expect 0 "$("$fdds" --json -e 'systems(12)' | cksum)" in_shell 'fdds --json --max-memory 8M -e "systems(12)" | cksum'
expect 1 '*<0xE9> is not UTF-8*' "$fdds" -e 'save(args, "latin.fdds")' $'\xe9'

# Ctrl-C, sent once the script has said that it is running.
mkfifo started
"$fdds" -e 'print "go"; for A in systems(40) do end' >started 2>message &
read -r -t 60 <started
kill -INT $!
wait $!
expect 0 '130 interrupted' echo "$? $(cat message)"

# With --keep-going, every statement gets one end, whatever becomes of it.
replies() { "$fdds" --json --keep-going "$@" | sed 's/"type": //; s/"value": //; s/[]["{}]//g'; }
expect 1 'natural, 1
end, ok
error, a cycle has at least one state; the empty system is 0, status: error, file: <stdin>, line: 1, column: 4
end, error
end, ok
error, unexpected `*`; expected a value, status: error, file: <stdin>, line: 4, column: 6
end, error
error, the time limit of 0.2 s was reached, status: limit, file: <stdin>, line: 7, column: *
end, limit
error, this quote is not closed on its line, status: error, file: <stdin>, line: 8, column: 1
end, error
natural, 2
end, ok' replies --timeout 0.2 < <(
    printf '%s\n' '1; C0; let a = 2' '# nothing' 'for i in 1..2 do' '  1 +* 2' '  let a = "end"' end 'while true do end' '"'
    sleep 0.4
    echo a
)
expect 0 $'natural, 1\nend, ok\nend, ok' replies -e '1; quit; 2'
expect 1 'error, cannot read missing.fdds*end, error' replies missing.fdds
expect 2 '*needs --json*' "$fdds" --keep-going -e 1
