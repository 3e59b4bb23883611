/* Numbers between packets and FLINT. Only calls that its versions 2.9 and 3 share are used. */
#ifndef FDDS_WORKER_FLINT_H
#define FDDS_WORKER_FLINT_H

#include "numbers/transfer.h"
#include "worker/worker.h"

#include <flint/fmpz.h>

static inline void unpack_fmpz(Context *ctx, Packet *packet, fmpz_t value) {
    NumView view;
    fmpz_set_mpz(value, num_view(&view, unpack_number(ctx, packet)));
}

static inline void pack_fmpz(Context *ctx, Packet *packet, const fmpz_t value) {
    fmpz_get_mpz(ctx->result, value);
    pack_mpz(ctx, packet, ctx->result);
}

#endif
