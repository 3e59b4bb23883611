/* Every cycle of a circuit, one by one, from a SAT solver. The solver can be neither stopped nor
 * denied memory, so this is only for a child process. */
#ifndef FDDS_NETWORKS_SAT_H
#define FDDS_NETWORKS_SAT_H

#include "networks/circuits/stepper.h"
#include "networks/unrolling.h"

typedef struct {
    Unrolling path;
    Stepper stepper;
    Index known;             /* the least state of each cycle found, as an interned text */
    VECTOR(uint64_t) states; /* the same, in the order found */
    VECTOR(uint64_t) lengths;
    uint64_t periodic; /* their sum */
} CycleSearch;

/* It must stay in place until it is closed. */
void cycle_search_open(Context *ctx, CycleSearch *search, const Circuit *circuit);
void cycle_search_close(Context *ctx, CycleSearch *search);

/* True when all are found. False, and it can go on later, once they have over `most` states. */
bool find_cycles(Context *ctx, CycleSearch *search, uint64_t most);

#endif
