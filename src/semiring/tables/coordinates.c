/* The factors' tables are multiplied out, and the product is matched with the given table. */
#include "semiring/tables/coordinates.h"

#include "semiring/tables/symmetry.h"

static Table product_of_tables(Context *ctx, const SystemVector *factors, size_t states) {
    Table product = {0};
    vector_reserve(ctx, &product, states);
    vector_push(ctx, &product, 0);
    Table factor = {0};
    for (size_t i = 0; i < factors->count; i++) {
        system_to_table(ctx, factors->items[i], &factor);
        const size_t below = product.count;
        product.count *= factor.count;
        ASSUME(product.count <= states);
        for (size_t tuple = product.count; tuple--;) { /* the first are read until the end */
            tick(ctx);
            product.items[tuple] =
                (State)(factor.items[tuple / below] * below + product.items[tuple % below]);
        }
    }
    vector_free(ctx, &factor);
    return product;
}

static bool is_permutation(Context *ctx, const Table *table) {
    bool *seen = NEW_ZEROED(ctx, bool, table->count);
    size_t distinct = 0;
    for (size_t i = 0; i < table->count; i++) {
        distinct += !seen[table->items[i]];
        seen[table->items[i]] = true;
    }
    scratch_free(ctx, seen);
    return distinct == table->count;
}

Table find_coordinates(Context *ctx, const Table *successors, const SystemVector *factors) {
    const size_t states = successors->count;
    Table tuples = {0};
    if (!states) {
        return tuples;
    }
    Table product = product_of_tables(ctx, factors, states);
    vector_reserve(ctx, &tuples, states);
    tuples.count = states;
    if (product.count != states ||
        !find_isomorphism(ctx, successors->items, product.items, states, tuples.items) ||
        !is_permutation(ctx, &tuples)) {
        fail(ctx, STATUS_ERROR, "the coordinates failed their check; this is a fault in fdds");
    }
    vector_free(ctx, &product);
    return tuples;
}
