/* Automorphisms of a system, and isomorphisms between tables. */
#ifndef FDDS_SEMIRING_TABLES_SYMMETRY_H
#define FDDS_SEMIRING_TABLES_SYMMETRY_H

#include "semiring/tables/table.h"

Num count_automorphisms(Context *ctx, const System *system);

/* Whether there is a bijection with image[f[i]] == g[image[i]]. It depends only on f and g. */
bool find_isomorphism(Context *ctx, const State *f, const State *g, size_t states, State *image);

#endif
