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
    const Status status = protect(ctx, &peeling.task);
    if (status != STATUS_OK && status != STATUS_LIMIT) {
        fail_again(ctx, status);
    }
    /* They are in order already but for those of like size. */
    const size_t proved = factors->count - (status != STATUS_OK);
    for (size_t i = 1; i < proved; i++) {
        for (size_t at = i;
             at && system_compare(ctx, factors->items[at], factors->items[at - 1]) < 0; at--) {
            const System *moved = factors->items[at];
            factors->items[at] = factors->items[at - 1];
            factors->items[at - 1] = moved;
        }
    }
    return status == STATUS_OK;
}

typedef struct {
    DivisorVisitor divisors;
    SystemVisitor cofactors;
    const System *whole;
    bool reducible;
    SystemVector *factors; /* chosen so far */
    FactorsVisitor *visitor;
} Level;

static void factor_rest(Context *ctx, const System *whole, SystemVector *factors,
                        FactorsVisitor *visitor);

static bool may_follow(Context *ctx, const SystemVector *factors, const System *next) {
    return !factors->count || system_compare(ctx, vector_last(factors), next) <= 0;
}

static bool try_cofactor(Context *ctx, SystemVisitor *self, const System *cofactor) {
    const Level *level = OWNER(Level, cofactors, self);
    factor_rest(ctx, cofactor, level->factors, level->visitor);
    return true;
}

static bool try_least_factor(Context *ctx, DivisorVisitor *self, const System *divisor,
                             const System *cofactor) {
    (void)cofactor;
    Level *level = (Level *)self;
    level->reducible = true;
    if (may_follow(ctx, level->factors, divisor) && is_irreducible(ctx, divisor)) {
        vector_push(ctx, level->factors, divisor);
        each_solution(ctx, times_unknown(ctx, divisor, ONE), level->whole, &level->cofactors);
        level->factors->count--;
    }
    return true;
}

static void factor_rest(Context *ctx, const System *whole, SystemVector *factors,
                        FactorsVisitor *visitor) {
    check_stack(ctx);
    Level level = {{try_least_factor}, {try_cofactor}, whole, false, factors, visitor};
    each_small_divisor(ctx, whole, NUM(2), &level.divisors);
    if (!level.reducible && may_follow(ctx, factors, whole)) {
        vector_push(ctx, factors, whole);
        visitor->visit(ctx, visitor, factors);
        factors->count--;
    }
}

void each_factorization(Context *ctx, const System *system, FactorsVisitor *visitor) {
    SystemVector factors = {0};
    if (num_is_one(system->size)) {
        visitor->visit(ctx, visitor, &factors);
    } else {
        factor_rest(ctx, system, &factors, visitor);
    }
    vector_free(ctx, &factors);
}
