/* What a solver tells a listener, so that the steps a user reads come from the run itself. */
#ifndef FDDS_SOLVE_UNIVARIATE_STEPS_H
#define FDDS_SOLVE_UNIVARIATE_STEPS_H

#include "numbers/primes.h"
#include "semiring/polynomial.h"

typedef enum {
    /* A method for other equations brings its own words. In them {n} and {m} stand for the numbers,
     * {s} for the plural of the first, {p} and {q} for the polynomials, {a} for the system, {x} for
     * the unknown, and {e} for the differences as equations. */
    STEP_WORDS,

    STEP_UNKNOWN,     /* unknown: the X of the steps that follow */
    STEP_SEEDS,       /* numbers: the seeds */
    STEP_SEED_BEGINS, /* number: a seed; polynomial = system: the equation times its cycle */
    STEP_CONSTANT,    /* system: the constant term; rest: the right side without it */
    STEP_SIZE,        /* number: the size of any solution; rest: the right side */
    STEP_ROW,         /* rest, known, system: what is added; image: P(known); gain */
    STEP_LAST_ROW,    /* known: the solution */
    STEP_MASS,        /* number: a seed; term: so many periodic states with lcm(seed, length) */
    STEP_CANDIDATE,   /* system: has all the masses; image: its image, the right side */

    /* Each of these proves that there is no solution. */
    STEP_NO_CONSTANT, /* term: of the constant term, missing from the right side */
    STEP_NO_SIZE,     /* rest: the right side */
    STEP_NO_LENGTH,   /* rest, known; number: the seed, which does not divide term's length */
    STEP_NO_TREES,    /* rest, known; term: whose trees no component can produce */
    STEP_NO_COUNT,    /* rest, known; term: not made by any whole number of copies of system */
    STEP_NO_ROOM,     /* rest, known; system: too large to add; number: the size of a solution */
    STEP_NO_FIT,      /* as STEP_ROW; term: of the gain, missing from rest */
    STEP_NO_MASSES,   /* no system has all the masses */
    STEP_NO_IMAGE     /* as STEP_CANDIDATE, but the image is not the right side */
} StepKind;

typedef struct {
    StepKind kind;
    const System *rest, *known, *system, *image, *gain;
    const Polynomial *polynomial, *other_polynomial;
    const NumList *numbers;
    Num number, other_number;
    Term term;
    const Polynomial *const *differences;
    size_t difference_count;
    const Text *unknown;
    const char *words;
} Step;

typedef struct StepListener {
    void (*hear)(Context *ctx, struct StepListener *self, const Step *step);
    bool single_copies; /* it wants the paper's rows, one component each, while they are few */
} StepListener;

static inline void tell(Context *ctx, StepListener *listener, Step step) {
    if (listener) {
        listener->hear(ctx, listener, &step);
    }
}

#endif
