/* An unknown that must be small takes each system in turn. Where one other is left, a value is
 * dropped at once if one of its marks or levels leaves that no natural root. */
#include "semiring/enumerate.h"
#include "semiring/measures.h"
#include "solve/equations/methods.h"

/* No enumeration gets as far as this size. */
enum { MOST_SIFTED = 32 };

typedef enum { VERDICT_UNKNOWN, VERDICT_POSSIBLE, VERDICT_IMPOSSIBLE } Verdict;

typedef struct {
    SystemVisitor visitor;
    Search *search;
    const Differences *differences;
    const Text *unknown;
    unsigned char (
        *verdicts)[2][MOST_SIFTED]; /* by d or depth, which of the two, and the measure */
} Trying;

static bool is_possible(Context *ctx, const Trying *trying, Measure measure, Num value) {
    bool possible = true;
    for (size_t e = 0; possible && e < trying->differences->count; e++) {
        const Polynomial *rest =
            polynomial_assign(ctx, difference_measured(ctx, trying->differences->items[e], measure),
                              trying->unknown, system_natural(ctx, value));
        NameVector unknowns = {0};
        polynomial_unknowns(ctx, rest, &unknowns);
        vector_free(ctx, &unknowns);
        const NumList *roots = unknowns.count <= 1 ? vanishing_sizes(ctx, rest) : NULL;
        possible = !roots || roots->count;
    }
    return possible;
}

static bool passes(Context *ctx, const Trying *trying, Measure measure, Num value) {
    const bool is_mark = !num_is_zero(measure.multiple);
    unsigned char *verdict = &trying->verdicts[is_mark ? num_small(measure.multiple)
                                                       : measure.depth][is_mark][num_small(value)];
    if (*verdict == VERDICT_UNKNOWN) {
        *verdict = is_possible(ctx, trying, measure, value) ? VERDICT_POSSIBLE : VERDICT_IMPOSSIBLE;
    }
    return *verdict == VERDICT_POSSIBLE;
}

static bool survives_sifting(Context *ctx, const Trying *trying, const System *value) {
    bool survives = passes(ctx, trying, (Measure){ZERO, 0}, system_periodic_states(ctx, value));
    for (size_t i = 0; survives && i < value->count; i++) {
        const Num length = value->terms[i].length;
        survives =
            passes(ctx, trying, (Measure){length, 0}, system_fixed_points(ctx, value, length));
    }
    const NumList *profile = survives ? system_profile(ctx, value) : NULL;
    for (uint32_t depth = 1; survives && depth < profile->count; depth++) {
        survives = passes(ctx, trying, (Measure){ZERO, depth}, profile->items[depth]);
    }
    return survives;
}

static bool try_value(Context *ctx, SystemVisitor *self, const System *value) {
    const Trying *trying = (const Trying *)self;
    search_step(ctx);
    if (!num_less(value->size, NUM(MOST_SIFTED)) || survives_sifting(ctx, trying, value)) {
        search_with_value(ctx, trying->search, trying->differences, trying->unknown, value);
    }
    return !trying->search->stopped;
}

void search_small(Context *ctx, Search *search, const Differences *differences,
                  SmallUnknowns small) {
    tell(ctx, take_listener(search), (Step){.kind = STEP_SMALL, .number = small.most});
    if (!small.count || search->stopped) {
        return;
    }
    check_stack(ctx);
    Trying trying = {{try_value}, search, differences, small.unknowns[0], NULL};
    trying.verdicts = scratch_zeroed(ctx, MOST_SIFTED, sizeof *trying.verdicts);
    Num *floor = floor_of(search, trying.unknown);
    const Num least = *floor;
    Region region = region_open(ctx);
    for (Num size = least; !num_less(small.most, size) && !search->stopped;
         size = num_add(ctx, size, ONE)) {
        search_step(ctx);
        region_reclaim(ctx, &region);
        if (is_possible(ctx, &trying, ALL_STATES, size)) {
            each_system(ctx, small.without_trees ? FAMILY_PERMUTATIONS : FAMILY_ALL, size, WHOLE,
                        &trying.visitor);
        }
    }
    scratch_free(ctx, trying.verdicts);
    *floor = num_max(least, num_add(ctx, small.most, ONE));
    search_small(
        ctx, search, differences,
        (SmallUnknowns){small.unknowns + 1, small.count - 1, small.most, small.without_trees});
    *floor = least;
}
