/* Finds the unrolls that a divisor can have. The unroll of a system is the multiset of the spines
 * of its periodic states, and that of a product has the products of all pairs of spines. The two
 * factors are called left and right, and only the left has a budget of states.
 *
 * This is long division with both factors unknown. Products keep the order of spines, so the
 * greatest spine of the whole is the product of the factors' greatest, their leading spines.
 * spine_splits.h gives the choices for those. From then on, the greatest spine that is not yet
 * explained is the leading spine of one factor times a new spine of the other, which is a quotient.
 * A move shares its copies between those two cases, and subtracts all the new products. The numbers
 * of periodic states multiply too, so they are chosen at the start, and the left factor is complete
 * when it has its number.
 *
 * The moves can be exponentially many, so a long search adds one more test. Let s be the shortest
 * length of the whole. The parts of the factors on cycles whose length divides s multiply to that
 * part of the whole, which is a smaller problem. Its answers are called floors, and the two factors
 * must contain one pair of them.
 *
 * Terms and proofs are in docs/algorithms-factoring.md#splitting-the-unroll. */
#include "solve/factor/unroll_splits.h"

#include "base/memo.h"
#include "semiring/arithmetic.h"
#include "semiring/measures.h"
#include "solve/division/order.h"
#include "solve/division/quotient.h"
#include "solve/factor/spine_splits.h"
#include "solve/factor/tree_splits.h"

typedef struct {
    VECTOR(Term) terms;
    Spine lead;
    Num room; /* periodic states still to come */
} Factor;

/* The greatest spine that is left is shared between new terms of the two factors. */
typedef struct {
    size_t at; /* where that spine is in `rest` */
    const Necklace *for_left, *for_right;
    Sharing sharing;
    Term left, right;  /* the share that is being tried */
    size_t first_gain; /* what that took from `rest` begins here in `gains` */
} Move;

typedef struct {
    SplitVisitor visitor;
    Held held;
    const System *whole;
    size_t moves;
    const SystemList *floors; /* a left and a right in turn; NULL while they are not known */
    Bag rest;                 /* what is not yet explained, greatest spine first */
    Num periodic_states, budget;
    Factor left, right;
    Num spare;          /* states that the left may still take */
    VECTOR(Move) stack; /* not recursion, since there may be a move for each component */
    VECTOR(Term) gains;
    SystemVisitor *receiver;
} Splitting;

static Term term_of(const Necklace *necklace, Num weight) {
    return (Term){NUM(necklace ? necklace->period : 1), necklace, weight};
}

static Terms terms_so_far(const Factor *factor) {
    return (Terms){factor->terms.items, factor->terms.count};
}

static void push_term(Context *ctx, Factor *factor, Term term) {
    if (!num_is_zero(term.count)) {
        vector_push(ctx, &factor->terms, term);
        factor->room = num_subtract(ctx, factor->room, num_multiply(ctx, term.count, term.length));
    }
}

static void pop_term(Context *ctx, Factor *factor, Term term) {
    if (!num_is_zero(term.count)) {
        factor->terms.count--;
        factor->room = num_add_product(ctx, factor->room, term.count, term.length);
    }
}

/* Greatest spine first. */
static Bag unrolled_in_order(Context *ctx, const System *system) {
    Bag unsorted = {0};
    for (size_t i = 0; i < system->count; i++) {
        bag_add(ctx, &unsorted, term_unrolled(ctx, system->terms[i]));
    }
    sort_by_spine(ctx, unsorted.terms.items, unsorted.terms.count);
    Bag sorted = {0};
    bag_add_all(ctx, &sorted, bag_terms(&unsorted));
    bag_free(ctx, &unsorted);
    return sorted;
}

/* Long division; NULL when there is no quotient. */
static const System *unroll_quotient(Context *ctx, const System *system, const System *divisor) {
    const Lead lead = leading_spine(ctx, terms_of(divisor), ZERO);
    Bag rest = unrolled_in_order(ctx, system);
    Bag quotient = {0};
    bool divides = true;
    for (size_t at = 0; divides && at < rest.terms.count; at++) {
        const Term top = rest.terms.items[at];
        if (num_is_zero(top.count)) {
            continue;
        }
        const Spine spine = spine_quotient(ctx, greatest_spine(ctx, top.necklace), lead.spine);
        divides = spine_is_greatest(ctx, spine) && num_divides(ctx, lead.weight, top.count);
        if (divides) {
            const Term found = term_of(spine.necklace, num_divide(ctx, top.count, lead.weight));
            bag_add(ctx, &quotient, found);
            const System *made =
                system_unrolled(ctx, system_multiply(ctx, divisor, system_of_term(ctx, found)));
            divides = !bag_remove_all(ctx, &rest, terms_of(made));
        }
    }
    bag_free(ctx, &rest);
    const System *result = bag_finish(ctx, &quotient);
    return divides ? result : NULL;
}

/* The floors. NULL when all cycles have the same length, since that problem would be no smaller. */
static const SystemList *splits_of_shortest(Context *ctx, const System *whole, Num budget) {
    const System *part = system_dividing(ctx, whole, whole->terms[0].length);
    if (part == whole) {
        return NULL;
    }
    const SystemList *lefts = unroll_divisors(ctx, part, budget);
    SystemVector floors = {0};
    for (size_t i = 0; i < lefts->count; i++) {
        const System *right = unroll_quotient(ctx, part, lefts->items[i]);
        if (right) {
            vector_push(ctx, &floors, lefts->items[i]);
            vector_push(ctx, &floors, right);
        }
    }
    return system_list_finish(ctx, &floors);
}

/* Whether the factor can still come to contain the floor. Its terms are found greatest first, so it
 * will get no more of a necklace that it has, and none that is greater than its last. */
static bool can_contain(Context *ctx, const Factor *factor, const System *floor) {
    Num lacking = ZERO;
    tick_by(ctx, floor->count * factor->terms.count);
    for (size_t i = 0; i < floor->count; i++) {
        const Term term = floor->terms[i];
        size_t at = 0;
        while (at < factor->terms.count && factor->terms.items[at].necklace != term.necklace) {
            at++;
        }
        if (at < factor->terms.count) {
            if (num_less(factor->terms.items[at].count, term.count)) {
                return false;
            }
        } else if (spine_compare(ctx, greatest_spine(ctx, term.necklace),
                                 greatest_spine(ctx, vector_last(&factor->terms).necklace)) > 0) {
            return false;
        } else {
            lacking = num_add_product(ctx, lacking, term.count, term.length);
        }
    }
    return !num_less(factor->room, lacking);
}

/* Counts a move, and works out the floors once there have been many. True while they are not
 * known. */
static bool has_a_floor(Context *ctx, Splitting *splitting) {
    enum { COMPONENTS_PER_TURN = 256 }; /* one pass through a large whole is no long search */
    if (++splitting->moves ==
        ctx->thresholds.moves_before_floors * (1 + splitting->whole->count / COMPONENTS_PER_TURN)) {
        splitting->floors = splits_of_shortest(ctx, splitting->whole, splitting->budget);
        KEEP(&splitting->held, splitting->floors);
    }
    const SystemList *floors = splitting->floors;
    for (size_t i = 0; floors && i < floors->count; i += 2) {
        if (can_contain(ctx, &splitting->left, floors->items[i]) &&
            can_contain(ctx, &splitting->right, floors->items[i + 1])) {
            return true;
        }
    }
    return !floors;
}

/* Adds the terms of the move to the factors, and subtracts the new products from `rest`. False when
 * they are not all there. Call take_back() afterwards in either case. */
static bool make_move(Context *ctx, Splitting *splitting, Move *move) {
    search_step(ctx);
    const Term left = move->left;
    const Term right = move->right;
    Bag gain = {0};
    bag_add_products(ctx, &gain, terms_so_far(&splitting->left),
                     (Terms){&right, !num_is_zero(right.count)});
    push_term(ctx, &splitting->right, right);
    bag_add_products(ctx, &gain, (Terms){&left, !num_is_zero(left.count)},
                     terms_so_far(&splitting->right));
    push_term(ctx, &splitting->left, left);
    if (!num_is_zero(left.count)) {
        splitting->spare = num_subtract(ctx, splitting->spare, term_size(ctx, left));
    }
    move->first_gain = splitting->gains.count;
    bool fits = true;
    for (size_t i = 0; fits && i < gain.terms.count; i++) {
        const Term term = term_unrolled(ctx, gain.terms.items[i]);
        fits = !bag_remove_all(ctx, &splitting->rest, (Terms){&term, 1});
        if (fits) {
            vector_push(ctx, &splitting->gains, term);
        }
    }
    bag_free(ctx, &gain);
    return fits;
}

static void take_back(Context *ctx, Splitting *splitting, const Move *move) {
    while (splitting->gains.count > move->first_gain) {
        bag_add(ctx, &splitting->rest, splitting->gains.items[--splitting->gains.count]);
    }
    if (!num_is_zero(move->left.count)) {
        splitting->spare = num_add(ctx, splitting->spare, term_size(ctx, move->left));
    }
    pop_term(ctx, &splitting->left, move->left);
    pop_term(ctx, &splitting->right, move->right);
}

/* The necklace that a factor would need to make `top` with the other's leading spine, or NULL. */
static const Necklace *necklace_needed(Context *ctx, Spine top, const Factor *factor,
                                       const Factor *other) {
    const Spine quotient =
        num_is_zero(factor->room) ? NO_SPINE : spine_quotient(ctx, top, other->lead);
    return spine_is_greatest(ctx, quotient) ? quotient.necklace : NULL;
}

/* Visits a left factor that is complete, or else pushes the next move. False to stop. */
static bool extend(Context *ctx, Splitting *splitting, size_t at) {
    const Factor *left = &splitting->left;
    const Factor *right = &splitting->right;
    /* The last move explained every copy of its spine. */
    ASSUME(num_is_zero(splitting->rest.terms.items[at].count));
    if (num_sign(left->room) < 0 || num_sign(right->room) < 0 ||
        num_less(splitting->spare, left->room) || !has_a_floor(ctx, splitting)) {
        return true;
    }
    if (num_is_zero(left->room)) {
        return splitting->receiver->visit(ctx, splitting->receiver,
                                          system_of_terms(ctx, terms_so_far(left)));
    }
    while (num_is_zero(splitting->rest.terms.items[at].count)) {
        at++;
        ASSUME(at < splitting->rest.terms.count); /* the left's missing states have products */
    }
    const Term top = splitting->rest.terms.items[at];
    const Necklace *for_left = necklace_needed(ctx, greatest_spine(ctx, top.necklace), left, right);
    const Necklace *for_right =
        necklace_needed(ctx, greatest_spine(ctx, top.necklace), right, left);
    Sharing sharing = {
        top.count, right->terms.items[0].count, left->terms.items[0].count, ZERO, ZERO, NUM(-1),
        ZERO};
    if (for_left) {
        sharing.left_room = num_min(num_divide(ctx, left->room, NUM(for_left->period)),
                                    num_divide(ctx, splitting->spare, for_left->size));
    }
    if (for_right) {
        sharing.right_room = num_divide(ctx, right->room, NUM(for_right->period));
    }
    vector_push(ctx, &splitting->stack,
                (Move){at, for_left, for_right, sharing, term_of(NULL, ZERO), term_of(NULL, ZERO),
                       splitting->gains.count});
    return true;
}

/* Searches all that follows from these leading terms. False when the visitor stopped it. */
static bool try_first_move(Context *ctx, Splitting *splitting, Term left, Term right) {
    Move first = {.left = left, .right = right};
    bool going = !make_move(ctx, splitting, &first) || extend(ctx, splitting, 0);
    while (splitting->stack.count) {
        Move *move = &vector_last(&splitting->stack);
        take_back(ctx, splitting, move);
        if (going && next_share(ctx, &move->sharing)) {
            move->left = term_of(move->for_left, move->sharing.left);
            move->right = term_of(move->for_right, move->sharing.right);
            going = !make_move(ctx, splitting, move) || extend(ctx, splitting, move->at);
        } else {
            splitting->stack.count--;
        }
    }
    take_back(ctx, splitting, &first);
    return going;
}

/* Receives a split of the greatest spine. Tries each way to split its multiplicity, with each way
 * to split the number of periodic states. */
static bool try_leaders(Context *ctx, SplitVisitor *self, Spine left, Spine right) {
    Splitting *splitting = (Splitting *)self;
    if (!spine_is_greatest(ctx, left) || !spine_is_greatest(ctx, right)) {
        return true;
    }
    splitting->left.lead = left;
    splitting->right.lead = right;
    const Num weight = splitting->rest.terms.items[0].count;
    const NumList *weights =
        divisors_up_to(ctx, weight, num_divide(ctx, splitting->budget, left.necklace->size));
    const NumList *quotas = divisors_up_to(ctx, splitting->periodic_states, splitting->budget);
    for (size_t i = 0; i < weights->count; i++) {
        const Term left_term = term_of(left.necklace, weights->items[i]);
        const Term right_term = term_of(right.necklace, num_divide(ctx, weight, weights->items[i]));
        for (size_t j = 0; j < quotas->count; j++) {
            tick(ctx);
            splitting->left.room = quotas->items[j];
            splitting->right.room = num_divide(ctx, splitting->periodic_states, quotas->items[j]);
            if (!num_less(splitting->left.room,
                          num_multiply(ctx, left_term.count, left_term.length)) &&
                !num_less(splitting->right.room,
                          num_multiply(ctx, right_term.count, right_term.length)) &&
                !try_first_move(ctx, splitting, left_term, right_term)) {
                return false;
            }
        }
    }
    return true;
}

bool each_unroll_divisor(Context *ctx, const System *whole, Num budget, SystemVisitor *visitor) {
    Splitting splitting = {.visitor = {try_leaders},
                           .whole = whole,
                           .rest = unrolled_in_order(ctx, whole),
                           .periodic_states = system_periodic_states(ctx, whole),
                           .budget = budget,
                           .spare = budget,
                           .receiver = visitor};

    /* The leading spines' periods divide the length of every cycle that carries their product. */
    const Necklace *top = splitting.rest.terms.items[0].necklace;
    Num length = ZERO;
    for (size_t i = 0; i < whole->count; i++) {
        if (whole->terms[i].necklace == top) {
            length = num_gcd(ctx, length, whole->terms[i].length);
        }
    }
    hold(ctx, &splitting.held);
    const bool finished =
        each_spine_split(ctx, whole, greatest_spine(ctx, top), length, budget, &splitting.visitor);
    root_pop(ctx, &splitting.held.root);
    bag_free(ctx, &splitting.rest);
    vector_free(ctx, &splitting.stack);
    vector_free(ctx, &splitting.gains);
    vector_free(ctx, &splitting.left.terms);
    vector_free(ctx, &splitting.right.terms);
    return finished;
}

typedef struct {
    SystemVisitor visitor;
    SystemVector found;
} Listing;

static bool list_unroll(Context *ctx, SystemVisitor *self, const System *unroll) {
    vector_push(ctx, &((Listing *)self)->found, unroll);
    return true;
}

const SystemList *unroll_divisors(Context *ctx, const System *whole, Num budget) {
    static const Recurrence listed = {NULL};
    const MemoKey key = {&listed, MEMO_OBJECT(whole), MEMO_NUMBER(budget)};
    const Object *known;
    if (!memo_find(ctx, key, &known)) {
        Listing listing = {.visitor = {list_unroll}};
        each_unroll_divisor(ctx, whole, budget, &listing.visitor);
        known = &system_list_finish(ctx, &listing.found)->object;
        memo_store(ctx, key, known);
    }
    return (const SystemList *)known;
}
