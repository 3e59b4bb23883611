/* Calls to GMP that can be abandoned.
 *
 * GMP can be neither interrupted nor denied memory. So a call on large operands is first checked
 * against the budget, then runs on copies in a thread of its own, which frees them when it ends
 * whether or not anyone still waits. */
#ifndef FDDS_BASE_GMP_CALL_H
#define FDDS_BASE_GMP_CALL_H

#include "base/context.h"

typedef void (*GmpOperation)(mpz_ptr result, mpz_srcptr a, mpz_srcptr b);

/* Leaves the answer in ctx->result. `bits` bounds the operands and the result. */
void gmp_call(Context *ctx, GmpOperation operation, mpz_srcptr a, mpz_srcptr b, double bits);

/* GMP's working memory for a call of this size. */
double gmp_working_bytes(double bits);

#endif
