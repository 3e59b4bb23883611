/* Feeds arbitrary bytes to the language or to one reader. Any outcome but a crash or a leak is
 * fine. */
#ifndef FDDS_TESTS_FUZZ_TARGETS_H
#define FDDS_TESTS_FUZZ_TARGETS_H

#include "base/text.h"

/* The target is "language", "guess", or the name of a format. False when scratch memory leaked or a
 * child crashed. A script may read and write files in the current folder only. */
bool feed_target(const char *target, Span bytes);

#endif
