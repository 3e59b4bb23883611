/* Linear equations with constant sides, A X + A' Y + ... = B.
 *
 * An unknown can only have components whose product with its coefficient is part of B, and those
 * candidates are finitely many (differences/candidates.h). Each copy of one contributes a fixed
 * part of B. So the copies solve a linear system in naturals, with a column for each candidate
 * and a row for each component of B, and its solutions are exactly those of the equation.
 * Several equations stack their rows. Solving such a system is NP-complete, and is left to
 * solve/integer.
 *
 * An unknown that must not be 0 is handled by inclusion and exclusion in a count. Otherwise the
 * search splits on the first candidate that it has.
 *
 * Terms and proofs are in docs/algorithms-reductions.md#candidates. */
#include "base/sort.h"
#include "semiring/arithmetic.h"
#include "solve/differences/candidates.h"
#include "solve/equations/zeros.h"
#include "solve/integer/linear_search.h"

typedef struct {
    size_t unknown;
    Term component;
    size_t first_row;
    Num size; /* of what it makes */
} Contribution;

typedef struct {
    ValuesVisitor visitor;
    const Problem *problem;
    const Constraints *constraints;
    bool *zeroed;              /* by unknown */
    const System **candidates; /* by unknown */
    /* By unknown: the first candidate that it has, of which it is given one copy; or NOT_FOUND. */
    size_t *first;
    Goal goal;
    bool is_best; /* the last solution stands as it is */
    Bag *rows;    /* by equation: what the given copies leave of its constant side */
    LinearSystem system;
    VECTOR(Contribution) contributions;
} LinearEquations;

/* Rows are finished in order; the smallest contributions come last, where values are forced. */
static int compare_contributions(Context *ctx, const Contribution *a, const Contribution *b) {
    (void)ctx;
    return a->first_row != b->first_row ? COMPARE(a->first_row, b->first_row)
                                        : num_compare(b->size, a->size);
}

DEFINE_SORT(sort_contributions, Contribution, compare_contributions)

/* Adds its entries to the open column. False when what it makes is not part of the targets. */
static bool add_entries(Context *ctx, LinearEquations *linear, Contribution *part) {
    const Constraints *constraints = linear->constraints;
    for (size_t e = 0, before = 0; e < constraints->equations.count;
         before += linear->rows[e++].terms.count) {
        const System *coefficient =
            polynomial_linear_term(ctx, constraints->equations.items[e].polynomial,
                                   constraints->unknowns.items[part->unknown]);
        const System *image =
            system_multiply(ctx, coefficient, system_of_term(ctx, part->component));
        part->size = num_add(ctx, part->size, image->size);
        for (size_t i = 0; i < image->count; i++) {
            const Term term = image->terms[i];
            const size_t row = bag_find(&linear->rows[e], term.length, term.necklace);
            if (row == NOT_FOUND || num_less(linear->rows[e].terms.items[row].count, term.count)) {
                return false;
            }
            part->first_row = MIN(part->first_row, before + row);
            linear_add_entry(ctx, &linear->system, before + row, term.count);
        }
    }
    return true;
}

static const System *given_copy(Context *ctx, const LinearEquations *linear, size_t u) {
    return linear->first[u] == NOT_FOUND
               ? system_natural(ctx, ZERO)
               : system_of_term(ctx, linear->candidates[u]->terms[linear->first[u]]);
}

/* False when the given copies already make too much. */
static bool add_rows(Context *ctx, LinearEquations *linear) {
    const Constraints *constraints = linear->constraints;
    for (size_t e = 0; e < constraints->equations.count; e++) {
        const Constraint equation = constraints->equations.items[e];
        const System *rest = equation.target;
        for (size_t u = 0; rest && u < constraints->unknowns.count; u++) {
            if (linear->first[u] != NOT_FOUND) {
                const System *coefficient = polynomial_linear_term(ctx, equation.polynomial,
                                                                   constraints->unknowns.items[u]);
                rest = system_subtract(
                    ctx, rest, system_multiply(ctx, coefficient, given_copy(ctx, linear, u)), NULL);
            }
        }
        if (!rest) {
            return false;
        }
        bag_free(ctx, &linear->rows[e]);
        linear->rows[e] = (Bag){0};
        bag_add_all(ctx, &linear->rows[e], terms_of(rest));
        for (size_t i = 0; i < rest->count; i++) {
            linear_add_row(ctx, &linear->system, rest->terms[i].count);
        }
    }
    return true;
}

/* False when they plainly have no solution. */
static bool build(Context *ctx, LinearEquations *linear) {
    linear_free(ctx, &linear->system);
    linear->system = (LinearSystem){0};
    linear->contributions.count = 0;
    if (!add_rows(ctx, linear)) {
        return false;
    }
    for (size_t u = 0; u < linear->constraints->unknowns.count; u++) {
        const System *candidates = linear->candidates[u];
        for (size_t j = linear->first[u] == NOT_FOUND ? 0 : linear->first[u];
             !linear->zeroed[u] && j < candidates->count; j++) {
            Contribution part = {u, candidates->terms[j], NOT_FOUND, ZERO};
            if (add_entries(ctx, linear, &part)) {
                vector_push(ctx, &linear->contributions, part);
            }
            linear_end_column(ctx, &linear->system, false);
        }
    }
    sort_contributions(ctx, linear->contributions.items, linear->contributions.count);
    for (size_t i = 0; i < linear->contributions.count; i++) {
        add_entries(ctx, linear, &linear->contributions.items[i]);
        linear_end_column(ctx, &linear->system, true);
    }
    return linear_prepare(ctx, &linear->system);
}

static bool receive_values(Context *ctx, ValuesVisitor *self, const Num *copies) {
    LinearEquations *linear = (LinearEquations *)self;
    const NameVector *unknowns = &linear->constraints->unknowns;
    const System **values = NEW_ARRAY(ctx, const System *, unknowns->count);
    for (size_t u = 0; u < unknowns->count; u++) {
        Bag bag = {0};
        bag_add_all(ctx, &bag, terms_of(given_copy(ctx, linear, u)));
        for (size_t i = 0; i < linear->contributions.count; i++) {
            const Contribution *part = &linear->contributions.items[i];
            if (part->unknown == u && !num_is_zero(copies[i])) {
                bag_add(ctx, &bag,
                        (Term){part->component.length, part->component.necklace, copies[i]});
            }
        }
        values[u] = bag_finish(ctx, &bag);
    }
    linear->is_best = stands_as_it_is(linear->problem, unknowns, values);
    hand_in(ctx, linear->problem, unknowns, values, ONE);
    scratch_free(ctx, values);
    return !is_stopped(linear->problem);
}

/* The first unknown from `from` on that must not be 0, or NOT_FOUND. */
static size_t next_nonzero(const LinearEquations *linear, size_t from) {
    for (size_t u = from; u < linear->constraints->unknowns.count; u++) {
        if (!may_be_zero(unknown_named(linear->problem, linear->constraints->unknowns.items[u]))) {
            return u;
        }
    }
    return NOT_FOUND;
}

/* By inclusion and exclusion over the unknowns, from `from` on, that must not be 0. */
static Num count_linear(Context *ctx, LinearEquations *linear, size_t from) {
    const size_t nonzero = next_nonzero(linear, from);
    if (nonzero == NOT_FOUND) {
        return build(ctx, linear) ? linear_count(ctx, &linear->system) : ZERO;
    }
    const Num all = count_linear(ctx, linear, nonzero + 1);
    linear->zeroed[nonzero] = true;
    const Num without = count_linear(ctx, linear, nonzero + 1);
    linear->zeroed[nonzero] = false;
    return num_subtract(ctx, all, without);
}

/* The best that ignores the bounds often keeps to them, and then no other need be listed. */
static void search_built(Context *ctx, LinearEquations *linear) {
    linear->is_best = true;
    if (linear->problem->goal == GOAL_FEWEST) {
        linear_fewest(ctx, &linear->system, &linear->visitor);
    }
    if (linear->problem->goal != GOAL_FEWEST || (!linear->is_best && linear->goal == GOAL_ALL)) {
        linear_each(ctx, &linear->system, &linear->visitor);
    }
}

/* Each unknown, from `from` on, whose shape says that it is not 0 has some first candidate. */
static void search_linear(Context *ctx, LinearEquations *linear, size_t from) {
    const NameVector *unknowns = &linear->constraints->unknowns;
    while (from < unknowns->count &&
           !unknown_named(linear->problem, unknowns->items[from])->shape.nonzero) {
        from++;
    }
    if (from == unknowns->count) {
        if (build(ctx, linear)) {
            search_built(ctx, linear);
        }
        return;
    }
    for (size_t j = 0; j < linear->candidates[from]->count && !is_stopped(linear->problem); j++) {
        search_step(ctx);
        linear->first[from] = j;
        search_linear(ctx, linear, from + 1);
    }
}

/* This method can leave out 0 by itself. */
static Goal goal_of(Context *ctx, const Problem *problem) {
    Draft draft = draft_of(ctx, problem);
    for (size_t u = 0; u < problem->unknown_count; u++) {
        draft.unknowns[u].least =
            num_is_one(draft.unknowns[u].least) ? ZERO : draft.unknowns[u].least;
        draft.unknowns[u].shape.nonzero = false;
    }
    const Goal goal = pursued_goal(&draft.problem, true);
    draft_free(ctx, &draft);
    return goal;
}

Fit fit_of_parts(Context *ctx, const Problem *problem, const Facts *facts) {
    (void)ctx;
    (void)problem;
    return fit_if((facts->bits & (SEVERAL_EQUATIONS | SEVERAL_UNKNOWNS)) &&
                      facts_are(facts, 0, NONLINEAR | TWO_SIDES | ZERO_SIDE | CONNECTED),
                  SEARCHES);
}

bool by_parts(Context *ctx, const Problem *problem, const Facts *facts) {
    EXPLAIN(ctx, problem,
            "This is linear, with a constant side. Each component that an unknown could have makes "
            "a fixed part of that side, so their numbers solve a system of linear equations, which "
            "is searched.");
    Constraints all = constraints_of(ctx, problem);
    const Constraints *constraints = &all;
    LinearEquations linear = {{receive_values},
                              problem,
                              constraints,
                              .zeroed = NEW_ZEROED(ctx, bool, constraints->unknowns.count),
                              .candidates =
                                  NEW_ARRAY(ctx, const System *, constraints->unknowns.count),
                              .first = NEW_ARRAY(ctx, size_t, constraints->unknowns.count),
                              .goal = goal_of(ctx, problem),
                              .rows = NEW_ZEROED(ctx, Bag, constraints->equations.count)};
    for (size_t u = 0; u < constraints->unknowns.count; u++) {
        const Text *unknown = constraints->unknowns.items[u];
        const Constraint *equation = constraint_with(constraints, unknown);
        linear.candidates[u] =
            shaped_candidates(ctx, unknown_named(problem, unknown),
                              candidates_in(ctx, equation->polynomial, equation->target, unknown));
        linear.first[u] = NOT_FOUND;
    }
    if (linear.goal == GOAL_COUNT) {
        hand_in_count(ctx, problem, &facts->unknowns, count_linear(ctx, &linear, 0));
    } else {
        search_linear(ctx, &linear, 0);
    }
    for (size_t e = 0; e < constraints->equations.count; e++) {
        bag_free(ctx, &linear.rows[e]);
    }
    linear_free(ctx, &linear.system);
    vector_free(ctx, &linear.contributions);
    scratch_free(ctx, linear.rows);
    scratch_free(ctx, linear.zeroed);
    scratch_free(ctx, linear.first);
    scratch_free(ctx, linear.candidates);
    constraints_free(ctx, &all);
    return true;
}
