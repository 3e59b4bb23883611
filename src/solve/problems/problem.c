/* A draft is one block: the unknowns, and then the equations. */
#include "solve/problems/problem.h"

#include "semiring/measures.h"

#include <string.h>

size_t position_of_unknown(const Problem *problem, const Text *name) {
    size_t u = 0;
    while (problem->unknowns[u].name != name) {
        u++;
    }
    return u;
}

/* A better solution, or the first, is welcome from any branch. */
bool admits_size(const Problem *problem, const Unknown *unknown, Num size) {
    const bool once_each = problem->goal == GOAL_ALL || problem->goal == GOAL_COUNT;
    return !exceeds_bound(unknown, size) && !(once_each && num_less(size, unknown->least)) &&
           !(unknown->shape.nonzero && num_is_zero(size));
}

bool admits_value(const Problem *problem, const Unknown *unknown, const System *value) {
    return admits_size(problem, unknown, value->size) &&
           !(unknown->shape.bare && system_depth(value)) &&
           (!unknown->shape.connected || system_is_connected(value));
}

bool admits_values(const Problem *problem, const NameVector *names, const System *const *values) {
    size_t u = 0;
    while (u < names->count &&
           admits_value(problem, unknown_named(problem, names->items[u]), values[u])) {
        u++;
    }
    return u == names->count;
}

Shape shapes_among(const Problem *problem, const NameVector *names) {
    Shape any = {false, false, false};
    for (size_t u = 0; u < names->count; u++) {
        const Shape own = unknown_named(problem, names->items[u])->shape;
        any = (Shape){any.nonzero || own.nonzero, any.connected || own.connected,
                      any.bare || own.bare};
    }
    return any;
}

Goal pursued_goal(const Problem *problem, bool sizes_vary) {
    bool sifted = problem->waiting || (problem->goal == GOAL_FEWEST && has_definitions(problem));
    for (size_t u = 0; u < problem->unknown_count; u++) {
        const Unknown *unknown = &problem->unknowns[u];
        const bool needs_states =
            unknown->shape.nonzero || (problem->goal == GOAL_COUNT && !may_be_zero(unknown));
        sifted |= sizes_vary && !unknown->value && (is_bounded(unknown) || needs_states);
    }
    return sifted ? GOAL_ALL : problem->goal;
}

bool stands_as_it_is(const Problem *problem, const NameVector *names, const System *const *values) {
    return !problem->waiting && !has_definitions(problem) && admits_values(problem, names, values);
}

Num least_components(Context *ctx, const Problem *problem) {
    Num components = ZERO;
    for (size_t u = 0; u < problem->unknown_count; u++) {
        const Unknown *unknown = &problem->unknowns[u];
        const System *part = unknown->definition
                                 ? polynomial_constant_term(ctx, unknown->definition)
                                 : unknown->value;
        components =
            num_add(ctx, components,
                    part ? system_component_count(ctx, part) : NUM(unknown->shape.nonzero));
    }
    return components;
}

Differences differences_of(Context *ctx, const Problem *problem) {
    Differences differences = {0};
    for (size_t e = 0; e < problem->count; e++) {
        vector_push(ctx, &differences,
                    difference_of(ctx, problem->equations[e].left, problem->equations[e].right));
    }
    return differences;
}

/* Its equations and unknowns are not yet set. */
static Draft blank_draft(Context *ctx, Problem problem) {
    const size_t bytes =
        problem.unknown_count * sizeof(Unknown) + (problem.count + problem.waiting) * sizeof(Sides);
    Unknown *unknowns = scratch_resize(ctx, NULL, bytes, 1);
    Draft draft = {problem, (Sides *)(unknowns + problem.unknown_count), unknowns};
    draft.problem.unknowns = draft.unknowns;
    draft.problem.equations = draft.equations;
    draft.problem.is_whole = false;
    draft.problem.listener = NULL;
    draft.problem.way = 0;
    return draft;
}

Draft draft_of(Context *ctx, const Problem *problem) {
    const Draft draft = blank_draft(ctx, *problem);
    memcpy(draft.unknowns, problem->unknowns, problem->unknown_count * sizeof(Unknown));
    memcpy(draft.equations, problem->equations,
           (problem->count + problem->waiting) * sizeof(Sides));
    return draft;
}

Draft draft_reduced(Context *ctx, const Problem *problem) {
    Draft draft = draft_of(ctx, problem);
    draft.problem.is_whole = problem->is_whole;
    draft.problem.listener = problem->listener;
    return draft;
}

Draft draft_of_part(Context *ctx, const Problem *problem, Selection equations, Selection unknowns) {
    Problem part = *problem;
    part.count = equations.count;
    part.unknown_count = unknowns.count;
    part.waiting = part.definition_count = 0;
    Draft draft = blank_draft(ctx, part);
    for (size_t e = 0; e < equations.count; e++) {
        draft.equations[e] = problem->equations[equations.positions[e]];
    }
    for (size_t u = 0; u < unknowns.count; u++) {
        draft.unknowns[u] = problem->unknowns[unknowns.positions[u]];
        draft.problem.definition_count += draft.unknowns[u].definition != NULL;
    }
    return draft;
}

Draft draft_of_waiting(Context *ctx, const Problem *problem) {
    Problem rest = *problem;
    rest.equations += problem->count;
    rest.count = problem->waiting;
    rest.waiting = 0;
    return draft_of(ctx, &rest);
}

/* No image of a value is larger than the value, so a bound still holds. */
Draft draft_of_image(Context *ctx, const Problem *problem, Image image) {
    Draft draft = draft_of(ctx, problem);
    draft.problem.waiting = 0;
    for (size_t e = 0; e < problem->count; e++) {
        draft.equations[e] = (Sides){polynomial_image(ctx, problem->equations[e].left, image),
                                     polynomial_image(ctx, problem->equations[e].right, image)};
    }
    for (size_t u = 0; u < problem->unknown_count; u++) {
        Unknown *unknown = &draft.unknowns[u];
        unknown->least = keeps_every_component(image) ? num_min(unknown->least, ONE) : ZERO;
        unknown->shape =
            keeps_every_component(image) ? unknown->shape : (Shape){.bare = unknown->shape.bare};
        if (unknown->definition) {
            draft_set_aside(ctx, &draft, u);
        }
    }
    return draft;
}

void draft_free(Context *ctx, Draft *draft) {
    scratch_free(ctx, draft->unknowns);
}

static void replace(Context *ctx, const Polynomial **polynomial, const Text *name,
                    const System *value, const Polynomial *definition) {
    if (*polynomial && !num_is_zero(polynomial_degree_in(*polynomial, name))) {
        *polynomial = value ? polynomial_assign(ctx, *polynomial, name, value)
                            : polynomial_substitute(ctx, *polynomial, &name, &definition, 1);
    }
}

static void settle(Context *ctx, Draft *draft, Unknown *unknown, const System *value,
                   const Polynomial *definition) {
    tick_by(ctx, draft->problem.count + draft->problem.definition_count + 1);
    for (size_t e = 0; e < draft->problem.count + draft->problem.waiting; e++) {
        replace(ctx, &draft->equations[e].left, unknown->name, value, definition);
        replace(ctx, &draft->equations[e].right, unknown->name, value, definition);
    }
    for (size_t u = 0; has_definitions(&draft->problem) && u < draft->problem.unknown_count; u++) {
        replace(ctx, &draft->unknowns[u].definition, unknown->name, value, definition);
    }
    unknown->value = value;
    unknown->definition = definition;
    draft->problem.definition_count += definition != NULL;
}

bool draft_assign(Context *ctx, Draft *draft, const Text *name, const System *value) {
    return draft_assign_at(ctx, draft, position_of_unknown(&draft->problem, name), value);
}

bool draft_assign_at(Context *ctx, Draft *draft, size_t position, const System *value) {
    Unknown *unknown = &draft->unknowns[position];
    const bool admitted = admits_value(&draft->problem, unknown, value);
    if (admitted) {
        settle(ctx, draft, unknown, value, NULL);
    }
    return admitted;
}

void draft_define(Context *ctx, Draft *draft, const Text *name, const Polynomial *definition) {
    ASSUME(num_is_zero(polynomial_degree_in(definition, name)));
    settle(ctx, draft, draft_unknown(draft, name), NULL, definition);
}

void draft_set_aside(Context *ctx, Draft *draft, size_t unknown) {
    draft->problem.definition_count -= draft->unknowns[unknown].definition != NULL;
    draft->unknowns[unknown].value = system_natural(ctx, ZERO);
    draft->unknowns[unknown].definition = NULL;
}

void draft_remove(Draft *draft, size_t equation) {
    ASSUME(equation < draft->problem.count);
    draft->problem.count--;
    memmove(draft->equations + equation, draft->equations + equation + 1,
            (draft->problem.count + draft->problem.waiting - equation) * sizeof(Sides));
}

void draft_put_off(Draft *draft, size_t equation) {
    ASSUME(equation < draft->problem.count);
    const Sides sides = draft->equations[equation];
    draft->problem.count--;
    draft->problem.waiting++;
    memmove(draft->equations + equation, draft->equations + equation + 1,
            (draft->problem.count - equation) * sizeof(Sides));
    draft->equations[draft->problem.count] = sides;
}
