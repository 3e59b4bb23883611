/* Finds the components that an unknown can have, when a product with it must be part of a known
 * system, the target.
 *
 * Every component of a product comes from one component of each factor. Its spines are products
 * of their spines, and its length is the lcm of their lengths. So dividing the spines of the
 * target's components gives the possible necklaces, and the divisors of their lengths give the
 * possible lengths. That costs a quotient for each component of the target when the other factor
 * is known, and a search through the ways to split a spine when it is not.
 *
 * Terms and proofs are in docs/algorithms-reductions.md#candidates. */
#include "solve/differences/candidates.h"

#include "numbers/primes.h"
#include "solve/division/order.h"
#include "solve/division/quotient.h"
#include "solve/division/root.h"
#include "solve/factor/spine_splits.h"

/* The multiples of `least` that divide the length of the product. */
static void add_lengths(Context *ctx, Bag *bag, const Necklace *necklace, Num least, Term product) {
    if (!num_divides(ctx, least, product.length)) {
        return;
    }
    const Num room = num_divide(ctx, product.length, least);
    const NumList *factors = divisors_up_to(ctx, room, room);
    for (size_t i = 0; i < factors->count; i++) {
        const Num length = num_multiply(ctx, least, factors->items[i]);
        if (bag_find(bag, length, necklace) == NOT_FOUND) {
            bag_add(ctx, bag, (Term){length, necklace, ONE});
        }
    }
}

const Necklace *cofactor_of(Context *ctx, Term whole, Term factor, size_t phase) {
    if (!num_divides(ctx, factor.length, whole.length)) {
        return NULL;
    }
    const Necklace *necklace =
        factor.necklace == ctx->plain
            ? whole.necklace
            : spine_quotient(ctx, (Spine){whole.necklace, 0}, (Spine){factor.necklace, phase})
                  .necklace;
    return necklace && num_divides(ctx, NUM(necklace->period), whole.length) ? necklace : NULL;
}

/* The spine of a product is the product of a spine of each factor, and its length is the lcm of
 * theirs. So they come from dividing its spine by each phase of each component of the coefficient.
 */
Bag makers_of(Context *ctx, Term whole, const System *coefficient) {
    Bag makers = {0};
    for (size_t i = 0; i < coefficient->count; i++) {
        const Term factor = coefficient->terms[i];
        for (size_t phase = 0; phase < factor.necklace->period; phase++) {
            const Necklace *necklace = cofactor_of(ctx, whole, factor, phase);
            if (necklace) {
                const Num least = anti_lcm(ctx, factor.length, whole.length);
                add_lengths(ctx, &makers, necklace, num_lcm(ctx, least, NUM(necklace->period)),
                            whole);
            }
        }
    }
    return makers;
}

/* The greatest spine of any one component of the coefficient, times the power of the candidate's,
 * is the greatest spine of a component of the target. */
const System *candidates_of_power(Context *ctx, const System *coefficient, Num degree,
                                  const System *target) {
    const Term known = coefficient->terms[0];
    const Spine divisor = greatest_spine(ctx, known.necklace);
    Bag bag = {0};
    for (size_t i = 0; i < target->count; i++) {
        const Term product = target->terms[i];
        if (!num_divides(ctx, known.length, product.length)) {
            continue;
        }
        const Spine power = spine_quotient(ctx, greatest_spine(ctx, product.necklace), divisor);
        const Necklace *necklace = spine_root(ctx, power, degree).necklace;
        if (necklace) {
            const Num least =
                num_lcm(ctx, NUM(necklace->period), anti_lcm(ctx, known.length, product.length));
            add_lengths(ctx, &bag, necklace, least, product);
        }
    }
    return bag_finish(ctx, &bag);
}

typedef struct {
    SplitVisitor visitor;
    Bag bag;
    Term product;
} Gathering;

static bool gather(Context *ctx, SplitVisitor *self, Spine left, Spine right) {
    (void)right;
    Gathering *gathering = (Gathering *)self;
    add_lengths(ctx, &gathering->bag, left.necklace, NUM(left.necklace->period),
                gathering->product);
    return true;
}

const System *candidates_of_factor(Context *ctx, const System *target) {
    Gathering gathering = {.visitor = {gather}};
    for (size_t i = 0; i < target->count; i++) {
        gathering.product = target->terms[i];
        each_spine_split(ctx, target, greatest_spine(ctx, gathering.product.necklace),
                         gathering.product.length, target->size, &gathering.visitor);
    }
    return bag_finish(ctx, &gathering.bag);
}

const Summand *pure_power(const Polynomial *polynomial, const Text *unknown) {
    const Summand *pure = NULL;
    for (size_t i = 0; i < polynomial->count; i++) {
        const Summand *summand = &polynomial->summands[i];
        if (summand->monomial->count == 1 && summand->monomial->powers[0].unknown == unknown &&
            (!pure ||
             num_less(summand->coefficient->terms[0].length, pure->coefficient->terms[0].length))) {
            pure = summand;
        }
    }
    return pure;
}

/* A pure power tells most, and the more so the shorter its coefficient's cycle. */
const System *candidates_in(Context *ctx, const Polynomial *polynomial, const System *target,
                            const Text *unknown) {
    const Summand *pure = pure_power(polynomial, unknown);
    return pure ? candidates_of_power(ctx, pure->coefficient, pure->monomial->degree, target)
                : candidates_of_factor(ctx, target);
}

void open_with_candidates(Context *ctx, MarkSearch *search) {
    marks_open(ctx, search);
    for (size_t u = 0; u < search->constraints.unknowns.count; u++) {
        const Text *unknown = search->constraints.unknowns.items[u];
        const Constraint *equation = constraint_with(&search->constraints, unknown);
        const System *cycles = candidates_in(ctx, equation->polynomial, equation->target, unknown);
        const Num states = num_root(ctx, equation->target->size,
                                    polynomial_degree_in(equation->polynomial, unknown));
        for (size_t i = 0; i < cycles->count && !num_less(states, cycles->terms[i].length); i++) {
            const Num length = cycles->terms[i].length;
            vector_push(ctx, &search->ledgers[u].slots,
                        (Slot){length, ctx->plain, ZERO, num_divide(ctx, states, length)});
        }
    }
}
