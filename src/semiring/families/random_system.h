/* Random systems, which are the same on every machine and in every release. */
#ifndef FDDS_SEMIRING_FAMILIES_RANDOM_SYSTEM_H
#define FDDS_SEMIRING_FAMILIES_RANDOM_SYSTEM_H

#include "semiring/system.h"

/* Each state's successor is uniform and independent. */
const System *random_system(Context *ctx, Num states, uint64_t seed);

#endif
