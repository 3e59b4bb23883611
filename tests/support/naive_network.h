/* A logical network as tables of targets, which is run one state at a time. */
#ifndef FDDS_TESTS_NAIVE_NETWORK_H
#define FDDS_TESTS_NAIVE_NETWORK_H

#include "networks/circuits/network.h"
#include "semiring/tables/table.h"
#include "support/harness.h"

enum { NAIVE_VARIABLES = 20, REGULATORS = 3, LEVELS = 5 };

typedef struct {
    unsigned top;
    int fixed;
    bool is_input;
    size_t block;
    size_t regulators[REGULATORS];
    unsigned targets[LEVELS][LEVELS][LEVELS];
} NaiveVariable;

typedef struct {
    size_t count;
    NaiveVariable variables[NAIVE_VARIABLES];
} NaiveNetwork;

/* With inputs, constant rules, fixed variables and, half the time, blocks. */
void naive_network_random(Random *random, size_t count, bool leveled, NaiveNetwork *naive);

/* Adds the same variables to a network, after any that it has. */
void naive_network_build(Context *ctx, const NaiveNetwork *naive, Network *network);

/* States are numbered in a mixed radix, the first variable lowest. The caller frees it. */
Table naive_network_table(Context *ctx, const NaiveNetwork *naive);
State naive_network_state(const NaiveNetwork *naive, const unsigned *levels);

typedef struct {
    NaiveNetwork naive;
    Network network;
    Circuit circuit;
    Table table;
    const System *system;
} NetworkSample;

/* With a random network, or with the one that `naive` already has. */
void sample_open(Context *ctx, Random *random, size_t count, bool leveled, NetworkSample *sample);
void sample_build(Context *ctx, NetworkSample *sample);
void sample_close(Context *ctx, NetworkSample *sample);

void naive_network_levels(const NaiveNetwork *naive, State state, unsigned *levels);

/* The state on its cycle with the least number, which orders states as their codes do. */
State least_on_cycle(const Table *table, State state, uint64_t *length);

#endif
