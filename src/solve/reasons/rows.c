/* Reasons for linear equations. The copies of one component must agree on the two sides, which is a
 * row: an equation in the numbers of copies of the few components that can make it. Any rows that
 * conflict are a proof. They are sought among the components of the constants, and then among
 * whatever else those makers make.
 *
 * See also docs/algorithms-methods.md#reasons. */
#include "semiring/arithmetic.h"
#include "semiring/measures.h"
#include "solve/differences/candidates.h"
#include "solve/differences/program.h"
#include "solve/reasons/reason.h"

enum { MOST_ROWS = 48, MOST_COLUMNS = 256, MOST_SINGLE_ROWS = 1024 };

/* A row is a component in an equation, and a column one in an unknown. */
typedef VECTOR(Placed) Places;

typedef struct {
    const Problem *problem;
    Differences differences;
} Linear;

static void add_if_new(Context *ctx, Places *places, size_t owner, Term component) {
    tick_by(ctx, places->count);
    for (size_t i = 0; i < places->count; i++) {
        const Placed known = places->items[i];
        if (known.owner == owner && known.component.necklace == component.necklace &&
            num_equal(known.component.length, component.length)) {
            return;
        }
    }
    component.count = ONE;
    vector_push(ctx, places, (Placed){owner, component});
}

static const System *coefficient_of(Context *ctx, const Linear *linear, size_t equation, size_t u) {
    return polynomial_linear_term(ctx, linear->differences.items[equation],
                                  linear->problem->unknowns[u].name);
}

static const System *made_by(Context *ctx, const Linear *linear, size_t equation, Placed column) {
    return system_multiply(ctx, coefficient_of(ctx, linear, equation, column.owner),
                           system_of_term(ctx, column.component));
}

/* All of them, unless there are more than MOST_COLUMNS. */
static Places columns_of(Context *ctx, const Linear *linear, const Places *rows) {
    Places columns = {0};
    for (size_t i = 0; i < rows->count * linear->problem->unknown_count; i++) {
        const Placed row = rows->items[i % rows->count];
        const size_t u = i / rows->count;
        search_step(ctx);
        Bag makers = makers_of(ctx, row.component, coefficient_of(ctx, linear, row.owner, u));
        for (size_t k = 0; k < makers.terms.count && columns.count <= MOST_COLUMNS; k++) {
            const Term maker = makers.terms.items[k];
            if (!linear->problem->unknowns[u].shape.bare || maker.necklace == ctx->plain) {
                add_if_new(ctx, &columns, u, maker);
            }
        }
        bag_free(ctx, &makers);
    }
    return columns;
}

/* The rows as equations, with a letter for each column. */
static Draft equations_of(Context *ctx, const Linear *linear, const Places *rows,
                          const Places *columns) {
    Differences sums = {0};
    for (size_t r = 0; r < rows->count; r++) {
        const Placed row = rows->items[r];
        const System *constant =
            polynomial_constant_term(ctx, linear->differences.items[row.owner]);
        const Polynomial *sum =
            polynomial_constant(ctx, system_natural(ctx, system_copies(constant, row.component)));
        for (size_t c = 0; c < columns->count; c++) {
            const Num each =
                system_copies(made_by(ctx, linear, row.owner, columns->items[c]), row.component);
            const Power letter = {letter_for(ctx, c, columns->count), ONE};
            sum = polynomial_add(ctx, sum, polynomial_term(ctx, system_natural(ctx, each), letter));
        }
        vector_push(ctx, &sums, sum);
    }
    const Draft draft = draft_in_letters(ctx, &sums, linear->problem->schedule);
    vector_free(ctx, &sums);
    return draft;
}

static bool conflict(Context *ctx, const Linear *linear, const Places *rows) {
    Places columns = columns_of(ctx, linear, rows);
    bool conflicts = columns.count <= MOST_COLUMNS;
    if (conflicts) {
        Draft draft = equations_of(ctx, linear, rows, &columns);
        conflicts = is_soon_refuted(ctx, &draft.problem);
        draft_free(ctx, &draft);
    }
    vector_free(ctx, &columns);
    return conflicts;
}

/* Leaves just one row, if there is one that fails alone. */
static bool keep_a_single_row(Context *ctx, const Linear *linear, Places *rows) {
    for (size_t r = 0; r < rows->count; r++) {
        if (conflict(ctx, linear, &(Places){rows->items + r, 1, 1})) {
            rows->items[0] = rows->items[r];
            rows->count = 1;
            return true;
        }
    }
    return false;
}

/* False when no row is new. */
static bool add_what_is_made(Context *ctx, const Linear *linear, Places *rows) {
    const size_t before = rows->count;
    Places columns = columns_of(ctx, linear, rows);
    for (size_t i = 0; i < columns.count * linear->differences.count; i++) {
        const size_t equation = i / columns.count;
        const System *made = made_by(ctx, linear, equation, columns.items[i % columns.count]);
        for (size_t k = 0; k < made->count && rows->count < MOST_ROWS; k++) {
            add_if_new(ctx, rows, equation, made->terms[k]);
        }
    }
    vector_free(ctx, &columns);
    return rows->count > before;
}

/* Afterwards each row is needed. The latest go first, since they are furthest from the input. */
static void drop_needless_rows(Context *ctx, const Linear *linear, Places *rows) {
    Places others = {0};
    for (size_t dropped = rows->count; dropped-- && rows->count > 1;) {
        others.count = 0;
        for (size_t r = 0; r < rows->count; r++) {
            if (r != dropped) {
                vector_push(ctx, &others, rows->items[r]);
            }
        }
        if (conflict(ctx, linear, &others)) {
            const Places all = *rows;
            *rows = others;
            others = all;
        }
    }
    vector_free(ctx, &others);
}

static bool find_conflict(Context *ctx, const Linear *linear, Places *rows) {
    for (size_t e = 0; e < linear->differences.count; e++) {
        const System *constant = polynomial_constant_term(ctx, linear->differences.items[e]);
        for (size_t i = 0; i < MIN(constant->count, MOST_SINGLE_ROWS); i++) {
            add_if_new(ctx, rows, e, constant->terms[i]);
        }
    }
    if (keep_a_single_row(ctx, linear, rows)) {
        return true;
    }
    rows->count = MIN(rows->count, MOST_ROWS);
    while (rows->count < 2 || !conflict(ctx, linear, rows)) {
        if (!add_what_is_made(ctx, linear, rows)) {
            return false;
        }
    }
    drop_needless_rows(ctx, linear, rows);
    return true;
}

/* The products are shown where there is just one for each column. */
static void say_column(Context *ctx, const Linear *linear, Placed column, bool shows_product,
                       Reason *reason) {
    const Text *name = linear->problem->unknowns[column.owner].name;
    const System *component = system_of_term(ctx, column.component);
    SAY(reason, "copies of {a} in {x}", .system = component, .unknown = name);
    if (shows_product) {
        SAY(reason, "({f}*{a} = {b})", .factor = coefficient_of(ctx, linear, 0, column.owner),
            .system = component, .other_system = made_by(ctx, linear, 0, column));
    }
}

static void say_conflict(Context *ctx, const Linear *linear, const Places *rows,
                         const Places *columns, Reason *reason) {
    enum { MOST_PRODUCTS_SHOWN = 3 };
    const Problem *problem = linear->problem;
    SAY(reason, "Count the copies of");
    for (size_t r = 0; r < rows->count; r++) {
        SAY(reason, joint_before(r, rows->count));
        SAY(reason, problem->count > 1 ? "{a} in equation {n}" : "{a}",
            .system = system_of_term(ctx, rows->items[r].component),
            .number = NUM(rows->items[r].owner + 1));
    }
    const Polynomial *right = problem->equations[rows->items[0].owner].right;
    if (rows->count == 1 && polynomial_is_constant(right)) {
        SAY(reason, ", of which the constant side has {n}",
            .number =
                system_copies(polynomial_constant_term(ctx, right), rows->items[0].component));
    }
    SAY(reason, ". They can come only from");
    const bool shows_products = problem->count == 1 && columns->count <= MOST_PRODUCTS_SHOWN &&
                                polynomial_is_constant(problem->equations[0].right);
    for (size_t c = 0; c < columns->count; c++) {
        SAY(reason, joint_before(c, columns->count));
        SAY(reason, "{x}", .unknown = letter_for(ctx, c, columns->count));
        say_column(ctx, linear, columns->items[c], shows_products, reason);
    }
    Draft draft = equations_of(ctx, linear, rows, columns);
    SAY_OF(reason, &draft.problem, ". That gives {e}");
    say_why_no_numbers(ctx, &draft.problem, ZERO, reason);
    draft_free(ctx, &draft);
}

void by_conflicting_rows(Context *ctx, const Problem *problem, size_t room, Reason *reason) {
    enum { MOST_COLUMNS_SHOWN = 32 };
    (void)room;
    Linear linear = {problem, differences_of(ctx, problem)};
    Places rows = {0};
    if (num_is_one(differences_degree(&linear.differences)) && find_conflict(ctx, &linear, &rows)) {
        Places columns = columns_of(ctx, &linear, &rows);
        if (!columns.count) {
            SAY(reason,
                "One side has {a}, and no product of a coefficient with a value of its unknown has "
                "that component.",
                .system = system_of_term(ctx, rows.items[0].component));
        } else if (columns.count <= MOST_COLUMNS_SHOWN) {
            say_conflict(ctx, &linear, &rows, &columns, reason);
        }
        vector_free(ctx, &columns);
    }
    vector_free(ctx, &rows);
    vector_free(ctx, &linear.differences);
}
