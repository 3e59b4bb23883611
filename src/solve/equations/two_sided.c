/* Unknowns on both sides. This is undecidable in general, so it is a search over sizes that either
 * the equation or the user bounds.
 *
 * Size respects sums and products, and so does the number of fixed points of each iterate. Each of
 * these measures turns the equation into one over the integers. */
#include "semiring/arithmetic.h"
#include "semiring/enumerate.h"
#include "semiring/measures.h"
#include "solve/equations/search.h"
#include "solve/integer/roots.h"

/* A measure is an iterate, whose fixed points are counted, or one of these. */
#define PERIODIC_STATES ZERO
#define ALL_STATES NUM(-1)

typedef struct {
    SystemVisitor visitor;
    Search *search;
    const Polynomial *sides[2];
    const Polynomial *monomials; /* has every monomial of either side */
    const Text *unknown;
    bool alone; /* it is the only unknown */
    IntegerPolynomial periodic;
} Sides;

static Num measure_coefficient(Context *ctx, const Polynomial *side, const Monomial *monomial,
                               Num measure) {
    for (size_t i = 0; i < side->count; i++) {
        if (side->summands[i].monomial == monomial) {
            const System *coefficient = side->summands[i].coefficient;
            return num_equal(measure, ALL_STATES) ? coefficient->size
                                                  : system_fixed_points(ctx, coefficient, measure);
        }
    }
    return ZERO;
}

static Num measure_difference(Context *ctx, const Sides *sides, const Monomial *monomial,
                              Num measure) {
    return num_subtract(ctx, measure_coefficient(ctx, sides->sides[0], monomial, measure),
                        measure_coefficient(ctx, sides->sides[1], monomial, measure));
}

/* With one unknown, its measure is a root of this. */
static IntegerPolynomial measured(Context *ctx, const Sides *sides, Num measure) {
    IntegerPolynomial difference = {0};
    for (size_t i = 0; i < sides->monomials->count; i++) {
        const Monomial *monomial = sides->monomials->summands[i].monomial;
        const Num coefficient = measure_difference(ctx, sides, monomial, measure);
        if (!num_is_zero(coefficient)) {
            vector_push(ctx, &difference, (IntegerTerm){monomial->degree, coefficient});
        }
    }
    return difference;
}

static bool try_value(Context *ctx, SystemVisitor *self, const System *value) {
    const Sides *sides = (const Sides *)self;
    Assignment *assignment = assignment_of(sides->search, sides->unknown);
    search_step(ctx);
    if (sides->alone &&
        !is_natural_root(ctx, &sides->periodic, system_periodic_states(ctx, value))) {
        return true;
    }
    assignment->system = value;
    search_sides(ctx, sides->search, polynomial_assign(ctx, sides->sides[0], sides->unknown, value),
                 polynomial_assign(ctx, sides->sides[1], sides->unknown, value));
    assignment->system = NULL;
    return !sides->search->stopped;
}

static void try_permutations(Context *ctx, Sides *sides, const System *value, Num length, Num room);

static void try_copies(Context *ctx, Sides *sides, const System *value, Term added, Num room) {
    const Num states = term_size(ctx, added);
    if (num_sign(added.count) > 0 && !num_less(room, states) && !sides->search->stopped) {
        try_permutations(ctx, sides, system_add(ctx, value, system_of_term(ctx, added)),
                         num_add(ctx, added.length, ONE), num_subtract(ctx, room, states));
    }
}

/* Tries each positive number of cycles of one length that its iterate allows. Returns whether it
 * allows none at all. */
static bool try_length(Context *ctx, Sides *sides, const System *value, Num length, Num room) {
    IntegerPolynomial fixed = measured(ctx, sides, length);
    const Num known = system_fixed_points(ctx, value, length);
    const bool may_skip = is_natural_root(ctx, &fixed, known);
    const NumList *roots = fixed.count ? natural_roots(ctx, &fixed) : NULL;
    vector_free(ctx, &fixed);
    for (size_t i = 0; roots && i < roots->count; i++) {
        const Num gain = num_subtract(ctx, roots->items[i], known);
        if (num_divides(ctx, length, gain)) {
            try_copies(ctx, sides, value, (Term){length, ctx->plain, num_divide(ctx, gain, length)},
                       room);
        }
    }
    const Num most = roots ? ZERO : num_divide(ctx, room, length);
    for (int64_t copies = 1; !num_less(most, NUM(copies)) && !sides->search->stopped; copies++) {
        try_copies(ctx, sides, value, (Term){length, ctx->plain, NUM(copies)}, room);
    }
    return may_skip;
}

/* Completes `value` with `room` more states on cycles at least this long. */
static void try_permutations(Context *ctx, Sides *sides, const System *value, Num length,
                             Num room) {
    check_stack(ctx);
    if (num_is_zero(room)) {
        try_value(ctx, &sides->visitor, value);
        return;
    }
    Region region = region_open(ctx);
    for (int64_t n = num_small(length); !num_less(room, NUM(n)) && !sides->search->stopped; n++) {
        search_step(ctx);
        region_reclaim(ctx, &region);
        if (!try_length(ctx, sides, value, NUM(n), room)) {
            return;
        }
    }
}

static bool has_transients(const Polynomial *polynomial) {
    for (size_t i = 0; i < polynomial->count; i++) {
        if (system_depth(polynomial->summands[i].coefficient)) {
            return true;
        }
    }
    return false;
}

/* Unrolls have no zero divisors, and the unroll of a sum of cycles is its size. So when no
 * coefficient has transients, the unroll of X is one of the roots: X is a sum of cycles. */
static void try_roots(Context *ctx, Sides *sides, const NumList *sizes) {
    const Problem *problem = sides->search->problem;
    for (size_t i = 0; i < sizes->count && !sides->search->stopped; i++) {
        if (problem->bounded && num_less(problem->bound, sizes->items[i])) {
            return;
        }
        if (has_transients(sides->monomials)) {
            each_system(ctx, FAMILY_ALL, sizes->items[i], WHOLE, &sides->visitor);
        } else {
            try_permutations(ctx, sides, system_natural(ctx, ZERO), ONE, sizes->items[i]);
        }
    }
}

/* When one side is at least as large as the other in every monomial, and larger in a power of each
 * unknown alone, no unknown exceeds the difference of the constants. */
static bool bound_from_sizes(Context *ctx, const Sides *sides, size_t unknown_count, Num *bound) {
    NameVector bounded = {0};
    int sign = 0;
    bool one_sign = true;
    Num constant = ZERO;
    for (size_t i = 0; i < sides->monomials->count; i++) {
        const Monomial *monomial = sides->monomials->summands[i].monomial;
        const Num difference = measure_difference(ctx, sides, monomial, ALL_STATES);
        if (!monomial->count) {
            constant = difference;
        } else if (!num_is_zero(difference)) {
            one_sign = one_sign && sign != -num_sign(difference);
            sign = num_sign(difference);
            if (monomial->count == 1) {
                polynomial_unknowns(
                    ctx, polynomial_term(ctx, system_natural(ctx, ONE), monomial->powers[0]),
                    &bounded);
            }
        }
    }
    vector_free(ctx, &bounded);
    *bound = sign > 0 ? num_negate(ctx, constant) : constant;
    return one_sign && bounded.count == unknown_count;
}

static void try_sizes(Context *ctx, Sides *sides, size_t unknown_count) {
    const Problem *problem = sides->search->problem;
    Num bound;
    if (bound_from_sizes(ctx, sides, unknown_count, &bound)) {
        bound = problem->bounded ? num_min(bound, problem->bound) : bound;
    } else if (problem->bounded) {
        bound = problem->bound;
    } else {
        fail(
            ctx, STATUS_LIMIT,
            "nothing bounds the size of a solution, and with unknowns on both sides the problem is "
            "undecidable in general; to search up to a size, end the equation with `up to 8`");
    }
    for (int64_t size = 0; !num_less(bound, NUM(size)) && !sides->search->stopped; size++) {
        each_system(ctx, FAMILY_ALL, NUM(size), WHOLE, &sides->visitor);
    }
}

void search_two_sided(Context *ctx, Search *search, const Polynomial *left,
                      const Polynomial *right) {
    StepListener *listener = search->listener;
    search->listener = NULL;
    const Polynomial *both = polynomial_add(ctx, left, right);
    NameVector unknowns = {0};
    polynomial_unknowns(ctx, both, &unknowns);
    Sides sides = {{try_value},         search, {left, right}, both, unknowns.items[0],
                   unknowns.count == 1, {0}};
    vector_free(ctx, &unknowns);
    IntegerPolynomial sizes = {0};
    if (sides.alone) {
        sides.periodic = measured(ctx, &sides, PERIODIC_STATES);
        sizes = measured(ctx, &sides, ALL_STATES);
    }
    const NumList *roots = sizes.count ? natural_roots(ctx, &sizes) : NULL;
    vector_free(ctx, &sizes);
    tell(ctx, listener, (Step){.kind = STEP_SIZES, .numbers = roots});
    if (roots) {
        try_roots(ctx, &sides, roots);
    } else {
        try_sizes(ctx, &sides, unknowns.count);
    }
    vector_free(ctx, &sides.periodic);
}
