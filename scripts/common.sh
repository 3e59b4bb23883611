# shellcheck shell=bash
# Set-up that the other scripts share. They source this file. It keeps to Bash 3.2, which a Mac has.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Each need is "KIND:NAME:PACKAGE": a program, a pkg-config module, or just a Debian package.
build_needs=(
    program:cc:gcc package:-:libc6-dev program:pkg-config:pkg-config program:meson:meson
    program:ninja:ninja-build program:flex:flex program:bison:bison module:gmp:libgmp-dev
    module:isl:libisl-dev module:readline:libreadline-dev module:cunit:libcunit1-dev
    module:expat:libexpat1-dev module:libzip:libzip-dev package:-:libflint-dev
)
cadical_needs=(package:-:libcadical-dev package:-:g++)
graphviz_needs=(module:libcgraph:libgraphviz-dev program:dot:graphviz)

# A Mac's own Bison and Readline are too old, and Homebrew keeps its newer ones off the paths.
homebrew=''
if [[ $(uname) == Darwin ]] && command -v brew >/dev/null; then
    homebrew=$(brew --prefix)
    export PATH=$homebrew/opt/bison/bin:$homebrew/opt/flex/bin:$PATH
    export CPATH=$homebrew/include${CPATH:+:$CPATH} LIBRARY_PATH=$homebrew/lib${LIBRARY_PATH:+:$LIBRARY_PATH}
    for formula in readline expat; do
        export PKG_CONFIG_PATH=$homebrew/opt/$formula/lib/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
    done
fi

# Homebrew's name for one of Debian's packages. There is none for what a Mac has, or pip gives.
formula_for() {
    case $1 in
    gcc | g++ | libc6-dev | procps | acl | locales | time | python3-*) ;;
    ninja-build) echo ninja ;;
    pkg-config) echo pkgconf ;;
    libzip-dev) echo libzip ;;
    lib*-dev) sed -E 's/^lib([a-z]+)[0-9]*-dev$/\1/' <<<"$1" ;;
    *) echo "$1" ;;
    esac
}

is_met() {
    local kind name package
    IFS=: read -r kind name package <<<"$1"
    if [[ -n $homebrew ]]; then
        [[ -d $homebrew/opt/$(formula_for "$package") ]]
        return
    fi
    case $kind in
    program) command -v "$name" >/dev/null ;;
    module) pkg-config --exists "$name" 2>/dev/null ;;
    *) ! command -v dpkg-query >/dev/null ||
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ;;
    esac
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        printf '%s\n' "$output" >&2
        return 1
    }
}

# Installs what is missing on Debian and Ubuntu; elsewhere it names the packages and fails.
install_needs() {
    local need missing=() as_root=()
    for need in "$@"; do
        is_met "$need" || missing+=("${need##*:}")
    done
    ((${#missing[@]})) || return 0
    if [[ $(uname) == Darwin ]]; then
        for need in "${missing[@]}"; do formula_for "$need"; done | sort -u |
            xargs echo "fdds: please install these with Homebrew: brew install" >&2
        return 1
    fi
    ((EUID == 0)) || as_root=(sudo)
    if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-apt-get}" >/dev/null; then
        echo "fdds: please install these packages (Debian's names): ${missing[*]}" >&2
        return 1
    fi
    echo "fdds: installing ${missing[*]}" >&2
    # One broken source of packages need not stop the others.
    [[ ${lists_are_fresh:-} ]] || quietly "${as_root[@]}" apt-get update || true
    lists_are_fresh=yes
    quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends "${missing[@]}"
}

# Older systems lack some packages, and should not be asked for them at every start.
is_offered() {
    is_met "package:-:$1" || [[ $(apt-cache show gcc 2>/dev/null) != *Filename:* ]] ||
        apt-cache show "$1" >/dev/null 2>&1
}

install_build_needs() {
    install_needs "${build_needs[@]}" || exit 1
    install_needs "${graphviz_needs[@]}" ||
        echo "fdds: going on without Graphviz, which reads DOT and renders pictures" >&2
    ! is_offered libcadical-dev || install_needs "${cadical_needs[@]}" ||
        echo "fdds: going on without CaDiCaL, which helps with the hardest networks" >&2
}

# build NAME TARGET [MESON OPTION]... builds a Ninja target in build/NAME.
build() {
    local folder=$root/build/$1 target=$2
    shift 2
    if [[ ! -f $folder/build.ninja ]]; then
        echo "fdds: building in $folder" >&2
        rm -rf "$folder"
        quietly meson setup "$folder" "$root" "$@"
    fi
    quietly ninja -C "$folder" "$target"
}

# run_tests NAME [MESON TEST ARGUMENT]... runs those of build/NAME, and counts them.
run_tests() {
    local folder=$root/build/$1 status=0
    local log=$folder/meson-logs/testlog.json
    shift
    rm -f "$log"
    meson test -C "$folder" --no-rebuild --print-errorlogs --quiet "$@" || status=$?
    count() { grep -c -E "\"result\": \"($1)\"" "$log" || true; }
    echo "$(count OK) passed, $(count 'FAIL|TIMEOUT|ERROR') failed, $(count SKIP) skipped"
    return "$status"
}
