/* Groups of equations with no unknown in common are solved apart. Their counts multiply, and their
 * best solutions make the best. A list pairs each solution of one with each of the rest.
 *
 * Each group first has a turn, since one with no solution settles it, whatever the others are. */
#include "base/groups.h"
#include "solve/equations/methods.h"
#include "solve/factor/divisors.h"

typedef struct {
    SolutionVisitor visitor;
    Task task;
    const Problem *problem;
    uint32_t *parents;   /* by unknown */
    SystemVector values; /* by unknown: from the last solution of its group; NULL where free */
    uint32_t group;      /* the one in hand, */
    Draft draft;         /* as a problem of its own, */
    Tally probed;        /* and what its turn found */
} Grouping;

static void join_unknowns(Grouping *grouping, const Polynomial *side, uint32_t group) {
    for (size_t i = 0; i < side->count; i++) {
        const Monomial *monomial = side->summands[i].monomial;
        for (size_t j = 0; j < monomial->count; j++) {
            const size_t u = position_of_unknown(grouping->problem, monomial->powers[j].unknown);
            join_groups(grouping->parents, group, (uint32_t)u);
        }
    }
}

static uint32_t group_of_equation(const Grouping *grouping, size_t equation) {
    const Monomial *first = grouping->problem->equations[equation].left->summands[0].monomial;
    return group_of(grouping->parents,
                    (uint32_t)position_of_unknown(grouping->problem, first->powers[0].unknown));
}

typedef VECTOR(uint32_t) Groups;

/* A definition ties its unknowns together where its size or its components matter. */
static Groups find_groups(Context *ctx, Grouping *grouping) {
    const Problem *problem = grouping->problem;
    for (uint32_t u = 0; u < problem->unknown_count; u++) {
        grouping->parents[u] = u;
    }
    for (uint32_t u = 0; u < problem->unknown_count; u++) {
        const Unknown *unknown = &problem->unknowns[u];
        if (unknown->definition && (is_bounded(unknown) || problem->goal == GOAL_FEWEST)) {
            join_unknowns(grouping, unknown->definition, u);
        }
    }
    for (size_t e = 0; e < problem->count; e++) {
        tick_by(ctx, problem->unknown_count);
        join_unknowns(grouping, problem->equations[e].left, group_of_equation(grouping, e));
        join_unknowns(grouping, problem->equations[e].right, group_of_equation(grouping, e));
    }
    Groups groups = {0};
    bool *seen = NEW_ZEROED(ctx, bool, problem->unknown_count);
    for (size_t e = 0; e < problem->count; e++) {
        const uint32_t group = group_of_equation(grouping, e);
        if (!seen[group]) {
            seen[group] = true;
            vector_push(ctx, &groups, group);
        }
    }
    scratch_free(ctx, seen);
    return groups;
}

static bool is_member(const Grouping *grouping, size_t unknown) {
    return group_of(grouping->parents, (uint32_t)unknown) == grouping->group;
}

static void take_up(Context *ctx, Grouping *grouping, uint32_t group) {
    const Problem *problem = grouping->problem;
    Draft *draft = &grouping->draft;
    grouping->group = group;
    *draft = draft_of(ctx, problem);
    draft->problem.count = draft->problem.waiting = 0;
    for (size_t e = 0; e < problem->count; e++) {
        if (group_of_equation(grouping, e) == group) {
            draft->equations[draft->problem.count++] = problem->equations[e];
        }
    }
    for (size_t u = 0; u < problem->unknown_count; u++) {
        if (!is_member(grouping, u)) {
            draft_set_aside(ctx, draft, u);
        }
    }
}

/* A list stops at its second solution. */
static bool keep(Context *ctx, SolutionVisitor *self, const Assignment *assignments) {
    (void)ctx;
    Grouping *grouping = (Grouping *)self;
    bool is_first = true;
    for (size_t u = 0; u < grouping->values.count; u++) {
        if (is_member(grouping, u) && !grouping->problem->unknowns[u].definition) {
            is_first &= !grouping->values.items[u];
            grouping->values.items[u] = assignments[u].system;
        }
    }
    return is_first || grouping->problem->goal == GOAL_FEWEST;
}

static bool lists(const Problem *problem) {
    return problem->goal == GOAL_ALL || (problem->waiting && problem->goal == GOAL_COUNT);
}

static void probe(Context *ctx, Task *task) {
    Grouping *grouping = OWNER(Grouping, task, task);
    grouping->probed =
        solve_aside(ctx, &grouping->draft.problem, solve_problem,
                    lists(grouping->problem) ? GOAL_ALL : GOAL_ONE, &grouping->visitor);
}

/* How many solutions a turn showed it to have, of those that it sought; negative if it did not. */
static int64_t probe_group(Context *ctx, Grouping *grouping, uint32_t group) {
    take_up(ctx, grouping, group);
    const bool is_known = ends_within_steps(ctx, &grouping->task, ctx->thresholds.equation_turn) &&
                          !grouping->probed.is_open;
    draft_free(ctx, &grouping->draft);
    const Outcome outcome = grouping->probed.outcome;
    return !is_known ? -1 : outcome.infinite ? 2 : num_small(outcome.count);
}

static Tally solve_group(Context *ctx, Grouping *grouping, uint32_t group) {
    const Problem *problem = grouping->problem;
    take_up(ctx, grouping, group);
    grouping->draft.problem.is_whole = problem->is_whole;
    grouping->draft.problem.listener = problem->listener;
    const Tally tally =
        solve_aside(ctx, &grouping->draft.problem, solve_whole, problem->goal, &grouping->visitor);
    draft_free(ctx, &grouping->draft);
    return tally;
}

/* Takes a group out of the draft, with the values that were kept for it, or else just aside. */
static void retire(Context *ctx, Grouping *grouping, Draft *draft, uint32_t group, bool counted) {
    grouping->group = group;
    for (size_t u = 0; u < grouping->values.count; u++) {
        if (is_member(grouping, u) && counted) {
            draft_set_aside(ctx, draft, u);
        } else if (is_member(grouping, u) && grouping->values.items[u]) {
            draft_assign(ctx, draft, draft->unknowns[u].name, grouping->values.items[u]);
        }
    }
}

static void solve_each(Context *ctx, Grouping *grouping, const Groups *groups,
                       const int64_t *found) {
    const Problem *problem = grouping->problem;
    Draft rest = draft_of_waiting(ctx, problem);
    Outcome all = {ONE, false};
    bool is_open = false;
    for (size_t g = 0; g < groups->count && !num_is_zero(all.count); g++) {
        if (problem->goal != GOAL_ONE || found[g] < 0 || problem->listener) {
            const Tally tally = solve_group(ctx, grouping, groups->items[g]);
            is_open |= tally.is_open;
            all.infinite |= tally.outcome.infinite;
            if (!tally.is_open && !tally.outcome.infinite) {
                all.count = num_multiply(ctx, all.count, tally.outcome.count);
            }
        }
        retire(ctx, grouping, &rest, groups->items[g], problem->goal == GOAL_COUNT);
    }
    if (is_open && !num_is_zero(all.count)) {
        tally_unending(problem->tally);
    } else if (problem->goal == GOAL_COUNT && all.infinite && !num_is_zero(all.count)) {
        tally_infinite(problem->tally);
    } else {
        hand_in(ctx, &rest.problem, &(NameVector){0}, NULL, all.count);
    }
    draft_free(ctx, &rest);
}

/* Groups with just one solution leave the order of the others' as it is, so they go first. False
 * when the rest must stay together. */
static bool pair_up(Context *ctx, Grouping *grouping, const Groups *groups, const int64_t *found,
                    bool is_ranked) {
    const Problem *problem = grouping->problem;
    Draft draft = draft_reduced(ctx, problem);
    draft.problem.preferred = NULL;
    bool is_reduced = false;
    for (size_t g = 0; lists(problem) && g < groups->count; g++) {
        if (found[g] == 1) {
            retire(ctx, grouping, &draft, groups->items[g], false);
            is_reduced = true;
        }
    }
    for (size_t e = problem->count; !is_reduced && e--;) {
        if (group_of_equation(grouping, e) != groups->items[0]) {
            draft_put_off(&draft, e);
            draft.problem.is_whole = false;
        }
    }
    if (is_reduced || !is_ranked) {
        solve_whole(ctx, &draft.problem);
    }
    draft_free(ctx, &draft);
    return is_reduced || !is_ranked;
}

static bool solve_apart(Context *ctx, Grouping *grouping, const Groups *groups, bool is_ranked) {
    const Problem *problem = grouping->problem;
    EXPLAIN(ctx, problem,
            "The equations fall into {n} groups with no unknown in common, which are solved apart.",
            .number = NUM(groups->count));
    int64_t *found = NEW_ARRAY(ctx, int64_t, groups->count);
    size_t g = 0;
    while (g < groups->count && (found[g] = probe_group(ctx, grouping, groups->items[g]))) {
        g++;
    }
    bool taken = true;
    if (g < groups->count && problem->listener) {
        solve_group(ctx, grouping, groups->items[g]);
    } else if (g == groups->count && (problem->waiting || problem->goal == GOAL_ALL)) {
        taken = pair_up(ctx, grouping, groups, found, is_ranked);
    } else if (g == groups->count) {
        solve_each(ctx, grouping, groups, found);
    }
    scratch_free(ctx, found);
    return taken;
}

bool by_groups(Context *ctx, const Problem *problem, const Facts *facts) {
    Grouping grouping = {{keep, false},
                         {probe},
                         problem,
                         .parents = NEW_ARRAY(ctx, uint32_t, problem->unknown_count)};
    Groups groups = find_groups(ctx, &grouping);
    bool taken = groups.count > 1;
    if (taken) {
        while (grouping.values.count < problem->unknown_count) {
            vector_push(ctx, &grouping.values, NULL);
        }
        SystemsRoot held;
        systems_root_push(ctx, &held, &grouping.values);
        taken = solve_apart(ctx, &grouping, &groups, facts->bits & RANKED);
        root_pop(ctx, &held.root);
    }
    vector_free(ctx, &grouping.values);
    vector_free(ctx, &groups);
    scratch_free(ctx, grouping.parents);
    return taken;
}
