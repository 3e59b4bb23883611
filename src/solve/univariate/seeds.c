/* Everything here reads only the cycle lengths of the coefficients.
 *
 * Terms and proofs are in docs/algorithms-one-unknown.md#seeds-and-masses. */
#include "solve/univariate/seeds.h"

#include "semiring/arithmetic.h"

const NumList *polynomial_seeds(Context *ctx, const Polynomial *polynomial) {
    NumVector lengths = {0};
    for (size_t i = 0; i < polynomial->count && polynomial->summands[i].monomial->count; i++) {
        const System *coefficient = polynomial->summands[i].coefficient;
        for (size_t j = 0; j < coefficient->count; j++) {
            vector_push(ctx, &lengths, coefficient->terms[j].length);
        }
    }
    const size_t distinct = sort_distinct_numbers(ctx, lengths.items, lengths.count);
    ASSUME(distinct <= lengths.count);
    size_t seeds = 0;
    for (size_t i = 0; i < distinct; i++) {
        size_t divisor = 0;
        while (divisor < seeds && !num_divides(ctx, lengths.items[divisor], lengths.items[i])) {
            divisor++;
        }
        tick_by(ctx, divisor);
        if (divisor == seeds) {
            lengths.items[seeds++] = lengths.items[i];
        }
    }
    const NumList *list = num_list(ctx, lengths.items, seeds);
    vector_free(ctx, &lengths);
    return list;
}

const Polynomial *times_unknown(Context *ctx, const System *coefficient, Num degree) {
    return polynomial_term(ctx, coefficient, (Power){text_of(ctx, "X"), degree});
}

bool is_pseudo_injective(Context *ctx, const Polynomial *polynomial) {
    return polynomial_seeds(ctx, polynomial)->count == 1;
}

bool is_injective(Context *ctx, const Polynomial *polynomial) {
    const NumList *seeds = polynomial_seeds(ctx, polynomial);
    return seeds->count == 1 && num_is_one(seeds->items[0]);
}

/* C_s * (C_s - s) = 0, so the product of C_s - s over all the seeds gives 0 when it is
 * multiplied by the cycle of any seed. Its positive and its negative part therefore have the
 * same image. They are equal only when 1 is a seed. */
bool find_witness(Context *ctx, const Polynomial *polynomial, const System *pair[2]) {
    const NumList *seeds = polynomial_seeds(ctx, polynomial);
    pair[0] = system_natural(ctx, ONE);
    pair[1] = system_natural(ctx, ZERO);
    for (size_t i = 0; i < seeds->count; i++) {
        const System *cycle = system_cycle(ctx, seeds->items[i]);
        const System *natural = system_natural(ctx, seeds->items[i]);
        const System *parts[2];
        for (size_t sign = 0; sign < 2; sign++) {
            parts[sign] = system_add(ctx, system_multiply(ctx, pair[sign], cycle),
                                     system_multiply(ctx, pair[1 - sign], natural));
        }
        const System *common = system_common(ctx, parts[0], parts[1]);
        for (size_t sign = 0; sign < 2; sign++) {
            pair[sign] = system_subtract(ctx, parts[sign], common, NULL);
        }
    }
    return pair[0] != pair[1];
}
