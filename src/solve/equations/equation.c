/* Chooses the method for an equation, and applies the goal and the bound to what is handed in. */
#include "solve/equations/equation.h"

#include "semiring/enumerate.h"
#include "semiring/measures.h"
#include "solve/equations/search.h"

Assignment *assignment_of(const Search *search, const Text *unknown) {
    size_t i = 0;
    while (search->problem->unknowns[i] != unknown) {
        i++;
    }
    return &search->assignments[i];
}

size_t count_free(const Search *search) {
    size_t count = 0;
    for (size_t i = 0; i < search->problem->unknown_count; i++) {
        count += !search->assignments[i].system;
    }
    return count;
}

Goal finishing_goal(const Search *search) {
    bool filtered = search->problem->bounded;
    for (size_t i = 0; i < search->problem->unknown_count; i++) {
        filtered |= search->goal == GOAL_COUNT && !search->assignments[i].system &&
                    !num_is_zero(search->floors[i]);
    }
    return filtered ? GOAL_ALL : search->goal;
}

/* Whether the values so far belong to this branch and keep within the bound. Whatever is counted or
 * listed passes this one test, so the two cannot disagree. A better solution, or the first, is
 * welcome from any branch. */
static bool is_admitted(const Search *search) {
    const bool once_each = search->goal == GOAL_ALL || search->goal == GOAL_COUNT;
    for (size_t i = 0; i < search->problem->unknown_count; i++) {
        const System *system = search->assignments[i].system;
        if (system && (exceeds_bound(search, system) ||
                       (once_each && num_less(system->size, search->floors[i])))) {
            return false;
        }
    }
    return true;
}

void search_report_count(Context *ctx, Search *search, Num count, size_t solved) {
    if (num_sign(count) > 0 && is_admitted(search)) {
        search->outcome.count = num_add(ctx, search->outcome.count, count);
        if (count_free(search) > solved) {
            search->outcome.infinite = search->stopped = true;
        }
    }
}

static bool improves(Context *ctx, Search *search) {
    Num components = ZERO;
    for (size_t i = 0; i < search->problem->unknown_count; i++) {
        const Assignment assignment = search->assignments[i];
        components = num_add(ctx, components,
                             assignment.system ? system_component_count(ctx, assignment.system)
                                               : NUM(assignment.nonzero));
    }
    if (!num_is_zero(search->outcome.count) && !num_less(components, search->fewest)) {
        return false;
    }
    search->fewest = components;
    return true;
}

typedef struct {
    SystemVisitor visitor;
    Search *search;
    Assignment *assignment;
} Filling;

static bool fill_in(Context *ctx, SystemVisitor *self, const System *system) {
    const Filling *filling = (const Filling *)self;
    search_step(ctx);
    filling->assignment->system = system;
    search_report(ctx, filling->search);
    filling->assignment->system = NULL;
    return !filling->search->stopped;
}

/* Under a bound, a free unknown takes each system in turn. True when nothing was left to do. */
static bool apply_bound(Context *ctx, Search *search) {
    const Num bound = search->problem->bound;
    Filling filling = {{fill_in}, search, NULL};
    for (size_t i = search->problem->unknown_count; i--;) {
        if (!search->assignments[i].system) {
            filling.assignment = &search->assignments[i];
        }
    }
    if (!filling.assignment) {
        return true;
    }
    for (int64_t size = filling.assignment->nonzero;
         !search->stopped && !num_less(bound, NUM(size)); size++) {
        each_system(ctx, FAMILY_ALL, NUM(size), WHOLE, &filling.visitor);
    }
    return false;
}

void search_report(Context *ctx, Search *search) {
    if (!is_admitted(search) || (search->problem->bounded && !apply_bound(ctx, search))) {
        return;
    }
    if (search->goal == GOAL_COUNT) {
        search_report_count(ctx, search, ONE, 0);
        return;
    }
    if (search->goal == GOAL_FEWEST && !improves(ctx, search)) {
        return;
    }
    ctx->search_steps = 0; /* the limit is on fruitless search */
    search->outcome.count = num_add(ctx, search->outcome.count, ONE);
    search->outcome.infinite |= count_free(search) > 0;
    search->stopped = !search->visitor->visit(ctx, search->visitor, search->assignments) ||
                      search->goal == GOAL_ONE;
}

void search_report_value(Context *ctx, Search *search, const Text *unknown, const System *value) {
    Assignment *assignment = assignment_of(search, unknown);
    if (value && (value->count || !assignment->nonzero)) {
        assignment->system = value;
        search_report(ctx, search);
        assignment->system = NULL;
    }
}

void search_sides(Context *ctx, Search *search, const Polynomial *left, const Polynomial *right) {
    if (!polynomial_is_constant(left) && !polynomial_is_constant(right)) {
        const Polynomial *common = polynomial_common(ctx, left, right);
        left = polynomial_subtract(ctx, left, common, NULL);
        right = polynomial_subtract(ctx, right, common, NULL);
        if (common->count) {
            tell(ctx, search->listener,
                 (Step){.kind = STEP_CANCELLED, .polynomial = left, .other_polynomial = right});
        }
    }
    if (polynomial_is_constant(right)) {
        search_constant_side(ctx, search, left, polynomial_constant_term(ctx, right));
    } else if (polynomial_is_constant(left)) {
        search_constant_side(ctx, search, right, polynomial_constant_term(ctx, left));
    } else {
        search_two_sided(ctx, search, left, right);
    }
}

static void trace_search(const Root *root) {
    const Search *search = (const Search *)root;
    for (size_t i = 0; i < search->problem->unknown_count; i++) {
        MARK(search->assignments[i].system);
        mark_number(search->floors[i]);
    }
    mark_number(search->outcome.count);
    mark_number(search->fewest);
}

Outcome solve_equation(Context *ctx, const Problem *problem, Goal goal, SolutionVisitor *visitor,
                       StepListener *listener) {
    Search search = {.problem = problem,
                     .goal = goal,
                     .visitor = visitor,
                     .listener = listener,
                     .assignments = NEW_ZEROED(ctx, Assignment, problem->unknown_count),
                     .floors = NEW_ARRAY(ctx, Num, problem->unknown_count),
                     .outcome = {ZERO, false},
                     .fewest = ZERO};
    for (size_t i = 0; i < problem->unknown_count; i++) {
        search.floors[i] = ZERO;
    }
    ctx->search_steps = 0;
    root_push(ctx, &search.root, trace_search);
    search_sides(ctx, &search, problem->left, problem->right);
    root_pop(ctx, &search.root);
    scratch_free(ctx, search.assignments);
    scratch_free(ctx, search.floors);
    return search.outcome;
}
