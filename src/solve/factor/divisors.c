/* Finds the divisors of a system, which is called the whole. Only the smaller factor of each
 * product is searched for; the larger ones are its cofactors, which the equation solver lists.
 *
 * The search takes the sizes in ranges that double, and the top of the current range is its budget.
 * For each range, sieve.h rules out sizes and depths. unroll_splits.h then proposes unrolls, which
 * are systems with their cycle lengths forgotten, and rollings.h proposes cycle lengths for each. A
 * sum of cycles needs only the last step. Each candidate is confirmed by dividing the whole by it.
 * So the stages may propose too much, but must never leave out a divisor.
 *
 * The time can be exponential in the budget, and the budget may have to reach the square root of
 * the size. Before it gets large, by_images.h and fibres.h are asked for a better bound on the
 * smaller factor.
 *
 * Terms and proofs are in docs/algorithms-factoring.md#the-plan. */
#include "solve/factor/divisors.h"

#include "semiring/measures.h"
#include "solve/factor/by_images.h"
#include "solve/factor/fibres.h"
#include "solve/factor/rollings.h"
#include "solve/factor/sieve.h"
#include "solve/factor/unroll_splits.h"
#include "solve/univariate/one_unknown.h"
#include "solve/univariate/seeds.h"

typedef struct {
    SystemVisitor unrolls, rollings;
    const System *whole;
    Sieve sieve;
    Num least; /* smaller divisors belong to an earlier budget */
    DivisorVisitor *visitor;
} DivisorSearch;

static bool confirm(Context *ctx, SystemVisitor *self, const System *candidate) {
    const DivisorSearch *search = OWNER(DivisorSearch, rollings, self);
    const System *cofactor = some_quotient(ctx, search->whole, candidate);
    ASSUME(!cofactor ||
           num_equal(num_multiply(ctx, candidate->size, cofactor->size), search->whole->size));
    return !cofactor || search->visitor->visit(ctx, search->visitor, candidate, cofactor);
}

/* Receives an unroll. It has the size and the profile of any system that it is the unroll of, so
 * those must divide the whole's before any cycle lengths are tried. */
static bool roll(Context *ctx, SystemVisitor *self, const System *unroll) {
    DivisorSearch *search = OWNER(DivisorSearch, unrolls, self);
    if (num_less(unroll->size, search->least) ||
        !num_divides(ctx, unroll->size, search->whole->size)) {
        return true;
    }
    const NumList *profile = system_profile(ctx, unroll);
    const NumList *whole = search->sieve.counts.profile;
    for (size_t k = 0; k < whole->count; k++) {
        if (!num_divides(ctx, profile->items[MIN(k, profile->count - 1)], whole->items[k])) {
            return true;
        }
    }
    return each_rolling(ctx, unroll, search->whole, &search->rollings);
}

/* Searches the sizes from `least` to `limit`; false when the visitor stopped it. For a sum of
 * cycles, small sizes are taken one by one, as unrolls, so that the smallest divisor comes first.
 * Larger ones are left to the marks, and if the size of the whole is a long number it is not even
 * factored. With trees, a divisor of depth d also divides the whole cut to depth d, which has far
 * fewer ways to split. */
static bool search_sizes(Context *ctx, DivisorSearch *search, Num limit) {
    const size_t depth = search->sieve.counts.profile->count - 1;
    const bool by_marks = !depth && num_less(NUM(ctx->thresholds.sizes_in_order), limit);
    const System *part = search->whole;
    const Extent bound = by_marks && !num_is_small(search->whole->size)
                             ? (Extent){limit, 0}
                             : sieve_bound(ctx, &search->sieve, search->least, limit, &part);
    if (num_is_zero(bound.size)) {
        return true;
    }
    if (by_marks) {
        return each_cycle_divisor(ctx, search->whole, search->least, bound.size, &search->rollings);
    }
    if (!num_less(NUM(ctx->thresholds.size_sought_uncut), bound.size)) {
        part = search->whole;
    } else if (bound.depth < depth) {
        part = system_cut(ctx, part, bound.depth);
    }
    return each_unroll_divisor(ctx, part, bound.size, &search->unrolls);
}

static bool stop_at_once(Context *ctx, DivisorVisitor *self, const System *divisor,
                         const System *cofactor) {
    (void)ctx;
    (void)self;
    (void)divisor;
    (void)cofactor;
    return false;
}

/* With trees, a much larger budget costs little more, and usually finds nothing either. So this
 * tries one, which can save several rounds. Returns the size up to which there is no divisor, or -1
 * if it met one. */
static Num look_ahead(Context *ctx, DivisorSearch search, Num most) {
    enum { BUDGETS = 64 };
    Num limit = num_subtract(ctx, num_multiply(ctx, search.least, NUM(BUDGETS)), ONE);
    limit = num_less(num_multiply(ctx, limit, NUM(4)), most) ? limit : most;
    search.visitor = &(DivisorVisitor){stop_at_once};
    return search_sizes(ctx, &search, limit) ? limit : NUM(-1);
}

/* Whether the small budgets are done and more than two rounds are left, so that a shortcut is worth
 * its cost. */
static bool has_far_to_go(Context *ctx, Num least, Num most) {
    return num_less(NUM(ctx->thresholds.size_sought_uncut), least) &&
           !num_less(most, num_multiply(ctx, least, NUM(4)));
}

static bool each_divisor_between(Context *ctx, const System *whole, Num least, Num most,
                                 DivisorVisitor *visitor) {
    DivisorSearch search = {{roll}, {confirm}, whole, sieve_of(ctx, whole), least, visitor};
    Num cleared_up_to = ZERO; /* what look_ahead() last returned */
    bool wants_images = true;
    bool wants_bound =
        system_depth(whole) && num_less(NUM(ctx->thresholds.size_bounded_by_fibres), whole->size);
    for (; !num_less(most, search.least); search.least = num_add(ctx, search.least, search.least)) {
        if (wants_images && has_far_to_go(ctx, search.least, most)) {
            wants_images = false;
            most = num_min(most, bound_by_images(ctx, whole));
        }
        if (wants_bound && has_far_to_go(ctx, search.least, most)) {
            wants_bound = false;
            most = num_min(most, bound_by_fibres(ctx, whole, num_subtract(ctx, search.least, ONE)));
        }
        const Num limit =
            num_min(most, num_subtract(ctx, num_add(ctx, search.least, search.least), ONE));
        report_progress(ctx, "searching for a factor", num_bits(limit), num_bits(most));
        if (search.sieve.counts.strata && num_sign(cleared_up_to) >= 0 &&
            num_less(cleared_up_to, limit) && has_far_to_go(ctx, search.least, most)) {
            cleared_up_to = look_ahead(ctx, search, most);
        }
        if (num_less(cleared_up_to, limit) && !search_sizes(ctx, &search, limit)) {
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
