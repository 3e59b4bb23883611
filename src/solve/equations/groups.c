/* Equations that fall into groups with no unknown in common are solved a group at a time. The
 * counts multiply, the best solutions of the groups make the best of the whole, and a list pairs
 * each solution of one group with each of the rest.
 *
 * One group with no solution settles the problem, however hard the others are. So each group is
 * also offered to the schedule as a hope (methods.h), and a hard group cannot hide an impossible
 * one that comes after it.
 *
 * Terms and proofs are in docs/algorithms-reductions.md#several-equations. */
#include "solve/equations/methods.h"
#include "solve/problems/partition.h"

typedef struct {
    Root root;
    const Problem *problem;
    Partition groups;
    Assignment *chosen; /* by unknown: from the last solution of its group */
} Grouping;

/* Receives the solutions of one group. */
typedef struct {
    SolutionVisitor visitor;
    Grouping *grouping;
    size_t group;
    size_t heard;
} Chooser;

static void trace_chosen(const Root *root) {
    const Grouping *grouping = (const Grouping *)root;
    for (size_t u = 0; u < grouping->problem->unknown_count; u++) {
        MARK(grouping->chosen[u].system);
        mark_number(grouping->chosen[u].least);
    }
}

static bool keep(Context *ctx, SolutionVisitor *self, const Assignment *assignments) {
    (void)ctx;
    const Chooser *chooser = (const Chooser *)self;
    const Group *group = &chooser->grouping->groups.items[chooser->group];
    for (size_t i = 0; i < group->unknowns.count; i++) {
        chooser->grouping->chosen[group->unknowns.items[i]] = assignments[i];
    }
    return true;
}

/* In a list a group is only a branch, since the order of the whole is not its own. Its free
 * unknowns stay free, for the equations that wait may yet bound them. */
static Tally solve_group(Context *ctx, Chooser chooser, Goal goal, StepListener *listener) {
    const Problem *problem = chooser.grouping->problem;
    Draft draft = draft_of_group(ctx, problem, &chooser.grouping->groups.items[chooser.group]);
    draft.problem.is_whole = problem->is_whole && goal != GOAL_ALL;
    draft.problem.spelled_out = false;
    draft.problem.listener = listener;
    const Schedule before = *problem->schedule;
    const Tally tally = solve_aside(ctx, &draft.problem, goal, &chooser.visitor);
    problem->schedule->is_solvable = before.is_solvable;
    problem->schedule->least_size = before.least_size;
    draft_free(ctx, &draft);
    return tally;
}

/* Gives the group's unknowns what was chosen. False when one may not have it. */
static bool adopt(Context *ctx, const Grouping *grouping, size_t number, Draft *draft) {
    const Group *group = &grouping->groups.items[number];
    bool admitted = true;
    for (size_t i = 0; admitted && i < group->unknowns.count; i++) {
        const size_t u = group->unknowns.items[i];
        const Assignment chosen = grouping->chosen[u];
        if (chosen.system && !draft->unknowns[u].definition) {
            admitted = draft_assign_at(ctx, draft, u, chosen.system);
        } else if (!chosen.system) {
            draft->unknowns[u].least = num_max(draft->unknowns[u].least, chosen.least);
        }
    }
    return admitted;
}

static void hand_in_chosen(Context *ctx, const Grouping *grouping) {
    Draft draft = draft_of_waiting(ctx, grouping->problem);
    bool admitted = true;
    for (size_t g = 0; admitted && g < grouping->groups.count; g++) {
        admitted = adopt(ctx, grouping, g, &draft);
    }
    search_step(ctx);
    if (admitted) {
        solve_problem(ctx, &draft.problem);
    }
    draft_free(ctx, &draft);
}

static void choose_from_each(Context *ctx, Grouping *grouping) {
    const Problem *problem = grouping->problem;
    bool is_open = false;
    bool is_chosen = true;
    for (size_t g = 0; g < grouping->groups.count; g++) {
        const Tally tally = solve_group(ctx, (Chooser){{.visit = keep}, grouping, g, 0},
                                        problem->goal, problem->listener);
        if (proves_none(&tally)) {
            return;
        }
        is_open |= tally.is_open;
        is_chosen &= !num_is_zero(tally.outcome.count);
    }
    if (is_chosen) {
        hand_in_chosen(ctx, grouping);
    }
    if (is_open) {
        tally_unending(problem->tally);
    }
}

/* A group that cannot be counted need only have a solution, if another has infinitely many. */
static void multiply_counts(Context *ctx, Grouping *grouping) {
    const Problem *problem = grouping->problem;
    Draft rest = draft_of_waiting(ctx, problem);
    Outcome all = {ONE, false};
    bool is_counted = true;
    bool is_solvable = true;
    for (size_t g = 0; g < grouping->groups.count && !num_is_zero(all.count); g++) {
        const Chooser chooser = {{.visit = keep}, grouping, g, 0};
        Tally tally = solve_group(ctx, chooser, GOAL_COUNT, NULL);
        all.infinite |= tally.outcome.infinite;
        if (tally.is_open) {
            is_counted = false;
            tally = solve_group(ctx, chooser, GOAL_ONE, NULL);
            is_solvable &= !tally.is_open;
        }
        if (!tally.is_open && !tally.outcome.infinite) {
            all.count = num_multiply(ctx, all.count, tally.outcome.count);
        }
        for (size_t i = 0; i < grouping->groups.items[g].unknowns.count; i++) {
            draft_set_aside(ctx, &rest, grouping->groups.items[g].unknowns.items[i]);
        }
    }
    if (num_is_zero(all.count) || (is_counted && !all.infinite)) {
        hand_in(ctx, &rest.problem, &(NameVector){0}, NULL, all.count);
    } else if (all.infinite && is_solvable) {
        tally_infinite(problem->tally);
    } else {
        problem->schedule->is_solvable |= is_solvable && problem->is_whole;
        tally_unending(problem->tally);
    }
    draft_free(ctx, &rest);
}

static void pair_from(Context *ctx, Grouping *grouping, size_t group);

static bool keep_and_go_on(Context *ctx, SolutionVisitor *self, const Assignment *assignments) {
    const Chooser *chooser = (const Chooser *)self;
    keep(ctx, self, assignments);
    pair_from(ctx, chooser->grouping, chooser->group + 1);
    return !is_stopped(chooser->grouping->problem);
}

static void pair_from(Context *ctx, Grouping *grouping, size_t group) {
    const Chooser chooser = {{.visit = keep_and_go_on}, grouping, group, 0};
    if (group == grouping->groups.count) {
        hand_in_chosen(ctx, grouping);
    } else if (solve_group(ctx, chooser, GOAL_ALL, NULL).is_open) {
        tally_unending(grouping->problem->tally);
    }
}

static bool keep_the_only(Context *ctx, SolutionVisitor *self, const Assignment *assignments) {
    return !((Chooser *)self)->heard++ && keep(ctx, self, assignments);
}

/* Groups with just one solution leave the order of the others' as it is, so they go first. False
 * when the rest must stay together, to be put in order. */
static bool list_pairs(Context *ctx, Grouping *grouping, bool needs_order) {
    const Problem *problem = grouping->problem;
    Draft draft = draft_reduced(ctx, problem);
    bool is_reduced = false;
    bool is_possible = true;
    for (size_t g = 0; is_possible && g < grouping->groups.count; g++) {
        const Tally tally =
            solve_group(ctx, (Chooser){{.visit = keep_the_only}, grouping, g, 0}, GOAL_ALL, NULL);
        is_possible = !proves_none(&tally);
        if (!tally.is_open && !tally.outcome.infinite && num_is_one(tally.outcome.count)) {
            is_possible = adopt(ctx, grouping, g, &draft);
            is_reduced = true;
        }
    }
    if (is_possible && is_reduced) {
        solve_problem(ctx, &draft.problem);
    } else if (is_possible && !needs_order) {
        pair_from(ctx, grouping, 0);
    }
    draft_free(ctx, &draft);
    return !is_possible || is_reduced || !needs_order;
}

static bool has_no_solution(Context *ctx, Grouping *grouping, size_t group) {
    const Tally tally = solve_group(ctx, (Chooser){{.visit = keep}, grouping, group, 0}, GOAL_ONE,
                                    grouping->problem->listener);
    return proves_none(&tally);
}

static bool lists(const Problem *problem) {
    return problem->goal == GOAL_ALL || problem->waiting;
}

Fit fit_of_groups(Context *ctx, const Problem *problem, const Facts *facts) {
    if (!facts_are(facts, SEVERAL_EQUATIONS | SEVERAL_UNKNOWNS, 0)) {
        return (Fit){DOES_NOT_APPLY, 0};
    }
    Partition groups = partition_of(ctx, problem);
    const size_t count = groups.count;
    partition_free(ctx, &groups);
    const Role role = lists(problem) && (facts->bits & NEEDS_ORDER) ? SEARCHES : DECIDES;
    return count > 1 ? (Fit){role, count} : (Fit){DOES_NOT_APPLY, 0};
}

bool by_groups(Context *ctx, const Problem *problem, const Facts *facts) {
    Grouping grouping = {.problem = problem,
                         .groups = partition_of(ctx, problem),
                         .chosen = NEW_ARRAY(ctx, Assignment, problem->unknown_count)};
    for (size_t u = 0; u < problem->unknown_count; u++) {
        grouping.chosen[u] = (Assignment){NULL, ZERO};
    }
    root_push(ctx, &grouping.root, trace_chosen);
    EXPLAIN(ctx, problem,
            "The equations fall into {n} groups with no unknown in common, which are solved apart.",
            .number = NUM(grouping.groups.count));
    bool is_settled = true;
    if (problem->way) {
        is_settled = has_no_solution(ctx, &grouping, problem->way - 1);
    } else if (lists(problem)) {
        is_settled = list_pairs(ctx, &grouping, facts->bits & NEEDS_ORDER);
    } else if (problem->goal == GOAL_COUNT) {
        multiply_counts(ctx, &grouping);
    } else {
        choose_from_each(ctx, &grouping);
    }
    root_pop(ctx, &grouping.root);
    partition_free(ctx, &grouping.groups);
    scratch_free(ctx, grouping.chosen);
    return is_settled;
}
