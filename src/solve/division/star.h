/* Division by powers of C(1, {{}}), the bit that is forgotten. Most systems of networks have many
 * such factors, and long division would pass over all their trees several times for each. */
#ifndef FDDS_SOLVE_DIVISION_STAR_H
#define FDDS_SOLVE_DIVISION_STAR_H

#include "semiring/system.h"

/* The quotient by the highest power that divides a system other than 0. `bits` receives which. */
const System *without_forgotten_bits(Context *ctx, const System *system, size_t *bits);

#endif
