/* Peels small divisors off. The first that is found is irreducible. */
#include "solve/factor/factor.h"

#include "solve/factor/divisors.h"
#include "solve/univariate/one_unknown.h"
#include "solve/univariate/seeds.h"

typedef struct {
    DivisorVisitor visitor;
    const System **pair;
} FirstDivisor;

static bool keep_first(Context *ctx, DivisorVisitor *self, const System *divisor,
                       const System *cofactor) {
    (void)ctx;
    const System **pair = ((FirstDivisor *)self)->pair;
    pair[0] = divisor;
    pair[1] = cofactor;
    return false;
}

bool find_divisor(Context *ctx, const System *system, Num least, const System *pair[2]) {
    FirstDivisor first = {{keep_first}, pair};
    return num_less(ONE, system->size) && !each_small_divisor(ctx, system, least, &first.visitor);
}

bool is_irreducible(Context *ctx, const System *system) {
    const System *pair[2];
    return num_less(ONE, system->size) && !find_divisor(ctx, system, NUM(2), pair);
}

typedef struct {
    Task task;
    SystemVector *factors; /* the last is the part not yet factored */
} Peeling;

/* The first divisor found has no divisor half its size or less, so it is irreducible; nor has its
 * cofactor, where the search resumes. */
static void peel_factors(Context *ctx, Task *task) {
    SystemVector *factors = ((Peeling *)task)->factors;
    SystemsRoot held;
    systems_root_push(ctx, &held, factors);
    Region region = region_open(ctx);
    const System *pair[2];
    Num least = NUM(2);
    while (find_divisor(ctx, vector_last(factors), least, pair)) {
        vector_push(ctx, factors, pair[1]);
        factors->items[factors->count - 2] = pair[0];
        region_reclaim(ctx, &region);
        least = num_power(ctx, NUM(2), NUM(num_bits(pair[0]->size) - 1));
    }
    root_pop(ctx, &held.root);
}

bool system_factor(Context *ctx, const System *system, SystemVector *factors) {
    if (num_is_one(system->size)) {
        return true;
    }
    vector_push(ctx, factors, system);
    Peeling peeling = {{peel_factors}, factors};
    const bool finished = ends_within_limits(ctx, &peeling.task);
    /* They are in order already but for those of like size. */
    const size_t proved = factors->count - !finished;
    for (size_t i = 1; i < proved; i++) {
        for (size_t at = i;
             at && system_compare(ctx, factors->items[at], factors->items[at - 1]) < 0; at--) {
            const System *moved = factors->items[at];
            factors->items[at] = factors->items[at - 1];
            factors->items[at - 1] = moved;
        }
    }
    return finished;
}

typedef struct {
    DivisorVisitor visitor;
    SystemVector found;
} Gathering;

static bool keep_irreducible(Context *ctx, DivisorVisitor *self, const System *divisor,
                             const System *cofactor) {
    (void)cofactor;
    SystemVector *found = &((Gathering *)self)->found;
    if (is_irreducible(ctx, divisor)) {
        vector_push(ctx, found, divisor);
    }
    return true;
}

/* A part's least factor is among the small irreducible divisors of the whole. */
typedef struct {
    SystemVisitor cofactors;
    SystemVector dividing; /* those of them that divide the part, increasing */
    size_t first;          /* the next factor is none before this one */
    SystemVector *factors; /* chosen so far */
    FactorsVisitor *visitor;
} Level;

static bool factor_rest(Context *ctx, SystemVisitor *self, const System *part) {
    const Level *outer = (const Level *)self;
    Level level = {{factor_rest}, {0}, 0, outer->factors, outer->visitor};
    check_stack(ctx);
    for (size_t i = 0; i < outer->dividing.count; i++) {
        const System *divisor = outer->dividing.items[i];
        search_step(ctx);
        if (num_less(part->size, num_multiply(ctx, divisor->size, divisor->size))) {
            break;
        }
        if (num_divides(ctx, divisor->size, part->size) && some_quotient(ctx, part, divisor)) {
            vector_push(ctx, &level.dividing, divisor);
            level.first += i < outer->first;
        }
    }
    if (!level.dividing.count &&
        (!level.factors->count || system_compare(ctx, vector_last(level.factors), part) <= 0)) {
        vector_push(ctx, level.factors, part);
        level.visitor->visit(ctx, level.visitor, level.factors);
        level.factors->count--;
    }
    for (; level.first < level.dividing.count; level.first++) {
        const System *least = level.dividing.items[level.first];
        vector_push(ctx, level.factors, least);
        each_solution(ctx, times_unknown(ctx, least, ONE), part, &level.cofactors);
        level.factors->count--;
    }
    vector_free(ctx, &level.dividing);
    return true;
}

void each_factorization(Context *ctx, const System *system, FactorsVisitor *visitor) {
    SystemVector factors = {0};
    if (num_is_one(system->size)) {
        visitor->visit(ctx, visitor, &factors);
        return;
    }
    Gathering gathering = {.visitor = {keep_irreducible}};
    SystemsRoot held;
    systems_root_push(ctx, &held, &gathering.found);
    each_small_divisor(ctx, system, NUM(2), &gathering.visitor);
    Level all = {{factor_rest}, gathering.found, 0, &factors, visitor};
    sort_distinct_systems(ctx, all.dividing.items, all.dividing.count);
    factor_rest(ctx, &all.cofactors, system);
    root_pop(ctx, &held.root);
    vector_free(ctx, &gathering.found);
    vector_free(ctx, &factors);
}
