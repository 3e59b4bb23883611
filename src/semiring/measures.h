/* Measures and parts of a system. */
#ifndef FDDS_SEMIRING_MEASURES_H
#define FDDS_SEMIRING_MEASURES_H

#include "numbers/primes.h"
#include "semiring/system.h"

/* The longest way to a cycle. */
uint32_t system_depth(const System *system);

static inline bool system_is_connected(const System *system) {
    return system->count == 1 && num_is_one(system->terms[0].count);
}

Num system_component_count(Context *ctx, const System *system);
Num system_periodic_states(Context *ctx, const System *system);

/* The fixed points of the k-th iterate. For each k, this respects sums and products. */
Num system_fixed_points(Context *ctx, const System *system, Num k);

/* The states with no predecessor. */
Num system_leaves(Context *ctx, const System *system);

/* The lists of k states that all have the same successor, for k from 1. That is the sum of the k-th
 * powers of the numbers of predecessors, which multiply in a product. */
Num system_meetings(Context *ctx, const System *system, Num k);

/* How many it has of this component, whatever the count of the term is. */
Num system_copies(const System *system, Term component);

/* The distinct cycle lengths, increasing. */
const NumList *system_lengths(Context *ctx, const System *system);

/* Item k counts the states within k steps of a cycle, up to the depth. Each respects products. */
const NumList *system_profile(Context *ctx, const System *system);

/* The same. Unless `strata` is NULL, it receives a square table by depth h, then by height k: the
 * states within h steps of a cycle that k steps can reach. Those respect products too. */
const NumList *system_profile_and_strata(Context *ctx, const System *system,
                                         const NumList **strata);
/* One item of the profile, for any k. */
Num system_states_within(Context *ctx, const System *system, Num steps);

const System *system_cycles(Context *ctx, const System *system);
/* The states within so many steps of a cycle. It respects sums and products. */
const System *system_cut(Context *ctx, const System *system, uint32_t depth);
const System *system_with_length(Context *ctx, const System *system, Num length);
const System *system_dividing(Context *ctx, const System *system, Num multiple);

/* The whole unroll, which forgets cycle lengths. It is held as the system whose every cycle is as
 * short as its necklace allows. A negative count stays so. */
const System *system_unrolled(Context *ctx, const System *system);
Term term_unrolled(Context *ctx, Term term);
/* The periodic states that have this necklace. */
Num system_mass(Context *ctx, const System *system, const Necklace *necklace);

/* The tree whose children are the spines of all periodic states, cut to a depth. */
const Tree *system_unroll(Context *ctx, const System *system, uint32_t depth);

#endif
