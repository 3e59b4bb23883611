# shellcheck shell=bash
# Set-up that the other scripts share. They source this file.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Each need is "KIND:NAME:PACKAGE": a program, a pkg-config module, or just a Debian package.
build_needs=(
    program:cc:gcc package:-:libc6-dev program:pkg-config:pkg-config program:meson:meson
    program:ninja:ninja-build program:flex:flex program:bison:bison module:gmp:libgmp-dev
    module:isl:libisl-dev module:readline:libreadline-dev module:cunit:libcunit1-dev
    module:expat:libexpat1-dev module:zlib:zlib1g-dev package:-:libflint-dev
)
cadical_needs=(package:-:libcadical-dev package:-:g++)
graphviz_needs=(module:libcgraph:libgraphviz-dev program:dot:graphviz)

is_met() {
    local kind name package
    IFS=: read -r kind name package <<<"$1"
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
    ((EUID == 0)) || as_root=(sudo)
    if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-apt-get}" >/dev/null; then
        echo "fdds: please install these packages (Debian's names): ${missing[*]}" >&2
        return 1
    fi
    echo "fdds: installing ${missing[*]}" >&2
    # One broken source of packages need not stop the others.
    quietly "${as_root[@]}" apt-get update || true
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
