/* The listing of endless.h. Every cycle length is its gcd with L times a stretch. The linear
 * equations of components.c treat each pair of a stretch and a necklace apart from the others. In
 * the equations of cores.c, the components outside the base never affect whether a system is a
 * solution. Either way a solution falls into a base and parts, in just one way.
 *
 * A round lists the solutions of one total size. It takes each base that fits, and fills the
 * room that is left with parts, by increasing stretch and then necklace, so that each solution
 * is met once. Whenever a choice is too large, the round notes the total that it would have
 * needed, and the least of those is the size of the next round. That skips no solution: a larger
 * one has a first choice that does not fit, and the total noted by then is at most its size.
 *
 * Only the sizes of the bases and additions are kept between rounds. So each round walks again
 * through all the smaller solutions, and its time can be exponential in the total. The proofs are
 * in docs/algorithms-both-sides.md#listing-endless-families. */
#include "solve/equations/endless.h"

#include "semiring/arithmetic.h"
#include "semiring/families/necklaces.h"

typedef struct {
    Task task;
    Root root;
    const Problem *problem;
    const Endless *endless;
    NumVector sizes[2]; /* of the bases and of the additions, as far as they were needed */
    Num most;           /* of the total, or UNBOUNDED */
    Num total, next;    /* the sizes of this round and the next, which is negative until known */
} Lister;

/* A solution on its way, and the part that is being chosen for it. */
typedef struct {
    TupleVisitor tuples;
    NecklaceVisitor necklaces;
    Lister *lister;
    const System *const *sum; /* by unknown, the base and the parts so far */
    Num room;                 /* the states that this round still has to place */
    Num last_stretch;         /* 0 before the first part */
    const Necklace *last_necklace;
    const System *const *addition;
    Num size; /* of the addition, before it is stretched */
    Num stretch;
} Stage;

static Num size_at(Context *ctx, Lister *lister, bool of_additions, size_t position) {
    NumVector *sizes = &lister->sizes[of_additions];
    if (position == sizes->count) {
        const TuplesBySize *tuples =
            of_additions ? lister->endless->additions : lister->endless->bases;
        const Num first = of_additions ? ONE : ZERO; /* only a base may be empty */
        const Num least = position ? num_add(ctx, vector_last(sizes), ONE) : first;
        const Num size = tuples->next_size(ctx, tuples, least);
        vector_push(ctx, sizes, size);
    }
    return sizes->items[position];
}

/* Whether something of this size, which is negative if there is no such thing, fits in the room.
 * If it is too large, this notes the total at which it would fit. */
static bool fits(Context *ctx, Lister *lister, Num size, Num room) {
    if (num_less(room, size)) {
        const Num total = num_add(ctx, lister->total, num_subtract(ctx, size, room));
        lister->next = num_sign(lister->next) < 0 ? total : num_min(lister->next, total);
    }
    return num_sign(size) >= 0 && !num_less(room, size);
}

static bool choose_stretch(Context *ctx, TupleVisitor *self, const System *const *addition);

static bool add_parts(Context *ctx, Stage stage) {
    Lister *lister = stage.lister;
    check_stack(ctx);
    search_step(ctx);
    if (num_is_zero(stage.room)) {
        hand_in(ctx, lister->problem, lister->endless->unknowns, stage.sum, ONE);
    }
    /* Even with no room this goes on, so that fits() notes the total that one more part needs. */
    const TuplesBySize *additions = lister->endless->additions;
    stage.tuples.visit = choose_stretch;
    for (size_t i = 0; !is_stopped(lister->problem) &&
                       fits(ctx, lister, stage.size = size_at(ctx, lister, true, i), stage.room);
         i++) {
        additions->each(ctx, additions, stage.size, &stage.tuples);
    }
    return !is_stopped(lister->problem);
}

static bool is_in_the_bases(const Stage *stage, const Necklace *necklace) {
    const System *base_necklaces =
        num_is_one(stage->stretch) ? stage->lister->endless->base_necklaces : NULL;
    for (size_t i = 0; base_necklaces && i < base_necklaces->count; i++) {
        if (base_necklaces->terms[i].necklace == necklace) {
            return true;
        }
    }
    return false;
}

static bool add_part(Context *ctx, NecklaceVisitor *self, const Necklace *necklace) {
    Stage stage = *OWNER(Stage, necklaces, self);
    if (is_in_the_bases(&stage, necklace) ||
        (num_equal(stage.stretch, stage.last_stretch) &&
         necklace_compare(ctx, necklace, stage.last_necklace) <= 0)) {
        return true;
    }
    const size_t count = stage.lister->endless->unknowns->count;
    const System **sum = NEW_ARRAY(ctx, const System *, count);
    for (size_t u = 0; u < count; u++) {
        Bag bag = {0};
        for (size_t i = 0; i < stage.addition[u]->count; i++) {
            const Term term = stage.addition[u]->terms[i];
            bag_add(ctx, &bag,
                    (Term){num_multiply(ctx, term.length, stage.stretch), necklace, term.count});
        }
        const System *part = bag_finish(ctx, &bag);
        stage.room = num_subtract(ctx, stage.room, part->size);
        sum[u] = system_add(ctx, stage.sum[u], part);
    }
    ASSUME(num_sign(stage.room) >= 0);
    stage.sum = sum;
    stage.last_stretch = stage.stretch;
    stage.last_necklace = necklace;
    const bool going = add_parts(ctx, stage);
    scratch_free(ctx, sum);
    return going;
}

/* Tries each necklace that fits. Its period must divide the gcd of the stretched lengths. Each of
 * its transient states appears once for each period in the part's cycles. Only the first period,
 * which is 1, has a necklace with no transient states. */
static bool choose_necklace(Context *ctx, Stage *stage, Num stretched_gcd) {
    const Num bare = num_multiply(ctx, stage->size, stage->stretch);
    const NumList *periods = divisors_up_to(ctx, stretched_gcd, stretched_gcd);
    bool going = true;
    for (size_t i = 0; going && i < periods->count; i++) {
        const Num period = periods->items[i];
        const Num repeats = num_divide(ctx, bare, period);
        for (size_t transients = i > 0;
             going && fits(ctx, stage->lister, num_add_product(ctx, bare, repeats, NUM(transients)),
                           stage->room);
             transients++) {
            memory_require(ctx, num_to_double(period) * sizeof(Tree *));
            going = each_necklace(ctx, (size_t)num_small(period), transients, &stage->necklaces);
        }
    }
    return going;
}

/* Tries each stretch of this addition that fits. A length l must stay the gcd of its stretched
 * length with L, so the stretch must be coprime to L / l. The lcm of all those is L over the gcd of
 * the lengths, so one test covers them. */
static bool choose_stretch(Context *ctx, TupleVisitor *self, const System *const *addition) {
    Stage stage = *(const Stage *)self;
    const Endless *endless = stage.lister->endless;
    stage.addition = addition;
    stage.necklaces.visit = add_part;
    Num shared = ZERO;
    for (size_t u = 0; u < endless->unknowns->count; u++) {
        for (size_t i = 0; i < addition[u]->count; i++) {
            shared = num_gcd(ctx, shared, addition[u]->terms[i].length);
        }
    }
    const Num missing = num_divide(ctx, endless->common, shared);
    bool going = true;
    for (stage.stretch = num_max(stage.last_stretch, ONE);
         going && fits(ctx, stage.lister, num_multiply(ctx, stage.size, stage.stretch), stage.room);
         stage.stretch = num_add(ctx, stage.stretch, ONE)) {
        going = !num_is_one(num_gcd(ctx, stage.stretch, missing)) ||
                choose_necklace(ctx, &stage, num_multiply(ctx, shared, stage.stretch));
    }
    return going;
}

static bool begin_with(Context *ctx, TupleVisitor *self, const System *const *base) {
    Stage stage = *(const Stage *)self;
    stage.sum = base;
    return add_parts(ctx, stage);
}

static void list_in_rounds(Context *ctx, Task *task) {
    Lister *lister = (Lister *)task;
    const Problem *problem = lister->problem;
    const Endless *endless = lister->endless;
    Region region = region_open(ctx);
    for (; !is_stopped(problem) && num_sign(lister->total) >= 0 &&
           (num_sign(lister->most) < 0 || !num_less(lister->most, lister->total));
         lister->total = lister->next) {
        lister->next = NUM(-1);
        for (size_t i = 0; !is_stopped(problem) &&
                           fits(ctx, lister, size_at(ctx, lister, false, i), lister->total);
             i++) {
            search_step(ctx);
            region_reclaim(ctx, &region);
            const Num size = size_at(ctx, lister, false, i);
            Stage stage = {{begin_with},
                           .lister = lister,
                           .room = num_subtract(ctx, lister->total, size),
                           .last_stretch = ZERO,
                           .last_necklace = ctx->plain};
            endless->bases->each(ctx, endless->bases, size, &stage.tuples);
        }
    }
}

static void trace_lister(const Root *root) {
    const Lister *lister = OWNER(Lister, root, root);
    for (size_t i = 0; i < COUNT_OF(lister->sizes); i++) {
        mark_numbers(lister->sizes[i].items, lister->sizes[i].count);
    }
    mark_number(lister->total);
    mark_number(lister->next);
}

void list_openly(Context *ctx, const Problem *problem, Task *listing) {
    Tally *tally = problem->tally;
    if (!tally->visitor) {
        /* a rehearsal (schedule.c) need only learn that the listing would begin */
        tally->stopped = true;
        return;
    }
    tally->visitor->is_open = true;
    if (!problem->is_sample) {
        listing->run(ctx, listing);
    } else if (!ends_within_steps(ctx, listing, PATIENCE)) {
        tally->stopped = true;
    }
}

/* Either all the unknowns have a bound, or none has. hand_in() refuses a value above its bound. */
static void list_by_size(Context *ctx, const Problem *problem, const Endless *endless) {
    Lister lister = {{list_in_rounds}, .problem = problem, .endless = endless,
                     .most = ZERO,     .total = ZERO,      .next = ZERO};
    for (size_t u = 0; u < endless->unknowns->count; u++) {
        const Unknown *unknown = unknown_named(problem, endless->unknowns->items[u]);
        lister.total = num_add(ctx, lister.total, unknown->least);
        lister.most = is_bounded(unknown) ? num_add(ctx, lister.most, unknown->most) : UNBOUNDED;
    }
    vector_reserve(ctx, &lister.sizes[0], 1);
    vector_reserve(ctx, &lister.sizes[1], 1);
    root_push(ctx, &lister.root, trace_lister);
    if (num_sign(lister.most) >= 0) {
        list_in_rounds(ctx, &lister.task);
    } else {
        problem->tally->outcome.infinite |= endless->is_infinite;
        list_openly(ctx, problem, &lister.task);
    }
    root_pop(ctx, &lister.root);
    vector_free(ctx, &lister.sizes[0]);
    vector_free(ctx, &lister.sizes[1]);
}

static bool report_tuple(Context *ctx, TupleVisitor *self, const System *const *values) {
    const TupleReporter *reporter = (const TupleReporter *)self;
    search_step(ctx);
    hand_in(ctx, reporter->problem, reporter->unknowns, values, ONE);
    return !is_stopped(reporter->problem);
}

TupleReporter tuple_reporter(const Problem *problem, const NameVector *unknowns) {
    return (TupleReporter){{report_tuple}, problem, unknowns};
}

void list_bases(Context *ctx, const Problem *problem, const Endless *endless) {
    TupleReporter reporter = tuple_reporter(problem, endless->unknowns);
    const TuplesBySize *bases = endless->bases;
    for (Num size = bases->next_size(ctx, bases, ZERO);
         num_sign(size) >= 0 && bases->each(ctx, bases, size, &reporter.visitor);
         size = bases->next_size(ctx, bases, num_add(ctx, size, ONE))) {
    }
}

bool is_answered_by(Context *ctx, const Problem *problem, const NameVector *unknowns,
                    const System *const *one) {
    if (problem->goal == GOAL_ONE || problem->goal == GOAL_FEWEST) {
        hand_in(ctx, problem, unknowns, one, ONE);
    }
    return is_stopped(problem) ||
           (problem->goal == GOAL_FEWEST && stands_as_it_is(problem, unknowns, one));
}

void search_endless(Context *ctx, const Problem *problem, const Endless *endless) {
    const Goal goal = problem->goal;
    if (goal == GOAL_FEWEST && !problem->waiting && !endless->base_necklaces &&
        !shapes_among(problem, endless->unknowns).nonzero) {
        list_bases(ctx, problem, endless); /* a part could only add states and components */
    } else if (is_bounded(unknown_named(problem, endless->unknowns->items[0])) ||
               (goal == GOAL_ALL && owns_its_order(problem))) {
        list_by_size(ctx, problem, endless);
    } else if (goal == GOAL_COUNT && !problem->waiting && endless->is_infinite) {
        tally_infinite(problem->tally);
    } else {
        tally_unending(problem->tally);
    }
}
