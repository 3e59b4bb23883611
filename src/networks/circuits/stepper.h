/* Runs a circuit of any width, on one state or on 64 at once. */
#ifndef FDDS_NETWORKS_CIRCUITS_STEPPER_H
#define FDDS_NETWORKS_CIRCUITS_STEPPER_H

#include "networks/circuits/circuit.h"

enum { STEPPED_AT_ONCE = 64 };

typedef struct {
    const Circuit *circuit;
    size_t words;     /* in a state */
    uint64_t *slices; /* by gate: its value in each state */
    uint64_t *spare;  /* room for a state */
} Stepper;

Stepper stepper_new(Context *ctx, const Circuit *circuit);
void stepper_free(Context *ctx, Stepper *stepper);

/* These replace each state by its successor. */
void step_state(Context *ctx, Stepper *stepper, uint64_t *state);
void step_states(Context *ctx, Stepper *stepper, uint64_t *states);

/* As a square matrix of bits. */
void transpose_words(uint64_t rows[STEPPED_AT_ONCE]);

/* Moves the state on to its cycle, and returns the cycle's length. */
uint64_t run_to_cycle(Context *ctx, Stepper *stepper, uint64_t *state);

typedef struct {
    uint64_t transient; /* steps before the cycle */
    uint64_t length;
} Orbit;

Orbit measure_orbit(Context *ctx, Stepper *stepper, const uint64_t *state);

/* The length of a periodic state's cycle, or 0 unless it is the least there. */
uint64_t length_if_least(Context *ctx, Stepper *stepper, const uint64_t *state);

/* Moves a periodic state on to the least of its cycle. */
void run_to_least(Context *ctx, Stepper *stepper, uint64_t *state, uint64_t length);

#endif
