#!/usr/bin/env bash
# On a Mac, which two stand-ins pretend this is, the scripts name what Homebrew lacks.
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

mkdir -p bin brew/opt/{cunit,expat,flex,gmp,isl,meson,pkgconf,readline,libzip}
printf '#!/bin/sh\necho Darwin\n' >bin/uname
printf '#!/bin/sh\necho "%s/brew"\n' "$work" >bin/brew
chmod +x bin/*
export PATH=$work/bin:$PATH

expect 1 '*: brew install bison flint ninja' "$source_root/scripts/run"
expect 0 "$work/brew/opt/bison/bin:*$work/brew/opt/readline/lib/pkgconfig*" \
    in_shell "source '$source_root/scripts/common.sh'; echo \$PATH \$PKG_CONFIG_PATH"
