/* The one table of the methods for equations, and what a method may call.
 *
 * A method is two functions. The first looks at a problem and says how the method fits it. The
 * second solves the problem, and may pass easier ones back to solve_problem(). It returns true once
 * it has handed in all that the goal needs. If it finds that it cannot settle the problem, it
 * returns false, or calls tally_unending() if it has already counted or listed something.
 *
 * Which method runs, and for how long, is decided in schedule.c alone. The table in
 * docs/algorithms-methods.md has the same rows. */
#ifndef FDDS_SOLVE_EQUATIONS_METHODS_H
#define FDDS_SOLVE_EQUATIONS_METHODS_H

#include "solve/differences/refutation.h"
#include "solve/differences/size_bounds.h"
#include "solve/problems/facts.h"

typedef enum {
    DOES_NOT_APPLY,
    REDUCES, /* it rewrites the problem into an easier one with the same solutions */
    DECIDES, /* in polynomial time, or it is at least plain that no search could do better */
    SPLITS,  /* into cases that are each easier for any search, so no other search is needed */
    SEARCHES /* it ends, but may take exponential time */
} Role;

/* A hope is a way that often settles a problem soon, but may never, so it gets only some turns. The
 * problem's `way` is 0 when the method is called for its role, and else the number of the hope. */
typedef struct {
    Role role;
    size_t hopes;
} Fit;

static inline Fit fit_if(bool applies, Role role) {
    return (Fit){applies ? role : DOES_NOT_APPLY, 0};
}

/* Every row but the first two may assume that the equations are tidy, and that there is one. The
 * order of the searches changes only the time, and which solutions come first. */
/* clang-format off */
#define METHODS(ROW)                      \
    ROW(cancelling,    "cancelling")      \
    ROW(free_unknowns, "free unknowns")   \
    ROW(connected,     "connected")       \
    ROW(seeds,         "seeds")           \
    ROW(groups,        "groups")          \
    ROW(zeros,         "zeros")           \
    ROW(parts,         "parts")           \
    ROW(marks,         "marks")           \
    ROW(values,        "values")          \
    ROW(elimination,   "elimination")     \
    ROW(cycles_first,  "cycles first")    \
    ROW(some_first,    "some first")      \
    ROW(substitution,  "substitution")    \
    ROW(roots,         "roots")           \
    ROW(components,    "components")      \
    ROW(small_unknown, "small unknown")   \
    ROW(open_search,   "open search")     \
    ROW(images,        "images")

#define METHOD_NUMBER(function, name) METHOD_##function,
#define METHOD_PROTOTYPES(function, name)                                                          \
    Fit fit_of_##function(Context *ctx, const Problem *problem, const Facts *facts);               \
    bool by_##function(Context *ctx, const Problem *problem, const Facts *facts);
typedef enum { METHODS(METHOD_NUMBER) METHOD_COUNT } MethodNumber;
METHODS(METHOD_PROTOTYPES)
/* clang-format on */

typedef struct {
    const char *name;
    Fit (*fit)(Context *ctx, const Problem *problem, const Facts *facts);
    bool (*solve)(Context *ctx, const Problem *problem, const Facts *facts);
} Method;

extern const Method equation_methods[METHOD_COUNT];

/* A bit for each row. */
typedef uint32_t MethodSet;

/* One for a question and all its branches. */
typedef struct Schedule {
    /* For tests. */
    const MethodNumber *order; /* of the turns; NULL for that of the table */
    const Method *forced;      /* may be NULL; it takes the whole problem alone if it can */

    /* What became of the whole problem. It is kept up to date, for when a limit stops the work. */
    MethodSet tried, settled_by;
    bool is_solvable;   /* a solution is known, though it could not be counted */
    bool was_cut_short; /* a list is not known to be complete */
    double least_size;  /* no solution that was not found has fewer states in all */

    uint64_t first_turn;
    uint64_t look_ahead; /* the steps for which a listing is rehearsed */
} Schedule;

/* The most steps that a hope gets in one turn. Beyond that, the answer is "undecided". */
enum { PATIENCE = 1 << 17 };

typedef void Approach(Context *ctx, const Problem *problem);

/* The second also frees the draft. */
void solve_problem(Context *ctx, const Problem *problem);
void solve_draft(Context *ctx, Draft *draft);
void solve_with_value(Context *ctx, const Problem *problem, const Text *name, const System *value);

/* For another goal and visitor, which may be NULL. Gives the tally that it had, closed. */
Tally solve_aside(Context *ctx, const Problem *problem, Goal goal, SolutionVisitor *visitor);

/* The names of the methods, with commas. */
enum { METHOD_NAMES_CAPACITY = 256 };
void name_methods(char names[METHOD_NAMES_CAPACITY], MethodSet methods);

/* Hands in values that solve the equations which do not wait; NULL leaves an unknown free. For a
 * count, they may stand for so many solutions with the same sizes. */
void hand_in(Context *ctx, const Problem *problem, const NameVector *names,
             const System *const *values, Num times);

static inline void hand_in_value(Context *ctx, const Problem *problem, const Text *name,
                                 const System *value, Num times) {
    hand_in(ctx, problem, &(NameVector){&name, 1, 1}, &value, times);
}

/* So many ways to give these unknowns values, where no size matters and nothing waits. */
void hand_in_count(Context *ctx, const Problem *problem, const NameVector *names, Num count);

/* For `solve steps`. Step in solve/univariate/steps.h says what the words may hold. */
#define EXPLAIN(ctx, problem, ...)                                                                 \
    ((problem)->listener                                                                           \
         ? tell(ctx, (problem)->listener, (Step){.kind = STEP_WORDS, .words = __VA_ARGS__})        \
         : (void)0)

/* images.c */
bool is_refuted(Context *ctx, const Problem *problem, Refuter *refute, Refutation *refutation);

/* Also images.c: the cases for the one cycle of a connected unknown. connected_unknown() gives
 * NULL if there is no such unknown. The lengths that matter are the divisors of L, the lcm of
 * the coefficients' lengths. In case i the cycle's length is item i of those, and the draft is
 * the image on cycles, with that cycle for the unknown. In one more case, i = count, the length
 * does not divide L, and the draft is the image on the lengths that do, in which the unknown is
 * 0. */
const Text *connected_unknown(const Problem *problem, const Facts *facts);
const NumList *lengths_that_matter(Context *ctx, const Problem *problem);
Draft draft_with_one_cycle(Context *ctx, const Problem *problem, const Text *name,
                           const NumList *lengths, size_t i);

/* small_unknown.c: the best bound that `up to` or the sizes give, which is negative if there is
 * none. The caller frees its names. */
SizeBound bound_on_an_unknown(Context *ctx, const Problem *problem, const Facts *facts);

/* substitution.c: the unknown that is all of this side and is not in the other, or NULL. */
const Unknown *alone_on(Context *ctx, const Problem *problem, const Polynomial *side,
                        const Polynomial *other);

/* substitution.c: counts as steps what it would take to put the value in, before that is done. */
void charge_substitution(Context *ctx, const Polynomial *polynomial, const Text *name,
                         const Polynomial *value);

/* open_search.c: all solutions of a whole problem, by increasing total size. */
void list_by_sizes(Context *ctx, const Problem *problem);

/* cores.c: the part of `roots` for sides that unroll alike. */
void search_cores(Context *ctx, const Problem *problem, const Differences *differences,
                  const NameVector *unknowns);

#endif
