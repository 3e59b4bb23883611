/* Chooses by the estimated time whether a call to GMP runs here or in a child. */
#include "base/gmp_call.h"

#include "base/child.h"

#include <string.h>

/* A product of this many bits takes about a twentieth of a second. */
static const double MOST_BITS_IN_PLACE = 1 << 24;

typedef struct {
    ChildJob job;
    GmpOperation operation;
    mpz_srcptr a, b;
} Calculation;

/* The reply is the limbs, then the sign. */
static void calculate(Context *ctx, const ChildJob *job) {
    const Calculation *calculation = (const Calculation *)job;
    calculation->operation(ctx->result, calculation->a, calculation->b);
    child_reply(ctx, mpz_limbs_read(ctx->result), mpz_size(ctx->result) * sizeof(mp_limb_t));
    child_reply(ctx, mpz_sgn(ctx->result) < 0 ? "-" : "+", 1);
}

static void call_in_child(Context *ctx, GmpOperation operation, mpz_srcptr a, mpz_srcptr b) {
    const Calculation calculation = {{calculate, "arithmetic on long numbers"}, operation, a, b};
    Bytes reply = run_in_child(ctx, &calculation.job);
    const mp_size_t limbs = (mp_size_t)(reply.count / sizeof(mp_limb_t));
    memcpy(mpz_limbs_write(ctx->result, MAX(limbs, 1)), reply.items, reply.count - 1);
    mpz_limbs_finish(ctx->result, vector_last(&reply) == '-' ? -limbs : limbs);
    vector_free(ctx, &reply);
}

double gmp_working_bytes(double bits) {
    return bits / 8 * 12;
}

void gmp_call(Context *ctx, GmpOperation operation, Effort effort, mpz_srcptr a, mpz_srcptr b,
              double bits) {
    memory_require(ctx, gmp_working_bytes(bits));
    tick_by(ctx, 8 + (size_t)(bits * (1 + effort)) / 16);
    if (bits * (double)effort < MOST_BITS_IN_PLACE) {
        operation(ctx->result, a, b);
    } else {
        call_in_child(ctx, operation, a, b);
    }
}

void gmp_forget(Context *ctx) {
    enum { MOST_KEPT_LIMBS = 1 << 13 };
    if (ctx->result->_mp_alloc > MOST_KEPT_LIMBS) {
        mpz_clear(ctx->result);
        mpz_init(ctx->result);
    }
}
