/* Chooses the method for any number of equations. As many as possible go to one method, whose
 * search they all prune. The others wait, and are solved for each solution that it hands in. */
#include "solve/equations/methods.h"

#include "solve/equations/lengths_program.h"

void search_with_value(Context *ctx, Search *search, const Differences *differences,
                       const Text *unknown, const System *value) {
    Differences rest = differences_assigned(ctx, differences, unknown, value);
    assignment_of(search, unknown)->system = value;
    search_equations(ctx, search, &rest);
    assignment_of(search, unknown)->system = NULL;
    vector_free(ctx, &rest);
}

static bool has_constant_side(Context *ctx, const Polynomial *difference) {
    const Sides sides = sides_of(ctx, difference);
    return polynomial_is_constant(sides.left) || polynomial_is_constant(sides.right);
}

static size_t count_unknowns(Context *ctx, const Differences *differences) {
    NameVector unknowns = differences_unknowns(ctx, differences);
    vector_free(ctx, &unknowns);
    return unknowns.count;
}

static void search_one(Context *ctx, Search *search, const Differences *one) {
    const Sides sides = sides_of(ctx, one->items[0]);
    if (polynomial_is_constant(sides.right)) {
        search_constant_side(ctx, search, sides.left, polynomial_constant_term(ctx, sides.right));
    } else if (polynomial_is_constant(sides.left)) {
        search_constant_side(ctx, search, sides.right, polynomial_constant_term(ctx, sides.left));
    } else {
        search_two_sided(ctx, search, one);
    }
}

/* `waiting` receives those that wait already. */
static void search_before(Context *ctx, Search *search, Approach approach, const Differences *first,
                          Differences *waiting) {
    const Differences *outer = search->pending;
    for (size_t e = 0; outer && e < outer->count; e++) {
        vector_push(ctx, waiting, outer->items[e]);
    }
    search->pending = waiting->count ? waiting : NULL;
    approach(ctx, search, first);
    search->pending = outer;
}

/* An equation that says what one unknown is, in terms of the others. */
typedef struct {
    size_t equation;
    const Text *unknown;
    const Polynomial *value;
    bool is_natural; /* any values of the others give it one */
} Definition;

static bool defines(Context *ctx, const Polynomial *difference, Definition *definition) {
    const System *weight = polynomial_linear_term(ctx, difference, definition->unknown);
    const bool is_negative = weight == system_natural(ctx, NUM(-1));
    if (!is_negative && weight != system_natural(ctx, ONE)) {
        return false;
    }
    const Polynomial *term = polynomial_term(ctx, weight, (Power){definition->unknown, ONE});
    definition->value =
        is_negative ? difference_of(ctx, difference, term) : difference_of(ctx, term, difference);
    definition->is_natural = !sides_of(ctx, definition->value).right->count;
    return num_is_zero(polynomial_degree_in(definition->value, definition->unknown));
}

static Differences substituted(Context *ctx, const Differences *differences,
                               Definition definition) {
    Differences rest = {0};
    for (size_t e = 0; e < differences->count; e++) {
        if (e != definition.equation) {
            vector_push(ctx, &rest,
                        polynomial_substitute(ctx, differences->items[e], &definition.unknown,
                                              &definition.value, 1));
        }
    }
    return rest;
}

/* A natural definition loses nothing, and adds no false solution. So to count, the unknown only
 * needs to have some value. */
static void search_without(Context *ctx, Search *search, const Differences *differences,
                           Definition definition, const Differences *rest) {
    const Polynomial *unknown =
        polynomial_term(ctx, system_natural(ctx, ONE), (Power){definition.unknown, ONE});
    tell(ctx, search->listener,
         (Step){
             .kind = STEP_ELIMINATED, .polynomial = unknown, .other_polynomial = definition.value});
    Assignment *assignment = assignment_of(search, definition.unknown);
    if (definition.is_natural && finishing_goal(search) == GOAL_COUNT && !assignment->nonzero) {
        assignment->system = system_natural(ctx, ZERO);
        search_equations(ctx, search, rest);
        assignment->system = NULL;
        return;
    }
    Differences waiting = {0};
    vector_push(ctx, &waiting, differences->items[definition.equation]);
    search_before(ctx, search, search_equations, rest, &waiting);
    vector_free(ctx, &waiting);
}

/* A definition that subtracts is used only where it leaves one unknown with few roots. A single
 * term that subtracts is never used, since powers of systems assume that nothing does. */
static bool eliminate(Context *ctx, Search *search, const Differences *differences, bool natural) {
    NameVector unknowns = differences_unknowns(ctx, differences);
    bool done = false;
    for (size_t i = 0; !done && i < differences->count * unknowns.count; i++) {
        Definition definition = {i / unknowns.count, unknowns.items[i % unknowns.count], NULL,
                                 false};
        if (defines(ctx, differences->items[definition.equation], &definition) &&
            (natural ? definition.is_natural
                     : unknowns.count == 2 && definition.value->count > 1)) {
            Differences rest = substituted(ctx, differences, definition);
            done = natural || has_finitely_many_roots(ctx, &rest);
            if (done) {
                search_without(ctx, search, differences, definition, &rest);
            }
            vector_free(ctx, &rest);
        }
    }
    vector_free(ctx, &unknowns);
    return done;
}

/* Those with a constant side, or else those in just this unknown, go first. */
static bool search_some(Context *ctx, Search *search, const Differences *differences,
                        const Text *alone) {
    Differences parts[2] = {{0}, {0}};
    for (size_t e = 0; e < differences->count; e++) {
        const Polynomial *difference = differences->items[e];
        const bool first = alone ? !num_is_zero(polynomial_degree_in(difference, alone)) &&
                                       count_unknowns(ctx, &(Differences){&difference, 1, 1}) == 1
                                 : has_constant_side(ctx, difference);
        vector_push(ctx, &parts[!first], difference);
    }
    const bool useful = parts[0].count && (!alone || has_finitely_many_roots(ctx, &parts[0]));
    if (useful) {
        tell(ctx, search->listener,
             (Step){.kind = STEP_TOGETHER,
                    .number = NUM(parts[0].count),
                    .term.count = NUM(parts[1].count)});
        const bool jointly =
            !alone && parts[0].count > 1 && (!parts[1].count || count_unknowns(ctx, &parts[0]) > 1);
        search_before(ctx, search, jointly ? search_constant_sides : search_equations, &parts[0],
                      &parts[1]);
    }
    vector_free(ctx, &parts[0]);
    vector_free(ctx, &parts[1]);
    return useful;
}

static void search_several(Context *ctx, Search *search, const Differences *differences) {
    NameVector unknowns = differences_unknowns(ctx, differences);
    bool all_constant = true;
    for (size_t e = 0; e < differences->count; e++) {
        all_constant = all_constant && has_constant_side(ctx, differences->items[e]);
    }
    const bool by_program = !all_constant && is_linear_on_cycles(differences);
    const bool by_marks = all_constant && (!differences_depth(differences) ||
                                           num_is_one(differences_degree(differences)));
    bool done = is_whole(search) && is_refuted(ctx, differences, search->listener);
    if (!done && by_marks) {
        done = search_some(ctx, search, differences, NULL);
    } else if (!done && unknowns.count > 1) {
        done = by_program ? search->goal == GOAL_COUNT && eliminate(ctx, search, differences, true)
                          : eliminate(ctx, search, differences, true) ||
                                eliminate(ctx, search, differences, false) ||
                                search_some(ctx, search, differences, NULL);
        for (size_t u = 0; !done && !by_program && u < unknowns.count; u++) {
            done = search_some(ctx, search, differences, unknowns.items[u]);
        }
    }
    vector_free(ctx, &unknowns);
    if (!done) {
        search_two_sided(ctx, search, differences);
    }
}

void search_equations(Context *ctx, Search *search, const Differences *differences) {
    check_stack(ctx);
    Differences open = {0};
    bool possible = !search->stopped;
    for (size_t e = 0; possible && e < differences->count; e++) {
        const Polynomial *difference = differences->items[e];
        if (difference->count) {
            possible = !polynomial_is_constant(difference);
            vector_push(ctx, &open, difference);
        }
    }
    if (possible && !open.count) {
        search_report(ctx, search);
    } else if (possible) {
        (open.count == 1 ? search_one : search_several)(ctx, search, &open);
    }
    vector_free(ctx, &open);
}
