/* The calls of fdds.h that compute: arithmetic, equations and splitting. */
#include "api/session.h"
#include "semiring/arithmetic.h"
#include "solve/factor/factor.h"
#include "solve/univariate/one_unknown.h"
#include "solve/univariate/seeds.h"

typedef struct {
    Request request;
    const System *(*operation)(Context *ctx, const System *a, const System *b);
    const fdds_system *a, *b;
    fdds_system **result;
} Binary;

static bool serve_binary(Context *ctx, const Request *self) {
    const Binary *call = (const Binary *)self;
    return give_system(ctx, call->operation(ctx, system_in(ctx, call->a), system_in(ctx, call->b)),
                       call->result);
}

fdds_status fdds_add(fdds_context *context, const fdds_system *a, const fdds_system *b,
                     fdds_system **result) {
    return submit(context, &(Binary){{serve_binary}, system_add, a, b, result}.request);
}

static const System *difference(Context *ctx, const System *a, const System *b) {
    return system_subtract(ctx, a, b, NULL);
}

fdds_status fdds_subtract(fdds_context *context, const fdds_system *a, const fdds_system *b,
                          fdds_system **result) {
    return submit(context, &(Binary){{serve_binary}, difference, a, b, result}.request);
}

fdds_status fdds_multiply(fdds_context *context, const fdds_system *a, const fdds_system *b,
                          fdds_system **result) {
    return submit(context, &(Binary){{serve_binary}, system_multiply, a, b, result}.request);
}

typedef struct {
    Request request;
    const fdds_system *base;
    uint64_t exponent;
    fdds_system **result;
} Raising;

static bool serve_power(Context *ctx, const Request *self) {
    const Raising *call = (const Raising *)self;
    const Num exponent = num_from_word(ctx, call->exponent);
    return give_system(ctx, system_power(ctx, system_in(ctx, call->base), exponent), call->result);
}

fdds_status fdds_power(fdds_context *context, const fdds_system *a, uint64_t exponent,
                       fdds_system **result) {
    return submit(context, &(Raising){{serve_power}, a, exponent, result}.request);
}

typedef struct {
    const fdds_system *const *coefficients;
    size_t count;
    const fdds_system *target;
} Sides;

static const Polynomial *left_side(Context *ctx, Sides sides) {
    SummandVector summands = {0};
    for (size_t i = 0; i < sides.count; i++) {
        if (sides.coefficients[i]) {
            summands_add_all(ctx, &summands,
                             times_unknown(ctx, system_in(ctx, sides.coefficients[i]), NUM(i)));
        }
    }
    const Polynomial *polynomial = polynomial_finish(ctx, &summands);
    if (polynomial_is_constant(polynomial)) {
        fail(ctx, STATUS_ERROR, "the equation has no unknown");
    }
    return polynomial;
}

typedef struct {
    Request request;
    Sides sides;
    fdds_system **solution;
} Solving;

static bool serve_solve(Context *ctx, const Request *self) {
    const Solving *call = (const Solving *)self;
    const System *target = system_in(ctx, call->sides.target);
    return give_system(ctx, first_solution(ctx, left_side(ctx, call->sides), target, NULL),
                       call->solution);
}

fdds_status fdds_solve(fdds_context *context, const fdds_system *const *coefficients, size_t count,
                       const fdds_system *target, fdds_system **solution) {
    return submit(context,
                  &(Solving){{serve_solve}, {coefficients, count, target}, solution}.request);
}

typedef struct {
    Request request;
    Sides sides;
    char **number;
} Counting;

static bool serve_count(Context *ctx, const Request *self) {
    const Counting *call = (const Counting *)self;
    const System *target = system_in(ctx, call->sides.target);
    const Num count = count_solutions(ctx, left_side(ctx, call->sides), target);
    return give_text(ctx, num_to_string(ctx, count), call->number);
}

fdds_status fdds_count_solutions(fdds_context *context, const fdds_system *const *coefficients,
                                 size_t count, const fdds_system *target, char **number) {
    return submit(context,
                  &(Counting){{serve_count}, {coefficients, count, target}, number}.request);
}

typedef struct {
    Request request;
    const fdds_system *system;
    fdds_system **parts[2];
} Splitting;

static bool serve_split(Context *ctx, const Request *self) {
    const Splitting *call = (const Splitting *)self;
    const System *parts[2];
    const bool found = find_divisor(ctx, system_in(ctx, call->system), NUM(2), parts);
    give_systems(ctx, parts, call->parts, found ? 2 : 0);
    return found;
}

fdds_status fdds_split(fdds_context *context, const fdds_system *system, fdds_system **factor,
                       fdds_system **cofactor) {
    return submit(context, &(Splitting){{serve_split}, system, {factor, cofactor}}.request);
}
