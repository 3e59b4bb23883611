/* A X + A' Y + ... = B. Each component that an unknown can have contributes a fixed part of B, so
 * the multiplicities solve a linear system with a row for each component of B. */
#include "base/sort.h"
#include "semiring/arithmetic.h"
#include "solve/equations/candidates.h"
#include "solve/equations/search.h"
#include "solve/integer/linear_search.h"

typedef struct {
    size_t summand;
    Term component;
    const System *image;
    size_t first_row;
} Contribution;

typedef struct {
    ValuesVisitor visitor;
    Search *search;
    const Polynomial *polynomial;
    VECTOR(Contribution) contributions;
} LinearEquation;

/* Rows are finished in order; the smallest contributions come last, where values are forced. */
static int compare_contributions(Context *ctx, const Contribution *a, const Contribution *b) {
    (void)ctx;
    return a->first_row != b->first_row ? COMPARE(a->first_row, b->first_row)
                                        : num_compare(b->image->size, a->image->size);
}

DEFINE_SORT(sort_contributions, Contribution, compare_contributions)

/* NOT_FOUND when the image is not part of the target. */
static size_t first_row_of(const Bag *rows, const System *image) {
    size_t first = NOT_FOUND;
    for (size_t i = 0; i < image->count; i++) {
        const size_t row = bag_find(rows, image->terms[i].length, image->terms[i].necklace);
        if (row == NOT_FOUND || num_less(rows->terms.items[row].count, image->terms[i].count)) {
            return NOT_FOUND;
        }
        first = MIN(first, row);
    }
    return first;
}

static void build(Context *ctx, LinearEquation *equation, const System *target,
                  LinearSystem *system) {
    Bag rows = {0};
    bag_add_all(ctx, &rows, terms_of(target));
    for (size_t i = 0; i < target->count; i++) {
        linear_add_row(ctx, system, target->terms[i].count);
    }
    for (size_t i = 0; i < equation->polynomial->count; i++) {
        const System *coefficient = equation->polynomial->summands[i].coefficient;
        const System *candidates = candidates_of_power(ctx, coefficient, ONE, target);
        for (size_t j = 0; j < candidates->count; j++) {
            const Term component = candidates->terms[j];
            const System *image = system_multiply(ctx, coefficient, system_of_term(ctx, component));
            const size_t first_row = first_row_of(&rows, image);
            if (first_row != NOT_FOUND) {
                vector_push(ctx, &equation->contributions,
                            (Contribution){i, component, image, first_row});
            }
        }
    }
    sort_contributions(ctx, equation->contributions.items, equation->contributions.count);
    for (size_t i = 0; i < equation->contributions.count; i++) {
        const System *image = equation->contributions.items[i].image;
        for (size_t j = 0; j < image->count; j++) {
            const Term term = image->terms[j];
            linear_add_entry(ctx, system, bag_find(&rows, term.length, term.necklace), term.count);
        }
        linear_end_column(ctx, system);
    }
    bag_free(ctx, &rows);
}

static Assignment *assignment_at(const LinearEquation *equation, size_t summand) {
    return assignment_of(equation->search,
                         equation->polynomial->summands[summand].monomial->powers[0].unknown);
}

static bool receive_values(Context *ctx, ValuesVisitor *self, const Num *values) {
    const LinearEquation *equation = (const LinearEquation *)self;
    bool allowed = true;
    for (size_t summand = 0; summand < equation->polynomial->count; summand++) {
        Bag bag = {0};
        for (size_t i = 0; i < equation->contributions.count; i++) {
            const Contribution *part = &equation->contributions.items[i];
            if (part->summand == summand && !num_is_zero(values[i])) {
                bag_add(ctx, &bag,
                        (Term){part->component.length, part->component.necklace, values[i]});
            }
        }
        Assignment *assignment = assignment_at(equation, summand);
        assignment->system = bag_finish(ctx, &bag);
        allowed = allowed && !(assignment->nonzero && !assignment->system->count);
    }
    if (allowed) {
        search_report(ctx, equation->search);
    }
    for (size_t summand = 0; summand < equation->polynomial->count; summand++) {
        assignment_at(equation, summand)->system = NULL;
    }
    return !equation->search->stopped;
}

/* The first summand from `from` on whose unknown must not be 0, or NOT_FOUND. */
static size_t next_nonzero(const LinearEquation *equation, size_t from) {
    for (size_t i = from; i < equation->polynomial->count; i++) {
        if (assignment_at(equation, i)->nonzero) {
            return i;
        }
    }
    return NOT_FOUND;
}

/* By inclusion and exclusion over the unknowns, from summand `from` on, that must not be 0. */
static Num count_linear(Context *ctx, Search *search, const Polynomial *polynomial,
                        const System *target, size_t from) {
    LinearEquation equation = {.search = search, .polynomial = polynomial};
    const size_t nonzero = next_nonzero(&equation, from);
    if (nonzero != NOT_FOUND) {
        const Text *unknown = polynomial->summands[nonzero].monomial->powers[0].unknown;
        const Polynomial *without =
            polynomial_assign(ctx, polynomial, unknown, system_natural(ctx, ZERO));
        const Num all = count_linear(ctx, search, polynomial, target, nonzero + 1);
        return num_subtract(ctx, all, count_linear(ctx, search, without, target, nonzero));
    }
    LinearSystem system = {0};
    build(ctx, &equation, target, &system);
    const Num count = linear_prepare(ctx, &system) ? linear_count(ctx, &system) : ZERO;
    linear_free(ctx, &system);
    vector_free(ctx, &equation.contributions);
    return count;
}

void search_linear(Context *ctx, Search *search, const Polynomial *polynomial,
                   const System *target) {
    if (finishing_goal(search) == GOAL_COUNT) {
        search_report_count(ctx, search, count_linear(ctx, search, polynomial, target, 0),
                            polynomial->count);
        return;
    }
    LinearEquation equation = {
        .visitor = {receive_values}, .search = search, .polynomial = polynomial};
    LinearSystem system = {0};
    build(ctx, &equation, target, &system);
    if (linear_prepare(ctx, &system)) {
        if (finishing_goal(search) == GOAL_FEWEST && next_nonzero(&equation, 0) == NOT_FOUND) {
            linear_fewest(ctx, &system, &equation.visitor);
        } else {
            linear_each(ctx, &system, &equation.visitor);
        }
    }
    linear_free(ctx, &system);
    vector_free(ctx, &equation.contributions);
}
