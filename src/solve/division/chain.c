/* Each link joins two earlier ones, and no exponent has two links. */
#include "solve/division/chain.h"

size_t chain_reach(Context *ctx, Chain *chain, int64_t exponent, int64_t stepwise) {
    tick_by(ctx, chain->count);
    for (size_t i = 0; i < chain->count; i++) {
        if (chain->items[i].exponent == exponent) {
            return i;
        }
    }
    Link link = {exponent, 0, 0};
    if (exponent > 1) {
        const bool square = exponent > stepwise && exponent % 2 == 0;
        link.left = chain_reach(ctx, chain, square ? exponent / 2 : exponent - 1, stepwise);
        link.right = square ? link.left : 0;
    }
    vector_push(ctx, chain, link);
    return chain->count - 1;
}
