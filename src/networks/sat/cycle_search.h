/* The cycles of a circuit, one by one, in a search that can be left and taken up again. */
#ifndef FDDS_NETWORKS_SAT_CYCLE_SEARCH_H
#define FDDS_NETWORKS_SAT_CYCLE_SEARCH_H

#include "base/index.h"
#include "networks/circuits/stepper.h"
#include "networks/sat/unrolling.h"

/* It must stay in place until it is closed. */
typedef struct {
    Unrolling path;
    Stepper stepper;
    Index known;             /* the least state of each cycle found, as an interned text */
    VECTOR(uint64_t) states; /* the same, in the order found */
    VECTOR(uint64_t) lengths;
    uint64_t periodic; /* their sum */
    Index excluded;    /* lengths that were counted, with all that divide them */
} CycleSearch;

void cycle_search_open(Context *ctx, CycleSearch *search, const Circuit *circuit);
void cycle_search_close(Context *ctx, CycleSearch *search);

/* True when all are found. False, and it can go on later, once they have over `most` states. */
bool find_cycles(Context *ctx, CycleSearch *search, uint64_t most);

#endif
