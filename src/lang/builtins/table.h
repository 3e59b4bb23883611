/* The library of fdds: every built-in function and statement. Each group is a file here. */
#ifndef FDDS_LANG_BUILTINS_TABLE_H
#define FDDS_LANG_BUILTINS_TABLE_H

#include "lang/state/library.h"

extern const Library builtin_library;

#endif
