/* The one table of the methods for equations, and what a method may call.
 *
 * A problem goes down the table to the first row that takes it. A row is asked only if the problem
 * has all the facts that it needs, and none of those under "unless"; it may still decline, by
 * returning false. Once it returns true, it has handed in all that the goal needs. It may pass
 * easier problems back to the table. The table in docs/equations.md has the same rows. */
#ifndef FDDS_SOLVE_EQUATIONS_METHODS_H
#define FDDS_SOLVE_EQUATIONS_METHODS_H

#include "solve/problems/facts.h"

typedef enum {
    REDUCES, /* it only rewrites the problem */
    DECIDES, /* given time, if what it passes back is decided */
    /* The same, but it may be hopeless, so the rows below get their chance after a turn. As it may
     * be cut short, it keeps the listener to itself. */
    TRIES
} Role;

/* ROW(function, name, role, needs, unless) */
/* clang-format off */
#define METHODS(ROW)                                                                               \
    ROW(cancelling,       "cancelling",         REDUCES, UNTIDY, 0)                                \
    ROW(free_unknowns,    "free unknowns",      REDUCES, SETTLED, 0)                               \
    ROW(paper,            "seeds",              DECIDES, 0,                                        \
        SEVERAL_EQUATIONS | SEVERAL_UNKNOWNS | TWO_SIDES)                                          \
    ROW(groups,           "groups",             REDUCES, SEVERAL_EQUATIONS | SEVERAL_UNKNOWNS, 0)  \
    ROW(substitution,     "substitution",       REDUCES, 0, RANKED)                                \
    ROW(zero_side,        "zero side",          REDUCES, ZERO_SIDE, 0)                             \
    ROW(refutation,       "refutation",         DECIDES, SEVERAL_UNKNOWNS, 0)                      \
    ROW(linear,           "parts",              DECIDES, 0, NONLINEAR | TWO_SIDES | ZERO_SIDE)     \
    ROW(marks,            "marks",              DECIDES, 0, TREES | TWO_SIDES | ZERO_SIDE)         \
    ROW(roots,            "roots",              DECIDES, 0, SEVERAL_UNKNOWNS)                      \
    ROW(values,           "values",             TRIES,   SEVERAL_UNKNOWNS | NONLINEAR | TREES,     \
        SEVERAL_EQUATIONS | TWO_SIDES | ZERO_SIDE)                                                 \
    ROW(elimination,      "elimination",        REDUCES, SEVERAL_EQUATIONS, LINEAR_AND_BARE)       \
    ROW(cycles_first,     "cycles first",       DECIDES, SEVERAL_UNKNOWNS | TREES,                 \
        TWO_SIDES | ZERO_SIDE)                                                                     \
    ROW(few_values,       "few values",         DECIDES, TWO_SIDES, 0)                             \
    ROW(cores,            "cores",              DECIDES, TWO_SIDES, SEVERAL_UNKNOWNS)              \
    ROW(few_first,        "few first",          TRIES,   SEVERAL_EQUATIONS | TREES,                \
        NONLINEAR | TREE_FACTORS | RANKED)                                                         \
    ROW(components,       "components",         DECIDES, LINEAR_AND_BARE, 0)                       \
    ROW(linked_trees,     "linked trees",       TRIES,   TREE_FACTORS, NONLINEAR)                  \
    ROW(some_first,       "some first",         REDUCES, SEVERAL_EQUATIONS, 0)                     \
    ROW(small_unknown,    "small unknown",      DECIDES, TWO_SIDES, 0)                             \
    ROW(all_linked_trees, "all linked trees",   DECIDES, WHOLE_PROBLEM | TREE_FACTORS, NONLINEAR)  \
    ROW(open_search,      "open search",        DECIDES, 0, 0)

#define METHOD_NUMBER(function, ...) METHOD_##function,
#define METHOD_PROTOTYPE(function, ...)                                                            \
    bool by_##function(Context *ctx, const Problem *problem, const Facts *facts);
typedef enum { METHODS(METHOD_NUMBER) METHOD_COUNT } MethodNumber;
METHODS(METHOD_PROTOTYPE)
/* clang-format on */

typedef struct Method {
    bool (*take)(Context *ctx, const Problem *problem, const Facts *facts);
    const char *name;
    Role role;
    unsigned needs, unless;
} Method;

extern const Method equation_methods[METHOD_COUNT];

typedef void Approach(Context *ctx, const Problem *problem);

/* Goes down the table. The second also frees the draft. */
void solve_problem(Context *ctx, const Problem *problem);
void solve_draft(Context *ctx, Draft *draft);
void solve_with_value(Context *ctx, const Problem *problem, const Text *name, const System *value);

/* The same; and if the problem owns its order, it is searched openly where a branch calls for it.
 */
void solve_whole(Context *ctx, const Problem *problem);

/* For another goal and visitor. Gives the tally that it had, closed. */
Tally solve_aside(Context *ctx, const Problem *problem, Approach *approach, Goal goal,
                  SolutionVisitor *visitor);

/* False when a turn was too short, and what it counted is then forgotten. Nothing may be listed
 * twice, so with GOAL_ALL it is only rehearsed for the first solutions, unheard. */
bool take_a_turn(Context *ctx, const Problem *problem, Approach *approach);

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

/* refutation.c: true only when the sizes or the marks prove that there is no solution. */
bool is_refuted(Context *ctx, const Problem *problem);

/* open_search.c, for a whole problem. The second is for GOAL_ONE, and may give up quietly. */
void search_openly(Context *ctx, const Problem *problem);
void look_for_small_solution(Context *ctx, const Problem *problem);

#endif
