#!/usr/bin/env bash
# The checks of the layers and of the links pass on the source, and fail on each way to break them.
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

check=$source_root/scripts/check-layers
expect 0 '' "$check"

mkdir -p tree/docs tree/src/base tree/src/lang/print
cp "$source_root/docs/architecture.md" tree/docs
printf '/* Down. */\n#include "base/text.h"\n' >tree/src/lang/print/a.c
expect 0 '' "$check" tree
printf '/* Up. */\n#include "lang/eval/evaluate.h"\n' >tree/src/lang/print/a.c
expect 123 'src/lang/print/a.c:2: src/lang/print may not include from src/lang/eval' "$check" tree
printf 'int a;\n' >tree/src/lang/print/a.c
expect 123 '*does not open with its job' "$check" tree
mkdir tree/src/stray
echo '/* Stray. */' | tee tree/src/stray/a.c >tree/src/lang/print/a.c
expect 123 '*src/stray is not in the table*' "$check" tree

check=$source_root/scripts/check-links
expect 0 '' "$check"
mkdir -p pages/docs
printf '# Top\n## Two words\n[up](#top)\n' >pages/docs/a.md
echo '[a](docs/a.md#two-words)' >pages/README.md
expect 0 '' "$check" pages
printf '[a](a.md#three)\n[b](c.md)\n[c](../README.md)\n' >pages/docs/b.md
expect 1 '*b.md:1: *no such heading*b.md:2: *no such file*b.md:3: *installed' "$check" pages
mkdir pages/src
rm pages/docs/b.md
printf '/* docs/a.md#top */\n/* docs/a.md#three */\n' >pages/src/a.c
expect 1 'src/a.c:2: docs/a.md#three: *no such heading' "$check" pages
