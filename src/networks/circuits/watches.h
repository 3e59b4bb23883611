/* The outcome of a cycle: whether each watched bit is off, is on, or varies on it.
 *
 * It is held as 1 plus a number that has a digit in base 3 for each of those bits. So it can stand
 * where a length does, and groups of bits add their digits. */
#ifndef FDDS_NETWORKS_CIRCUITS_WATCHES_H
#define FDDS_NETWORKS_CIRCUITS_WATCHES_H

#include "networks/circuits/stepper.h"
#include "numbers/number.h"

typedef enum { FATE_OFF, FATE_ON, FATE_VARIES, FATE_COUNT } Fate;

/* What the bit at this place among the watched, from 1, adds to an outcome. */
Num fate_digit(Context *ctx, uint32_t watch, Fate fate);

/* Makes a circuit that watches the bits of a state. Those that cannot affect them lose their
 * rules. */
void watch_bits(Context *ctx, const Circuit *circuit, const uint64_t *watched, Circuit *watching);

/* From any state of the cycle. */
Num outcome_of_cycle(Context *ctx, Stepper *stepper, const uint64_t *state, uint64_t length);

/* Sets the watched bits of a state, to whether they have this fate. */
void bits_with_fate(Context *ctx, Num outcome, const uint64_t *watched, size_t bits, Fate fate,
                    uint64_t *state);

#endif
