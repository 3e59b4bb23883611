/* Reasons that go through the values of one unknown, for a problem that is known to have no
 * solution. reason.h declares the two entries, and says how sentences are added.
 *
 * First the equation of sizes must leave some unknown only a few numbers of states. If a side is
 * constant, that also leaves the unknown only the components that divide one of that side. The
 * systems with those sizes and components are the cases. Any solution would be among them, so they
 * are all that must fail, and each does, since the whole has no solution. They are counted by a
 * formula or a linear count, without being listed. If they fit the `room`, which is a number of
 * paragraphs, each gets a reason of its own; otherwise only the first few do. So the cost is that
 * of at most `room` smaller reasons. If no unknown has few sizes, nothing is added to the reason.
 *
 * See also docs/algorithms-methods.md#reasons. */
#include "semiring/families/census.h"
#include "solve/differences/candidates.h"
#include "solve/differences/size_vectors.h"
#include "solve/equations/zeros.h"
#include "solve/factor/divisors.h"
#include "solve/integer/linear_search.h"
#include "solve/reasons/reason.h"

/* Counting all systems of a larger size would take long, and tell nothing. */
enum { MOST_COUNTED_STATES = 200 };
enum { MOST_SIZES = 64 }; /* different ones, of one unknown */
_Static_assert((int)MOST_SIZES < (int)MOST_COUNTED_STATES,
               "the sizes from 0 to a bound are all counted");

/* All that an unknown can be. */
typedef struct {
    const Unknown *unknown;
    const NumList *sizes;
    const System *components; /* one copy of each that it may have; NULL for any */
    const System *target;     /* the constant side that those come from */
    Num count;                /* of values; negative if they are not counted */
} Options;

/* If an unknown is multiplied only by what is not 0, each of its components divides one of a
 * constant side. */
static void find_components(Context *ctx, const Problem *problem, Options *options) {
    const Unknown *unknown = options->unknown;
    for (size_t e = 0; e < problem->count; e++) {
        const Sides sides = problem->equations[e];
        for (size_t i = 0; polynomial_is_constant(sides.right) && i < sides.left->count; i++) {
            const Monomial *monomial = sides.left->summands[i].monomial;
            if (!num_is_zero(monomial_exponent(monomial, unknown->name)) &&
                !possibly_zero(problem, monomial, unknown->name)) {
                options->target = polynomial_constant_term(ctx, sides.right);
                options->components = shaped_candidates(
                    ctx, unknown, candidates_in(ctx, sides.left, options->target, unknown->name));
                return;
            }
        }
    }
}

typedef struct {
    ValuesVisitor copies;
    SystemVisitor systems;
    LinearSystem system; /* with one row, for the size */
    Bag columns;
    SystemVector *values;
    size_t most;
} Picking;

static bool pick_system(Context *ctx, SystemVisitor *self, const System *value) {
    const Picking *picking = OWNER(Picking, systems, self);
    vector_push(ctx, picking->values, value);
    return picking->values->count < picking->most;
}

static bool pick_copies(Context *ctx, ValuesVisitor *self, const Num *copies) {
    Picking *picking = (Picking *)self;
    Bag bag = {0};
    for (size_t i = 0; i < picking->columns.terms.count; i++) {
        const Term term = picking->columns.terms.items[i];
        bag_add(ctx, &bag, (Term){term.length, term.necklace, copies[i]});
    }
    return pick_system(ctx, &picking->systems, bag_finish(ctx, &bag));
}

/* Counts the values of one size, and adds some to `values` until that has `most`. */
static Num pick_values(Context *ctx, const Options *options, Num size, SystemVector *values,
                       size_t most) {
    Picking picking = {{pick_copies}, {pick_system}, .values = values, .most = most};
    const Shape shape = options->unknown->shape;
    if (!options->components && shape.connected && shape.bare) {
        if (values->count < most) {
            vector_push(ctx, values, system_cycle(ctx, size));
        }
        return ONE;
    }
    if (!options->components || num_is_zero(size)) {
        if (values->count < most) {
            each_system(ctx, family_of(shape), size, WHOLE, &picking.systems);
        }
        return count_systems(ctx, family_of(shape), size);
    }
    linear_add_row(ctx, &picking.system, size);
    for (size_t i = options->components->count; i--;) {
        const Num states = term_size(ctx, options->components->terms[i]);
        if (shape.connected ? num_equal(states, size) : !num_less(size, states)) {
            linear_add_entry(ctx, &picking.system, 0, states);
            linear_end_column(ctx, &picking.system, true);
            bag_add(ctx, &picking.columns, options->components->terms[i]);
        }
    }
    const Num count =
        linear_prepare(ctx, &picking.system) ? linear_count(ctx, &picking.system) : ZERO;
    if (!num_is_zero(count) && values->count < most) {
        linear_each(ctx, &picking.system, &picking.copies);
    }
    linear_free(ctx, &picking.system);
    bag_free(ctx, &picking.columns);
    return count;
}

static Options options_of(Context *ctx, const Problem *problem, const Text *name,
                          const NumList *sizes) {
    const Unknown *unknown = unknown_named(problem, name);
    Options options = {unknown, sizes, .count = ZERO};
    find_components(ctx, problem, &options);
    const Num largest = sizes->count ? sizes->items[sizes->count - 1] : ZERO;
    if (!options.components && num_less(NUM(MOST_COUNTED_STATES), largest)) {
        options.count = NUM(-1);
        return options;
    }
    Bag fitting = {0};
    for (size_t i = 0; options.components && i < options.components->count; i++) {
        if (!num_less(largest, term_size(ctx, options.components->terms[i]))) {
            bag_add(ctx, &fitting, options.components->terms[i]);
        }
    }
    options.components = options.components ? bag_finish(ctx, &fitting) : NULL;
    for (size_t i = 0; i < sizes->count; i++) {
        options.count = num_add(ctx, options.count,
                                pick_values(ctx, &options, sizes->items[i], &(SystemVector){0}, 0));
    }
    return options;
}

static void say_components(Context *ctx, const Options *options, Reason *reason) {
    enum { MOST_NAMED = 6 };
    const size_t count = options->components->count;
    if (!count) {
        SAY(reason, "Each component of {x} must divide one of {b}, and none that does is so small.",
            .unknown = options->unknown->name, .other_system = options->target);
    } else if (count > MOST_NAMED) {
        SAY(reason,
            "Each component of {x} must divide one of {b}, which leaves {n} that are small enough.",
            .unknown = options->unknown->name, .other_system = options->target,
            .number = NUM(count));
    } else {
        SAY(reason, "Each component of {x} must divide one of {b}, which leaves",
            .other_system = options->target, .unknown = options->unknown->name);
        for (size_t i = 0; i < count; i++) {
            SAY(reason, joint_before(i, count));
            SAY(reason, "{a}", .system = system_of_term(ctx, options->components->terms[i]));
        }
        SAY(reason, ".");
    }
}

static void list_options(Context *ctx, const Problem *problem, const Options *options, size_t room,
                         Reason *reason) {
    enum { FIRST_FEW = 3 };
    const Text *name = options->unknown->name;
    const bool shows_all = !num_less(NUM(MAX(room, 1)), options->count);
    const size_t shown =
        shows_all ? (size_t)num_small(options->count) : MAX(MIN(room / FIRST_FEW, FIRST_FEW), 1);
    if (options->components && options->sizes->count &&
        !num_is_zero(options->sizes->items[options->sizes->count - 1])) {
        say_components(ctx, options, reason);
    }
    if (!shown && options->components && options->components->count) {
        SAY(reason, "No {x} of that size is made of those.", .unknown = name);
    } else if (!shows_all) {
        reason->leaves_cases_out = true;
        SAY(reason,
            shown > 1 ? "There are {n} cases for {x}, which the solver has all ruled out. These "
                        "are the first {m}."
                      : "There are {n} cases for {x}, which the solver has all ruled out. This is "
                        "the first.",
            .number = options->count, .other_number = NUM(shown), .unknown = name);
    }
    SystemVector values = {0};
    SystemsRoot held;
    systems_root_push(ctx, &held, &values);
    for (size_t i = 0; i < options->sizes->count && values.count < shown; i++) {
        pick_values(ctx, options, options->sizes->items[i], &values, shown);
    }
    root_pop(ctx, &held.root);
    for (size_t i = 0; i < values.count; i++) {
        Draft draft = draft_of(ctx, problem);
        SAY_CASE(reason, "Case {x} = {a}.", .unknown = name, .system = values.items[i]);
        const bool is_admitted = draft_assign(ctx, &draft, name, values.items[i]);
        ASSUME(is_admitted);
        add_reason_for_the_rest(ctx, &draft.problem, room / values.count, reason, 1);
        draft_free(ctx, &draft);
        reason->has_cases = true;
    }
    vector_free(ctx, &values);
}

void list_values_of_size(Context *ctx, const Problem *problem, const Text *name, Num size,
                         size_t room, Reason *reason) {
    const Options options = options_of(ctx, problem, name, num_list(ctx, &size, 1));
    list_options(ctx, problem, &options, room, reason);
}

typedef struct {
    SizeHunt hunt;
    Root root;
    const Problem *problem;
    NumVector found; /* a size for each unknown, for one solution after another */
} Sizing;

static void trace_sizing(const Root *root) {
    const Sizing *sizing = OWNER(Sizing, root, root);
    mark_numbers(sizing->found.items, sizing->found.count);
}

static bool keep_sizes(Context *ctx, SizeHunt *hunt, const Num *sizes) {
    Sizing *sizing = (Sizing *)hunt;
    bool fits = true;
    for (size_t u = 0; u < hunt->count; u++) {
        fits &= !exceeds_bound(unknown_named(sizing->problem, hunt->unknowns[u]), sizes[u]);
    }
    for (size_t u = 0; fits && u < hunt->count; u++) {
        vector_push(ctx, &sizing->found, sizes[u]);
    }
    return true;
}

/* For each unknown, the sizes that it has in the solutions of the equation of sizes. False when
 * those may never end. */
static bool find_sizes(Context *ctx, const Problem *problem, const NameVector *names,
                       const NumList **sizes) {
    enum { MOST_BOXES = 1024 };
    Differences differences = differences_of(ctx, problem);
    Differences naturals = differences_image(ctx, &differences, SIZE_IMAGE);
    Num *least = NEW_ARRAY(ctx, Num, names->count);
    for (size_t u = 0; u < names->count; u++) {
        least[u] = unknown_named(problem, names->items[u])->least;
    }
    Sizing sizing = {
        {keep_sizes, &naturals, names->items, names->count, MOST_BOXES, .least = least},
        .problem = problem};
    root_push(ctx, &sizing.root, trace_sizing);
    const bool has_ended = num_less(differences_degree(&naturals), NUM(MOST_DEGREE_IN_BOXES)) &&
                           each_size_vector(ctx, &sizing.hunt);
    root_pop(ctx, &sizing.root);
    for (size_t u = 0; has_ended && u < names->count; u++) {
        NumVector own = {0};
        for (size_t i = u; i < sizing.found.count; i += names->count) {
            vector_push(ctx, &own, sizing.found.items[i]);
        }
        sizes[u] = distinct_numbers(ctx, &own);
    }
    vector_free(ctx, &sizing.found);
    scratch_free(ctx, least);
    vector_free(ctx, &naturals);
    vector_free(ctx, &differences);
    return has_ended;
}

static void say_sizes(Context *ctx, const Problem *problem, const Options *options,
                      Reason *reason) {
    enum { MOST_LISTED = 6 };
    const NumList *sizes = options->sizes;
    SAY(reason, "Counting states gives");
    for (size_t e = 0; e < problem->count; e++) {
        SAY(reason, joint_before(e, problem->count));
        SAY(reason, "{p} = {q}",
            .polynomial = polynomial_image(ctx, problem->equations[e].left, SIZE_IMAGE),
            .other_polynomial = polynomial_image(ctx, problem->equations[e].right, SIZE_IMAGE));
    }
    if (is_bounded(options->unknown)) {
        SAY(reason, "up to {n}", .number = options->unknown->most);
    }
    SAY(reason,
        !sizes->count                ? ", which no natural numbers satisfy."
        : sizes->count > MOST_LISTED ? ", so {x} has one of {m} sizes, up to {n} states."
                                     : ", so {x} has {l} state{s}.",
        .unknown = options->unknown->name, .numbers = sizes, .other_number = NUM(sizes->count),
        .number = sizes->count ? sizes->items[sizes->count - 1] : ZERO);
}

/* Takes the unknown that has the fewest values. */
static void list_by_exact_sizes(Context *ctx, const Problem *problem, const NameVector *names,
                                const NumList *const *sizes, size_t room, Reason *reason) {
    Draft sized = draft_of(ctx, problem);
    for (size_t u = 0; u < names->count; u++) {
        if (sizes[u]->count && !num_is_zero(sizes[u]->items[0])) {
            draft_unknown(&sized, names->items[u])->least = ONE;
        }
    }
    Options best = {.count = NUM(-1)};
    for (size_t u = 0; u < names->count; u++) {
        const Options options = sizes[u]->count > MOST_SIZES
                                    ? best
                                    : options_of(ctx, &sized.problem, names->items[u], sizes[u]);
        if (num_sign(options.count) >= 0 &&
            (num_sign(best.count) < 0 || num_less(options.count, best.count))) {
            best = options;
        }
    }
    if (best.unknown) {
        say_sizes(ctx, problem, &best, reason);
        list_options(ctx, problem, &best, room, reason);
    }
    draft_free(ctx, &sized);
}

/* One of some unknowns is small, whatever the others are. */
static void list_by_a_bound(Context *ctx, const Problem *problem, const SizeBound *bound,
                            size_t room, Reason *reason) {
    const NameVector *names = &bound->unknowns;
    const bool is_given =
        names->count && num_equal(unknown_named(problem, names->items[0])->most, bound->most);
    SAY(reason,
        is_given ? "The question says that" : "Comparing the sizes of the sides shows that");
    for (size_t u = 0; u < names->count; u++) {
        SAY(reason, u ? "or {x}" : "{x}", .unknown = names->items[u]);
    }
    SAY(reason,
        !names->count              ? "they never agree."
        : num_is_zero(bound->most) ? "is 0."
                                   : "has at most {n} state{s}.",
        .number = bound->most);
    for (size_t u = 0; u < names->count; u++) {
        NumVector sizes = {0};
        for (Num size = unknown_named(problem, names->items[u])->least;
             !num_less(bound->most, size); size = num_add(ctx, size, ONE)) {
            vector_push(ctx, &sizes, size);
        }
        const Options options =
            options_of(ctx, problem, names->items[u], num_list_finish(ctx, &sizes));
        if (u) {
            add_sentence(
                ctx, reason, NULL,
                (Step){.words = "Now let {x} be the small one.", .unknown = names->items[u]});
        }
        if (!options.sizes->count) {
            SAY(reason, "But {x} may not be 0.", .unknown = names->items[u]);
        }
        list_options(ctx, problem, &options, room / names->count, reason);
    }
}

void by_cases_of_values(Context *ctx, const Problem *problem, size_t room, Reason *reason) {
    Facts facts = facts_of(ctx, problem);
    const NumList **sizes = NEW_ARRAY(ctx, const NumList *, facts.unknowns.count);
    if (find_sizes(ctx, problem, &facts.unknowns, sizes)) {
        list_by_exact_sizes(ctx, problem, &facts.unknowns, sizes, room, reason);
    } else {
        SizeBound bound = bound_on_an_unknown(ctx, problem, &facts);
        if (num_sign(bound.most) >= 0 && !num_less(NUM(MOST_SIZES), bound.most)) {
            list_by_a_bound(ctx, problem, &bound, room, reason);
        }
        vector_free(ctx, &bound.unknowns);
    }
    scratch_free(ctx, sizes);
    vector_free(ctx, &facts.unknowns);
}
