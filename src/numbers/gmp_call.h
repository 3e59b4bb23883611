/* Calls to GMP under the limits.
 *
 * GMP can be neither interrupted nor denied memory. So a call is first checked against the budget,
 * and one that would take more than a moment runs in a worker. */
#ifndef FDDS_NUMBERS_GMP_CALL_H
#define FDDS_NUMBERS_GMP_CALL_H

#include "base/context.h"

typedef enum {
    GMP_ADD,
    GMP_SUBTRACT,
    GMP_MULTIPLY,
    GMP_DIVIDE,
    GMP_DIVIDE_UP,
    GMP_MODULO,
    GMP_GCD,
    GMP_INVERT,
    GMP_POWER,
    GMP_ROOT,
    GMP_FACTORIAL, /* this and those after it use only `a` */
    GMP_DECIMAL,   /* the limbs of the result hold the digits, and a NUL */
    GMP_IS_PRIME,
    GMP_OPERATION_COUNT
} GmpOperation;

/* Leaves the answer in ctx->result. `bits` bounds the operands and the result. */
void gmp_call(Context *ctx, GmpOperation operation, mpz_srcptr a, mpz_srcptr b, double bits);
/* The same here and now, whatever it costs. */
void gmp_operate(GmpOperation operation, mpz_ptr result, mpz_srcptr a, mpz_srcptr b);
/* Gives back the memory of a large ctx->result, which the budget does not count. */
void gmp_forget(Context *ctx);

/* GMP's working memory for a call of this size. */
double gmp_working_bytes(double bits);

#endif
