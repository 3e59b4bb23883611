/* Systems made from a few numbers. */
#ifndef FDDS_SOURCES_EXAMPLES_H
#define FDDS_SOURCES_EXAMPLES_H

#include "semiring/system.h"

/* Each state's successor is uniform and independent. The same on every machine and in every
 * release. */
const System *random_system(Context *ctx, Num states, uint64_t seed);

/* The elementary cellular automaton with Wolfram's rule number, on a ring of at least one cell. */
const System *elementary_automaton(Context *ctx, uint8_t rule, Num cells);

#endif
