/* The groups of variables that depend only on themselves. */
#ifndef FDDS_NETWORKS_CIRCUITS_MODULES_H
#define FDDS_NETWORKS_CIRCUITS_MODULES_H

#include "networks/circuits/network.h"

typedef struct {
    bool *members; /* by variable, with the fixed ones that its rules name */
    size_t count;  /* of those that are not fixed */
    bool apart;    /* no other variable reads it, so the network is its product with the rest */
} Module;

typedef VECTOR(Module) Modules;

/* All that one variable depends on, and each group that is apart; but not the whole network. Every
 * other such group is a union of these. The smallest come first. */
Modules network_modules(Context *ctx, const Network *network);
void modules_free(Context *ctx, Modules *modules);

#endif
