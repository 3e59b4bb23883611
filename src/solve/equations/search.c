/* Applies the goal, the bound and the waiting equations to what the methods hand in. */
#include "solve/equations/search.h"

#include "semiring/enumerate.h"
#include "semiring/measures.h"
#include "solve/equations/methods.h"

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
    bool filtered = search->bounded || search->pending;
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
                       (once_each && (num_less(system->size, search->floors[i]) ||
                                      (!system->count && search->assignments[i].nonzero))))) {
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
    const Num bound = search->bound;
    Filling filling = {{fill_in}, search, NULL};
    for (size_t i = search->problem->unknown_count; i--;) {
        if (!search->assignments[i].system) {
            filling.assignment = &search->assignments[i];
        }
    }
    if (!filling.assignment) {
        return true;
    }
    const Num floor = search->floors[filling.assignment - search->assignments];
    for (int64_t size = MAX(filling.assignment->nonzero, num_small(floor));
         !search->stopped && !num_less(bound, NUM(size)); size++) {
        each_system(ctx, FAMILY_ALL, NUM(size), WHOLE, &filling.visitor);
    }
    return false;
}

static void search_pending(Context *ctx, Search *search) {
    const Differences *pending = search->pending;
    Differences rest = {0};
    for (size_t e = 0; e < pending->count; e++) {
        const Polynomial *difference = pending->items[e];
        for (size_t i = 0; i < search->problem->unknown_count; i++) {
            const System *value = search->assignments[i].system;
            difference =
                value ? polynomial_assign(ctx, difference, search->problem->unknowns[i], value)
                      : difference;
        }
        vector_push(ctx, &rest, difference);
    }
    search_step(ctx);
    search->pending = NULL;
    search_equations(ctx, search, &rest);
    search->pending = pending;
    vector_free(ctx, &rest);
}

void search_report(Context *ctx, Search *search) {
    if (!is_admitted(search)) {
        return;
    }
    if (search->pending) {
        search_pending(ctx, search);
        return;
    }
    if (search->bounded && !apply_bound(ctx, search)) {
        return;
    }
    if (search->goal == GOAL_ALL && search->problem->spelled_out && count_free(search)) {
        search_report_open(search);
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
    search->stopped =
        !search->visitor->visit(ctx, search->visitor, search->assignments) ||
        search->goal == GOAL_ONE ||
        (search->goal == GOAL_FEWEST && search->has_tried_zeros && !num_less(ONE, search->fewest));
}

void search_report_value(Context *ctx, Search *search, const Text *unknown, const System *value) {
    Assignment *assignment = assignment_of(search, unknown);
    if (value && (value->count || !assignment->nonzero)) {
        assignment->system = value;
        search_report(ctx, search);
        assignment->system = NULL;
    }
}

void search_report_values(Context *ctx, Search *search, const NameVector *unknowns,
                          const System *const *values) {
    for (size_t u = 0; u < unknowns->count; u++) {
        assignment_of(search, unknowns->items[u])->system = values[u];
    }
    search_report(ctx, search);
    for (size_t u = 0; u < unknowns->count; u++) {
        assignment_of(search, unknowns->items[u])->system = NULL;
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

void search_open(Context *ctx, Search *search, const Problem *problem, Goal goal,
                 SolutionVisitor *visitor) {
    *search = (Search){.problem = problem,
                       .goal = goal,
                       .visitor = visitor,
                       .assignments = NEW_ZEROED(ctx, Assignment, problem->unknown_count),
                       .floors = NEW_ARRAY(ctx, Num, problem->unknown_count),
                       .bounded = problem->bounded,
                       .bound = problem->bound,
                       .outcome = {ZERO, false},
                       .fewest = ZERO};
    for (size_t i = 0; i < problem->unknown_count; i++) {
        search->floors[i] = ZERO;
    }
    root_push(ctx, &search->root, trace_search);
}

void search_close(Context *ctx, Search *search) {
    root_pop(ctx, &search->root);
    scratch_free(ctx, search->assignments);
    scratch_free(ctx, search->floors);
}

/* It works on a copy, which a limit may leave in any state. */
typedef struct {
    Task task;
    SolutionVisitor silence;
    Search copy;
    Approach approach;
    const Differences *differences;
    size_t heard;
} Turn;

static void take_turn(Context *ctx, Task *task) {
    Turn *turn = (Turn *)task;
    turn->approach(ctx, &turn->copy, turn->differences);
}

static bool hear_a_few(Context *ctx, SolutionVisitor *self, const Assignment *assignments) {
    enum { FEW = 256 };
    (void)ctx;
    (void)assignments;
    return !self->is_open && ++OWNER(Turn, silence, self)->heard < FEW;
}

bool search_for_a_turn(Context *ctx, Search *search, Approach approach,
                       const Differences *differences) {
    const bool rehearses = search->goal == GOAL_ALL;
    Turn turn = {
        {take_turn}, {hear_a_few, false}, .approach = approach, .differences = differences};
    Search *copy = &turn.copy;
    search_open(ctx, copy, search->problem, search->goal,
                rehearses ? &turn.silence : search->visitor);
    for (size_t i = 0; i < search->problem->unknown_count; i++) {
        copy->assignments[i] = search->assignments[i];
        copy->floors[i] = search->floors[i];
    }
    copy->listener = take_listener(search);
    copy->bounded = search->bounded;
    copy->bound = search->bound;
    copy->pending = search->pending;
    copy->outcome = search->outcome;
    copy->fewest = search->fewest;
    const uint64_t steps = ctx->search_steps;
    const bool ended = ends_within_steps(ctx, &turn.task, ctx->thresholds.equation_turn);
    ctx->search_steps = rehearses ? steps : ctx->search_steps;
    if (!rehearses && (ended || search->goal != GOAL_COUNT)) {
        search->outcome = copy->outcome;
        search->fewest = copy->fewest;
        search->stopped = copy->stopped;
    }
    if (copy->is_open) {
        search_report_open(search);
    }
    search_close(ctx, copy);
    return ended;
}
