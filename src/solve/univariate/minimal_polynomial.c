/* The fixed-point counts of the iterates determine a sum of cycles and respect sums and products.
 * So the minimal polynomial has each distinct count as a simple root. */
#include "solve/univariate/minimal_polynomial.h"

#include "semiring/measures.h"
#include "solve/univariate/seeds.h"

/* The count depends only on which lengths divide the iterate, so the lcms of lengths show them
 * all. */
static NumVector distinct_counts(Context *ctx, const System *cycles) {
    NumVector iterates = {0};
    Index seen = {0};
    index_add(ctx, &seen, (IndexKey)ONE.word);
    vector_push(ctx, &iterates, ONE);
    for (size_t i = 0; i < cycles->count; i++) {
        for (size_t j = 0, end = iterates.count; j < end; j++) {
            const Num iterate = num_lcm(ctx, iterates.items[j], cycles->terms[i].length);
            if (index_add(ctx, &seen, (IndexKey)iterate.word) == iterates.count) {
                vector_push(ctx, &iterates, iterate);
            }
        }
    }
    index_free(ctx, &seen);
    for (size_t i = 0; i < iterates.count; i++) {
        iterates.items[i] = system_fixed_points(ctx, cycles, iterates.items[i]);
    }
    iterates.count = sort_distinct_numbers(ctx, iterates.items, iterates.count);
    return iterates;
}

typedef struct {
    Root root;
    NumVector magnitudes; /* of the coefficients from the highest, whose signs alternate */
} Expansion;

static void trace_expansion(const Root *root) {
    const NumVector *magnitudes = &((const Expansion *)root)->magnitudes;
    mark_numbers(magnitudes->items, magnitudes->count);
}

void minimal_polynomial(Context *ctx, const System *cycles, const Polynomial *sides[2]) {
    NumVector roots = distinct_counts(ctx, cycles);
    Expansion expansion = {0};
    NumVector *magnitudes = &expansion.magnitudes;
    root_push(ctx, &expansion.root, trace_expansion);
    Region region = region_open(ctx);
    vector_push(ctx, magnitudes, ONE);
    for (size_t i = 0; i < roots.count; i++) {
        region_reclaim(ctx, &region);
        vector_push(ctx, magnitudes, ZERO);
        for (size_t k = i + 1; k; k--) {
            magnitudes->items[k] = num_add_product(ctx, magnitudes->items[k],
                                                   magnitudes->items[k - 1], roots.items[i]);
        }
    }
    root_pop(ctx, &expansion.root);
    for (size_t sign = 0; sign < 2; sign++) {
        SummandVector summands = {0};
        for (size_t k = sign; k <= roots.count; k += 2) {
            summands_add_all(ctx, &summands,
                             times_unknown(ctx, system_natural(ctx, magnitudes->items[k]),
                                           NUM(roots.count - k)));
        }
        sides[sign] = polynomial_finish(ctx, &summands);
    }
    vector_free(ctx, magnitudes);
    vector_free(ctx, &roots);
}
