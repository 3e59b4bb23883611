/* Bounds the smaller factor of a system by factoring a polynomial over the integers.
 *
 * The fibre of a state after k steps is the set of states that k steps take to it. In a product,
 * the sizes of fibres multiply. Give each size an exponent, in such a way that exponents add when
 * sizes multiply, and give a state the sum of the exponents of its fibres after 1 to k steps. Now
 * add up, over all states, the size of the fibre times x to that sum. This polynomial multiplies
 * when systems do, and its value at 1 is the number of states.
 *
 * An irreducible factor g of the whole's polynomial divides the polynomial of one of the two
 * factors. That factor has at least |g(1)| states, so the other has at most size / |g(1)|. Each k
 * costs one pass over the distinct trees, and one call to FLINT.
 *
 * Terms and proofs are in docs/algorithms-factoring.md#by-fibres. */
#include "solve/factor/fibres.h"

#include "jobs/worker.h"
#include "numbers/transfer.h"
#include "semiring/measures.h"
#include "semiring/tree_list.h"

typedef struct {
    Num copies; /* states that have it */
    Num size;
    size_t exponent; /* summed over the steps so far, which keeps more fibres apart */
} Fibre;

typedef struct {
    const System *whole;
    TreeList list;
    VECTOR(size_t) children; /* their positions, tree by tree */
    Fibre *of_trees;         /* the copies are those of transient states */
    VECTOR(Fibre) periodic;  /* along one period of each component */
} Fibres;

static Fibre *fibre_of(const Fibres *fibres, const Tree *tree) {
    return &fibres->of_trees[tree_list_position(&fibres->list, tree)];
}

/* Works out how many states have each tree, and gives every state its fibre after no steps. */
static void count_copies(Context *ctx, Fibres *fibres) {
    const TreeList *list = &fibres->list;
    Num *as_sides = NEW_ARRAY(ctx, Num, list->trees.count);
    for (size_t i = 0; i < list->trees.count; i++) {
        const Tree *tree = list->trees.items[i];
        tick_by(ctx, tree->width);
        for (size_t k = 0; k < tree->width; k++) {
            vector_push(ctx, &fibres->children, tree_list_position(list, tree->children[k].tree));
        }
        fibres->of_trees[i] = (Fibre){ZERO, ONE, 0};
        as_sides[i] = ZERO;
    }
    for (size_t i = 0; i < fibres->whole->count; i++) {
        const Necklace *necklace = fibres->whole->terms[i].necklace;
        const Num weight = term_weight(ctx, fibres->whole->terms[i]);
        tick_by(ctx, necklace->period);
        for (size_t k = 0; k < necklace->period; k++) {
            Num *copies = &as_sides[tree_list_position(list, necklace->trees[k])];
            *copies = num_add(ctx, *copies, weight);
            vector_push(ctx, &fibres->periodic, (Fibre){weight, ONE, 0});
        }
    }
    for (size_t i = list->trees.count, edge = fibres->children.count; i--;) {
        const Tree *tree = list->trees.items[i];
        const Num all = num_add(ctx, as_sides[i], fibres->of_trees[i].copies);
        tick_by(ctx, tree->width);
        for (size_t k = tree->width; k--;) {
            Num *copies = &fibres->of_trees[fibres->children.items[--edge]].copies;
            *copies = num_add_product(ctx, *copies, all, tree->children[k].count);
        }
    }
    scratch_free(ctx, as_sides);
}

/* Each factor 2 counts 1, each factor 3 counts 2, and so on. Any weights would make exponents add
 * as sizes multiply; small ones keep the degree low. */
static size_t exponent_of(Context *ctx, Num size) {
    static const int primes[] = {2, 3, 5, 7, 11, 13, 17, 19};
    size_t exponent = 0;
    for (size_t i = 0; i < COUNT_OF(primes); i++) {
        for (; num_divides(ctx, NUM(primes[i]), size); exponent += i + 1) {
            size = num_divide(ctx, size, NUM(primes[i]));
        }
    }
    return exponent;
}

/* Gives the fibre its size after one more step, and counts its states. */
static void add_fibre(Context *ctx, NumVector *polynomial, Fibre *fibre, Num size) {
    fibre->size = size;
    tick_by(ctx, 16);
    if (num_is_zero(size)) {
        return;
    }
    fibre->exponent += exponent_of(ctx, size);
    while (polynomial->count <= fibre->exponent) {
        vector_push(ctx, polynomial, ZERO);
    }
    Num *coefficient = &polynomial->items[fibre->exponent];
    *coefficient = num_add_product(ctx, *coefficient, size, fibre->copies);
}

/* Moves every fibre on by one step, and returns the coefficients of the polynomial. A state's new
 * fibre is the union of its predecessors' old ones, so parents are updated before their
 * children. */
static NumVector take_a_step(Context *ctx, Fibres *fibres) {
    NumVector polynomial = {0};
    for (size_t i = fibres->list.trees.count, edge = fibres->children.count; i--;) {
        const Tree *tree = fibres->list.trees.items[i];
        Num size = ZERO;
        tick_by(ctx, tree->width);
        for (size_t k = tree->width; k--;) {
            size = num_add_product(ctx, size, tree->children[k].count,
                                   fibres->of_trees[fibres->children.items[--edge]].size);
        }
        add_fibre(ctx, &polynomial, &fibres->of_trees[i], size);
    }
    Fibre *fibre = fibres->periodic.items;
    for (size_t i = 0; i < fibres->whole->count; i++) {
        const Necklace *necklace = fibres->whole->terms[i].necklace;
        Num before = fibre[necklace->period - 1].size;
        for (size_t k = 0; k < necklace->period; k++, fibre++) {
            const Num size = num_add(ctx, before, fibre_of(fibres, necklace->trees[k])->size);
            before = fibre->size;
            add_fibre(ctx, &polynomial, fibre, size);
        }
    }
    return polynomial;
}

static Num value_at_one(Context *ctx, const NumVector *polynomial) {
    Num sum = ZERO;
    for (size_t i = 0; i < polynomial->count; i++) {
        sum = num_add(ctx, sum, polynomial->items[i]);
    }
    return sum;
}

/* The greatest value at 1 of its irreducible factors. */
static Num greatest_factor(Context *ctx, const NumVector *polynomial) {
    Packet request = {0};
    for (size_t i = 0; i < polynomial->count; i++) {
        pack_number(ctx, &request, polynomial->items[i]);
    }
    Packet reply = run_job(ctx, JOB_FACTORS_AT_ONE, "FLINT", &request);
    Num greatest = ONE;
    while (packet_has_more(&reply)) {
        greatest = num_max(greatest, num_absolute(ctx, unpack_number(ctx, &reply)));
    }
    packet_free(ctx, &reply);
    return greatest;
}

typedef struct {
    Task task;
    const System *whole;
    Num enough, bound;
} Bounding;

static void tighten_bound(Context *ctx, Task *task) {
    Bounding *bounding = (Bounding *)task;
    const System *whole = bounding->whole;
    Fibres fibres = {.whole = whole};
    tree_list_add_system(ctx, &fibres.list, whole);
    fibres.of_trees = NEW_ARRAY(ctx, Fibre, fibres.list.trees.count);
    count_copies(ctx, &fibres);
    for (uint32_t steps = (uint32_t)MIN(system_depth(whole), ctx->thresholds.steps_for_fibres);
         steps && num_less(bounding->enough, bounding->bound); steps--) {
        NumVector polynomial = take_a_step(ctx, &fibres);
        ASSUME(num_equal(value_at_one(ctx, &polynomial), whole->size));
        if (polynomial.count <= ctx->thresholds.degree_for_fibres) {
            bounding->bound = num_min(
                bounding->bound, num_divide(ctx, whole->size, greatest_factor(ctx, &polynomial)));
        }
        vector_free(ctx, &polynomial);
    }
    tree_list_free(ctx, &fibres.list);
    vector_free(ctx, &fibres.children);
    vector_free(ctx, &fibres.periodic);
    scratch_free(ctx, fibres.of_trees);
}

Num bound_by_fibres(Context *ctx, const System *whole, Num enough) {
    Bounding bounding = {{tighten_bound}, whole, enough, whole->size};
    if (num_bits(whole->size) <= ctx->thresholds.bits_for_fibres) {
        ends_well(ctx, &bounding.task);
    }
    return bounding.bound;
}
