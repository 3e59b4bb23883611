/* Unknowns on both sides, which is undecidable in general. Where the roots of one unknown do not
 * settle it, the sizes or the user must keep some unknown small, and it takes each system in turn.
 */
#include "semiring/enumerate.h"
#include "solve/equations/difference.h"
#include "solve/equations/search.h"
#include "solve/equations/size_bounds.h"

typedef struct {
    SystemVisitor visitor;
    Search *search;
    const Polynomial *left, *right, *sizes;
    const Text *unknown;
} Sides;

static bool try_value(Context *ctx, SystemVisitor *self, const System *value) {
    const Sides *sides = (const Sides *)self;
    Assignment *assignment = assignment_of(sides->search, sides->unknown);
    search_step(ctx);
    assignment->system = value;
    search_sides(ctx, sides->search, polynomial_assign(ctx, sides->left, sides->unknown, value),
                 polynomial_assign(ctx, sides->right, sides->unknown, value));
    assignment->system = NULL;
    return !sides->search->stopped;
}

static bool size_is_possible(Context *ctx, const Sides *sides, Num size) {
    const Polynomial *rest =
        polynomial_assign(ctx, sides->sizes, sides->unknown, system_natural(ctx, size));
    NameVector unknowns = {0};
    polynomial_unknowns(ctx, rest, &unknowns);
    vector_free(ctx, &unknowns);
    const NumList *roots = unknowns.count <= 1 ? vanishing_sizes(ctx, rest) : NULL;
    return !roots || roots->count;
}

/* Each unknown in turn is the first that is small. */
static void try_small(Context *ctx, Sides *sides, const Text *const *unknowns, size_t count,
                      Num most) {
    Search *search = sides->search;
    if (!count) {
        return;
    }
    check_stack(ctx);
    sides->unknown = unknowns[0];
    Num *floor = &search->floors[assignment_of(search, unknowns[0]) - search->assignments];
    const Num least = *floor;
    Region region = region_open(ctx);
    for (int64_t size = num_small(least); !num_less(most, NUM(size)) && !search->stopped; size++) {
        search_step(ctx);
        region_reclaim(ctx, &region);
        if (size_is_possible(ctx, sides, NUM(size))) {
            each_system(ctx, FAMILY_ALL, NUM(size), WHOLE, &sides->visitor);
        }
    }
    if (!search->stopped) {
        *floor = num_max(least, num_add(ctx, most, ONE));
        try_small(ctx, sides, unknowns + 1, count - 1, most);
        *floor = least;
    }
}

void search_two_sided(Context *ctx, Search *search, const Polynomial *left,
                      const Polynomial *right) {
    StepListener *listener = search->listener;
    search->listener = NULL;
    const Problem *problem = search->problem;
    const Polynomial *difference = difference_of(ctx, left, right);
    NameVector unknowns = {0};
    polynomial_unknowns(ctx, difference, &unknowns);
    const Text *first = unknowns.items[0];
    vector_free(ctx, &unknowns);
    if (unknowns.count == 1 && search_roots(ctx, search, difference, listener)) {
        return;
    }
    Sides sides = {{try_value}, search, left, right, difference_sizes(ctx, difference), NULL};
    SizeBound bound;
    const bool found = find_size_bound(ctx, sides.sizes, &bound);
    if (found && (!problem->bounded || num_less(bound.most, problem->bound))) {
        tell(ctx, listener, (Step){.kind = STEP_SMALL, .number = bound.most});
        try_small(ctx, &sides, bound.unknowns.items, bound.unknowns.count, bound.most);
    } else if (problem->bounded) {
        tell(ctx, listener, (Step){.kind = STEP_SMALL, .number = problem->bound});
        try_small(ctx, &sides, &first, 1, problem->bound);
    } else {
        fail(ctx, STATUS_LIMIT,
             "no bound on the size of a solution was found, and with unknowns on both sides the "
             "problem is undecidable in general; to search up to a size, end the equation with "
             "`up to 8`");
    }
    if (found) {
        vector_free(ctx, &bound.unknowns);
    }
}
