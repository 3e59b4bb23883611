/* The order in which the rules of a step are applied. */
#ifndef FDDS_NETWORKS_DIAGRAMS_SCHEDULE_H
#define FDDS_NETWORKS_DIAGRAMS_SCHEDULE_H

#include "networks/diagrams/store.h"

typedef struct {
    uint32_t bit;
    Dd rule;
    uint32_t first, end; /* in `reads` */
} Scheduled;

typedef struct {
    VECTOR(Scheduled) rules;
    VECTOR(uint32_t) reads; /* bits that can go once they are read for the last time */
    size_t bits;
    bool from_all; /* the step starts from all states, so a bit costs nothing until it is read */
} Schedule;

/* Reorders the rules, in time that follows `effort`. */
void improve_schedule(Context *ctx, Schedule *schedule, uint64_t effort);

#endif
