/* Calls to GMP under the limits.
 *
 * GMP can be neither interrupted nor denied memory. So a call is first checked against the budget,
 * and one that would take more than a moment runs in a child process. */
#ifndef FDDS_BASE_GMP_CALL_H
#define FDDS_BASE_GMP_CALL_H

#include "base/context.h"

typedef void (*GmpOperation)(mpz_ptr result, mpz_srcptr a, mpz_srcptr b);

/* Roughly how many times the cost of a product of the same size an operation takes. */
typedef enum {
    EFFORT_LINEAR = 0, /* a pass over the digits, which copying them to a child would only repeat */
    EFFORT_PRODUCT = 1,
    EFFORT_QUOTIENT = 3,
    EFFORT_DECIMAL = 8,
    EFFORT_GCD = 24,
    EFFORT_MODULAR_POWER = 1 << 13
} Effort;

/* Leaves the answer in ctx->result. `bits` bounds the operands and the result. */
void gmp_call(Context *ctx, GmpOperation operation, Effort effort, mpz_srcptr a, mpz_srcptr b,
              double bits);
/* Gives back the memory of a large ctx->result, which the budget does not count. */
void gmp_forget(Context *ctx);

/* GMP's working memory for a call of this size. */
double gmp_working_bytes(double bits);

#endif
