/* Gates as clauses for CaDiCaL. */
#ifndef FDDS_NETWORKS_SAT_CLAUSES_H
#define FDDS_NETWORKS_SAT_CLAUSES_H

#include "networks/circuits/circuit.h"

#include <ccadical.h>

enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };

static inline CCaDiCaL *solver_new(void) {
    CCaDiCaL *solver = ccadical_init();
    ccadical_set_option(solver, "quiet", 1);
    /* With this, version 3 adds variables of its own, and wants ours declared. Others ignore it. */
    ccadical_set_option(solver, "factor", 0);
    ccadical_set_option(solver, "lucky", 0);
    ccadical_set_option(solver, "elim", 0);
    ccadical_set_option(solver, "walk", 0);
    return solver;
}

/* It ends at the first literal that is 0. */
static inline void add_clause(CCaDiCaL *solver, int a, int b, int c) {
    const int literals[] = {a, b, c};
    for (size_t i = 0; i < COUNT_OF(literals) && literals[i]; i++) {
        ccadical_add(solver, literals[i]);
    }
    ccadical_add(solver, 0);
}

static inline void add_gate(CCaDiCaL *solver, GateKind kind, int out, int a, int b) {
    if (kind == GATE_AND) {
        add_clause(solver, -out, a, 0);
        add_clause(solver, -out, b, 0);
        add_clause(solver, out, -a, -b);
    } else {
        add_clause(solver, -out, a, b);
        add_clause(solver, -out, -a, -b);
        add_clause(solver, out, -a, b);
        add_clause(solver, out, a, -b);
    }
}

#endif
