/* The smaller factor is searched for under a budget of states that doubles: its unroll first, then
 * its cycle lengths. The equation solver confirms it. */
#include "solve/factor/divisors.h"

#include "semiring/measures.h"
#include "solve/factor/rollings.h"
#include "solve/factor/supports.h"
#include "solve/factor/unroll_splits.h"
#include "solve/univariate/one_unknown.h"
#include "solve/univariate/seeds.h"

typedef struct {
    SystemVisitor unrolls, rollings;
    const System *whole;
    const NumList *profile;
    Num least; /* smaller divisors belong to an earlier budget */
    DivisorVisitor *visitor;
} Hunt;

static bool confirm(Context *ctx, SystemVisitor *self, const System *candidate) {
    const Hunt *hunt = OWNER(Hunt, rollings, self);
    const System *cofactor = some_quotient(ctx, hunt->whole, candidate);
    return !cofactor || hunt->visitor->visit(ctx, hunt->visitor, candidate, cofactor);
}

static bool roll(Context *ctx, SystemVisitor *self, const System *unroll) {
    Hunt *hunt = OWNER(Hunt, unrolls, self);
    if (num_less(unroll->size, hunt->least) || !num_divides(ctx, unroll->size, hunt->whole->size)) {
        return true;
    }
    const NumList *profile = system_profile(ctx, unroll);
    for (size_t k = 0; k < hunt->profile->count; k++) {
        if (!num_divides(ctx, profile->items[MIN(k, profile->count - 1)],
                         hunt->profile->items[k])) {
            return true;
        }
    }
    return each_rolling(ctx, unroll, hunt->whole, &hunt->rollings);
}

static void keep_divisors_of(Context *ctx, NumVector *numbers, Num multiple) {
    size_t kept = 0;
    tick_by(ctx, numbers->count + 1);
    for (size_t i = 0; i < numbers->count; i++) {
        if (num_divides(ctx, numbers->items[i], multiple)) {
            numbers->items[kept++] = numbers->items[i];
        }
    }
    numbers->count = kept;
}

/* A divisor's profile divides the whole's at each depth. It grows strictly until it stops for good,
 * and the cofactor's never shrinks. Returns the sizes up to `most` at which such a profile can end.
 */
static const NumList *sizes_by_profile(Context *ctx, const NumList *profile, Num most) {
    const NumList *growing = divisors_up_to(ctx, profile->items[0], most);
    NumVector stopped = {0};
    NumVector next = {0};
    for (size_t k = 1; k <= profile->count; k++) {
        for (size_t i = 0; i < growing->count; i++) {
            vector_push(ctx, &stopped, growing->items[i]);
        }
        if (k == profile->count) {
            break;
        }
        keep_divisors_of(ctx, &stopped, profile->items[k]);
        if (!growing->count) {
            continue;
        }
        const NumList *options = divisors_up_to(ctx, profile->items[k], most);
        next.count = 0;
        for (size_t i = 0, below = 0; i < options->count; i++) {
            while (below < growing->count && num_less(growing->items[below], options->items[i])) {
                below++;
            }
            if (below &&
                !num_less(num_divide(ctx, profile->items[k], options->items[i]),
                          num_divide(ctx, profile->items[k - 1], growing->items[below - 1]))) {
                vector_push(ctx, &next, options->items[i]);
            }
        }
        growing = num_list(ctx, next.items, next.count);
    }
    const NumList *sizes =
        num_list(ctx, stopped.items, sort_distinct_numbers(ctx, stopped.items, stopped.count));
    vector_free(ctx, &next);
    vector_free(ctx, &stopped);
    return sizes;
}

static bool is_possible_size(Context *ctx, const Hunt *hunt, Num size) {
    return hunt->profile->count > 1 || num_less(NUM(ctx->thresholds.sizes_sifted), size) ||
           (!num_less(size, hunt->least) && marks_allow_size(ctx, hunt->whole, size));
}

/* Small sizes are taken one by one, so that a sum of cycles gives up its smallest divisor first.
 * Beyond them, its size need not even be factored. */
static bool search_sizes(Context *ctx, Hunt *hunt, const NumList *sieved, Num limit) {
    const bool by_marks =
        hunt->profile->count == 1 && num_less(NUM(ctx->thresholds.sizes_in_order), limit);
    Num budget = limit;
    if (sieved || !by_marks) {
        const NumList *sizes = sieved ? sieved : divisors_up_to(ctx, hunt->whole->size, limit);
        budget = ZERO;
        for (size_t i = 0; i < sizes->count && !num_less(limit, sizes->items[i]); i++) {
            budget = is_possible_size(ctx, hunt, sizes->items[i]) ? sizes->items[i] : budget;
        }
    }
    if (num_less(budget, hunt->least)) {
        return true;
    }
    return by_marks ? each_cycle_divisor(ctx, hunt->whole, hunt->least, budget, &hunt->rollings)
                    : each_unroll_divisor(ctx, hunt->whole, budget, &hunt->unrolls);
}

static bool each_divisor_between(Context *ctx, const System *whole, Num least, Num most,
                                 DivisorVisitor *visitor) {
    Hunt hunt = {{roll}, {confirm}, whole, system_profile(ctx, whole), least, visitor};
    /* A large size is not factored beyond the budget, which seldom grows far. */
    const NumList *sieved =
        num_is_small(whole->size) ? sizes_by_profile(ctx, hunt.profile, most) : NULL;
    for (; !num_less(most, hunt.least); hunt.least = num_add(ctx, hunt.least, hunt.least)) {
        const Num limit =
            num_min(most, num_subtract(ctx, num_add(ctx, hunt.least, hunt.least), ONE));
        report_progress(ctx, "searching for a factor", num_bits(limit), num_bits(most));
        if (!search_sizes(ctx, &hunt, sieved, limit)) {
            return false;
        }
    }
    return true;
}

bool each_small_divisor(Context *ctx, const System *whole, Num least, DivisorVisitor *visitor) {
    return each_divisor_between(ctx, whole, least, num_root(ctx, whole->size, NUM(2)), visitor);
}

static void trace_systems(const Root *root) {
    const SystemVector *systems = ((const SystemsRoot *)root)->systems;
    for (size_t i = 0; i < systems->count; i++) {
        MARK(systems->items[i]);
    }
}

void systems_root_push(Context *ctx, SystemsRoot *held, SystemVector *systems) {
    held->systems = systems;
    root_push(ctx, &held->root, trace_systems);
}

typedef struct {
    DivisorVisitor divisors;
    SystemVisitor cofactors;
    const System *whole;
    SystemVector *found;
} Collection;

static bool collect(Context *ctx, SystemVisitor *self, const System *divisor) {
    search_step(ctx);
    vector_push(ctx, OWNER(Collection, cofactors, self)->found, divisor);
    return true;
}

static bool collect_small(Context *ctx, DivisorVisitor *self, const System *divisor,
                          const System *cofactor) {
    (void)cofactor;
    return collect(ctx, &((Collection *)self)->cofactors, divisor);
}

static bool collect_with_cofactors(Context *ctx, DivisorVisitor *self, const System *divisor,
                                   const System *cofactor) {
    Collection *collection = (Collection *)self;
    collect_small(ctx, self, divisor, cofactor);
    const Polynomial *product = times_unknown(ctx, divisor, ONE);
    const Num count = count_solutions(ctx, product, collection->whole);
    if (num_to_double(count) * (double)(sizeof(System) + 2 * sizeof(Term)) >
        (double)memory_room(ctx)) {
        fail(ctx, STATUS_LIMIT,
             "this has at least %s divisors, which the memory budget cannot hold",
             num_brief(count).text);
    }
    return each_solution(ctx, product, collection->whole, &collection->cofactors);
}

void system_divisors(Context *ctx, const System *whole, SystemVector *divisors) {
    Collection collection = {{collect_with_cofactors}, {collect}, whole, divisors};
    SystemsRoot held;
    systems_root_push(ctx, &held, divisors);
    vector_push(ctx, divisors, system_natural(ctx, ONE));
    vector_push(ctx, divisors, whole);
    each_small_divisor(ctx, whole, NUM(2), &collection.divisors);
    root_pop(ctx, &held.root);
    divisors->count = sort_distinct_systems(ctx, divisors->items, divisors->count);
}

static bool visit_from(Context *ctx, const SystemVector *systems, size_t first,
                       SystemVisitor *visitor) {
    Region region = region_open(ctx);
    for (size_t i = first; i < systems->count; i++) {
        region_reclaim(ctx, &region);
        if (!visitor->visit(ctx, visitor, systems->items[i])) {
            return false;
        }
    }
    return true;
}

bool each_divisor(Context *ctx, const System *whole, SystemVisitor *visitor) {
    SystemVector found = {0};
    Collection collection = {{collect_small}, {collect}, whole, &found};
    SystemsRoot held;
    systems_root_push(ctx, &held, &found);
    vector_push(ctx, &found, system_natural(ctx, ONE));
    const Num root = num_root(ctx, whole->size, NUM(2));
    bool going = visit_from(ctx, &found, 0, visitor);
    for (Num least = NUM(2); going && !num_less(root, least); least = num_add(ctx, least, least)) {
        const size_t first = found.count;
        const Num most = num_min(root, num_subtract(ctx, num_add(ctx, least, least), ONE));
        each_divisor_between(ctx, whole, least, most, &collection.divisors);
        sort_distinct_systems(ctx, found.items + first, found.count - first);
        going = visit_from(ctx, &found, first, visitor);
    }
    const size_t small = found.count;
    for (size_t i = 0; going && i < small; i++) {
        collect_with_cofactors(ctx, &collection.divisors, found.items[i], NULL);
    }
    if (going) {
        found.count = sort_distinct_systems(ctx, found.items, found.count);
        going = visit_from(ctx, &found, small, visitor);
    }
    root_pop(ctx, &held.root);
    vector_free(ctx, &found);
    return going;
}
