/* Chooses the method for unknowns on both sides. One unknown is decided, and so are linear
 * equations on cycles. The rest is undecidable in general: it needs a bound on some unknown, or a
 * refutation, or else goes to an open search. */
#include "solve/equations/lengths_program.h"
#include "solve/equations/methods.h"
#include "solve/equations/size_bounds.h"

/* The best bound that the sizes or the user give. The caller frees `bound`, which has the names. */
static SmallUnknowns find_small(Context *ctx, const Search *search, const Differences *differences,
                                const NameVector *unknowns, SizeBound *bound) {
    SmallUnknowns small = {unknowns->items, 1, search->bounded ? search->bound : NUM(-1), false};
    *bound = (SizeBound){{0}, ZERO};
    for (size_t e = 0; e < differences->count; e++) {
        const Polynomial *sizes = difference_measured(ctx, differences->items[e], ALL_STATES);
        SizeBound own;
        if (!find_size_bound(ctx, sizes, &own)) {
            continue;
        }
        if (num_sign(small.most) < 0 || num_less(own.most, small.most)) {
            small = (SmallUnknowns){own.unknowns.items, own.unknowns.count, own.most,
                                    is_linear_on_cycles(differences)};
            const SizeBound worse = *bound;
            *bound = own;
            own = worse;
        }
        vector_free(ctx, &own.unknowns);
    }
    return small;
}

static Num most_enumerated(const Context *ctx, SmallUnknowns small) {
    return NUM(ctx->thresholds.sizes_enumerated * (small.without_trees ? 2 : 1));
}

/* The smallest values are tried one by one, which gives the plainest answers first. */
static void search_decidable(Context *ctx, Search *search, const Differences *differences,
                             const NameVector *unknowns, SmallUnknowns small) {
    const Approach decide = unknowns->count == 1 ? search_roots : search_linear_cycles;
    bool enumerates = differences->count == 1 && num_sign(small.most) >= 0 &&
                      (search->bounded || search->goal != GOAL_COUNT);
    for (size_t u = 0; u < unknowns->count; u++) {
        const System *weight =
            polynomial_linear_term(ctx, differences->items[0], unknowns->items[u]);
        small.without_trees &= !num_is_zero(weight->size);
    }
    enumerates &= search->bounded || small.without_trees;
    const Num most = most_enumerated(ctx, small);
    if (enumerates && !num_less(most, small.most)) {
        search_small(ctx, search, differences, small);
    } else if (!enumerates || !small.count ||
               (unknowns->count > 1 && !linear_cycles_are_solvable(ctx, differences))) {
        decide(ctx, search, differences);
    } else {
        Num *floor = floor_of(search, small.unknowns[0]);
        const Num before = *floor;
        StepListener *listener = take_listener(search);
        search_small(ctx, search, differences,
                     (SmallUnknowns){small.unknowns, 1, most, small.without_trees});
        *floor = num_max(before, num_add(ctx, most, ONE));
        if (search->stopped) {
            tell(ctx, listener, (Step){.kind = STEP_SMALL, .number = small.most});
        } else {
            search->listener = listener;
            decide(ctx, search, differences);
        }
        *floor = before;
    }
}

static void search_by_bound(Context *ctx, Search *search, const Differences *differences) {
    NameVector unknowns = differences_unknowns(ctx, differences);
    SizeBound bound;
    search_small(ctx, search, differences, find_small(ctx, search, differences, &unknowns, &bound));
    vector_free(ctx, &bound.unknowns);
    vector_free(ctx, &unknowns);
}

/* The first unknown may have too many values to get through, while a solution is small. */
static void search_bounded(Context *ctx, Search *search, const Differences *differences,
                           SmallUnknowns small) {
    if (search->goal == GOAL_ONE && is_whole(search) && !search->bounded &&
        num_less(most_enumerated(ctx, small), small.most)) {
        if (search_for_a_turn(ctx, search, search_by_bound, differences)) {
            return;
        }
        search_small_solution(ctx, search, differences);
    }
    search_small(ctx, search, differences, small);
}

void search_two_sided(Context *ctx, Search *search, const Differences *differences) {
    NameVector unknowns = differences_unknowns(ctx, differences);
    if (unknowns.count == 1 && has_finitely_many_roots(ctx, differences)) {
        vector_free(ctx, &unknowns);
        search_roots(ctx, search, differences);
        return;
    }
    SizeBound bound;
    const SmallUnknowns small = find_small(ctx, search, differences, &unknowns, &bound);
    const bool is_bounded = num_sign(small.most) >= 0;
    if ((is_whole(search) || (!is_bounded && unknowns.count > 1)) &&
        is_refuted(ctx, differences, search->listener)) {
        take_listener(search);
    } else if (unknowns.count == 1 || is_linear_on_cycles(differences)) {
        search_decidable(ctx, search, differences, &unknowns, small);
    } else if (is_bounded) {
        search_bounded(ctx, search, differences, small);
    } else {
        search_report_open(search);
    }
    vector_free(ctx, &bound.unknowns);
    vector_free(ctx, &unknowns);
}
