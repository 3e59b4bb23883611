/* The periodic states of a product, the largest basin first and then the least, without making
 * those that come later.
 *
 * Each state of a group has a weight: its basin under a power that fixes it. The basin of a cycle
 * of the product is the sum, over its states, of the products of those weights. */
#ifndef FDDS_NETWORKS_PRODUCT_RANKING_H
#define FDDS_NETWORKS_PRODUCT_RANKING_H

#include "numbers/number.h"

/* A periodic state of a group. */
typedef struct {
    const uint64_t *state; /* with the other groups' bits 0 */
    uint64_t length;
    const Num *weights; /* of it and the states after it, */
    uint64_t period;    /* until they repeat */
} Phase;

typedef VECTOR(Phase) Phases;

typedef struct Ranking Ranking;

/* The groups must outlive it. It registers a root. */
Ranking *ranking_open(Context *ctx, const Phases *groups, size_t count, size_t words);
void ranking_close(Context *ctx, Ranking *ranking);

/* Returns the basin of the next state, or 0 when no other has one. */
Num next_ranked(Context *ctx, Ranking *ranking, uint64_t *state);

#endif
