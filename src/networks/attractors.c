/* A table lists those of a small circuit. Otherwise diagrams sort the periodic states into classes
 * of one basin or length, and each is walked in order. The SAT solver lists those of a circuit that
 * is too hard for diagrams, if they are few and no basin has to be worked out. */
#include "networks/attractors.h"

#include "base/child.h"
#include "base/sort.h"
#include "networks/diagrams/basins.h"
#include "networks/dynamics.h"
#include "networks/sat.h"
#include "networks/tables/attractor_table.h"
#include "networks/tables/bitslice.h"
#include "semiring/measures.h"

#include <string.h>

static bool each_in_table(Context *ctx, const Circuit *circuit, bool with_basins,
                          AttractorVisitor *visitor) {
    AttractorTable table = attractors_by_table(ctx, circuit, with_basins);
    Region region = region_open(ctx);
    bool going = true;
    for (size_t i = 0; going && i < table.count; i++) {
        const TabledAttractor *found = &table.items[i];
        region_reclaim(ctx, &region);
        going = visitor->visit(
            ctx, visitor,
            (Attractor){found->length, NUM(with_basins ? found->basin : 0), &found->least});
    }
    vector_free(ctx, &table);
    return going;
}

typedef struct {
    ChildJob job;
    const Circuit *circuit;
} Lister;

/* For each cycle, its length and its least state. */
static void reply_cycles(Context *ctx, const ChildJob *job) {
    CycleSearch search;
    cycle_search_open(ctx, &search, ((const Lister *)job)->circuit);
    find_cycles(ctx, &search, UINT64_MAX);
    const size_t words = search.stepper.words;
    for (size_t i = 0; i < search.lengths.count; i++) {
        child_reply(ctx, &search.lengths.items[i], sizeof(uint64_t));
        child_reply(ctx, search.states.items + i * words, words * sizeof(uint64_t));
    }
}

typedef struct {
    Attractor attractor;
    size_t words;
} Listed;

static int shortest_first(Context *ctx, const Listed *a, const Listed *b) {
    (void)ctx;
    return a->attractor.length != b->attractor.length
               ? COMPARE(a->attractor.length, b->attractor.length)
               : compare_states(a->attractor.least, b->attractor.least, a->words);
}

DEFINE_SORT(sort_listed, Listed, shortest_first)

static bool each_from_solver(Context *ctx, const Circuit *circuit, Num basin,
                             AttractorVisitor *visitor) {
    const Lister lister = {{reply_cycles, "the SAT solver"}, circuit};
    Bytes reply = run_in_child(ctx, &lister.job);
    const size_t words = state_words(circuit_bits(circuit));
    const size_t count = reply.count / sizeof(uint64_t) / (words + 1);
    Listed *listed = NEW_ARRAY(ctx, Listed, count);
    for (size_t i = 0; i < count; i++) {
        const uint64_t *record = (const uint64_t *)reply.items + i * (words + 1);
        listed[i] = (Listed){{record[0], basin, record + 1}, words};
    }
    sort_listed(ctx, listed, count);
    Region region = region_open(ctx);
    bool going = true;
    for (size_t i = 0; going && i < count; i++) {
        region_reclaim(ctx, &region);
        going = visitor->visit(ctx, visitor, listed[i].attractor);
    }
    scratch_free(ctx, listed);
    vector_free(ctx, &reply);
    return going;
}

typedef struct {
    Task task;
    const Circuit *circuit;
    bool with_basins;
    uint64_t most_work;
    Symbolic symbolic;
    LengthSets lengths; /* without basins */
    Dd basins;          /* with them: at each periodic state, the size of its basin */
    Stepper stepper;
    uint64_t *state;
    Region region;
    AttractorVisitor *visitor;
} Classes;

static void make_classes(Context *ctx, Task *task) {
    Classes *classes = (Classes *)task;
    uint32_t *order = first_order(ctx, classes->circuit);
    symbolic_open(ctx, &classes->symbolic, classes->circuit, order, classes->most_work);
    scratch_free(ctx, order);
    if (classes->with_basins) {
        classes->basins = basin_sizes(&classes->symbolic);
    } else {
        DdVector sets = shrink_to_periodic(&classes->symbolic, 0, false);
        classes->lengths = split_by_length(&classes->symbolic, vector_last(&sets));
        vector_free(ctx, &sets);
    }
    classes->symbolic.dd.most_work = 0;
}

/* Only from its least state. */
static bool visit_cycle(Context *ctx, Classes *classes, Num basin) {
    Stepper *stepper = &classes->stepper;
    Attractor attractor = {0, basin, classes->state};
    memcpy(stepper->spare, classes->state, stepper->words * sizeof(uint64_t));
    int order;
    do {
        step_state(ctx, stepper, stepper->spare);
        attractor.length++;
        order = compare_states(stepper->spare, classes->state, stepper->words);
    } while (order > 0);
    region_reclaim(ctx, &classes->region);
    ctx->search_steps = 0;
    return order < 0 || classes->visitor->visit(ctx, classes->visitor, attractor);
}

/* The states of the set in increasing order, where those from `bit` up are chosen. */
static bool walk_class(Context *ctx, Classes *classes, Dd set, size_t bit, Num basin) {
    if (!set || !bit) {
        return !set || visit_cycle(ctx, classes, basin);
    }
    check_stack(ctx);
    Diagrams *dd = &classes->symbolic.dd;
    const size_t mark = dd_mark(dd);
    bool going = true;
    for (int value = 0; going && value <= 1; value++) {
        set_state_bit(classes->state, bit - 1, value);
        going = walk_class(ctx, classes, dd_cofactor(dd, set, now_variable(bit - 1), value),
                           bit - 1, basin);
        dd_keep_only(dd, mark, NULL, 0);
    }
    return going;
}

static bool each_in_classes(Context *ctx, Classes *classes) {
    Diagrams *dd = &classes->symbolic.dd;
    const size_t bits = classes->symbolic.bits;
    classes->stepper = stepper_new(ctx, classes->circuit);
    classes->state = NEW_ZEROED(ctx, uint64_t, classes->stepper.words);
    Forest sizes;
    forest_init(&sizes);
    dd_tally(dd, classes->basins, &sizes);
    forest_normalize(ctx, &sizes);
    classes->region = region_open(ctx);
    bool going = true;
    for (size_t i = 0; going && i < classes->lengths.count; i++) {
        going = walk_class(ctx, classes, classes->lengths.items[i].states, bits, ZERO);
    }
    for (size_t i = 0, mark = dd_mark(dd); going && i < sizes.count; i++) {
        const Tree *leaves = sizes.items[i].tree;
        going = walk_class(ctx, classes, dd_where(dd, classes->basins, leaves), bits,
                           leaves->children[0].count);
        dd_keep_only(dd, mark, NULL, 0);
    }
    forest_free(ctx, &sizes);
    scratch_free(ctx, classes->state);
    stepper_free(ctx, &classes->stepper);
    vector_free(ctx, &classes->lengths);
    symbolic_close(&classes->symbolic);
    return going;
}

bool each_attractor(Context *ctx, const Circuit *circuit, bool with_basins,
                    AttractorVisitor *visitor) {
    enum { MOST_LISTED_BY_SOLVER = 1 << 16, TRIALS = 16 };
    const size_t bits = circuit_bits(circuit);
    if (bits <= MOST_BITS_TABLED_AT_ONCE && !ctx->faults.impatient) {
        return each_in_table(ctx, circuit, with_basins, visitor);
    }
    const uint64_t work = trial_work(circuit) * (bits > MOST_TABLE_BITS ? TRIALS : 1);
    Classes classes = {
        {make_classes}, circuit, with_basins, ctx->faults.impatient ? 0 : work, .visitor = visitor};
    if (!ends_within_limits(ctx, &classes.task)) {
        poll_limits(ctx);
        if (bits <= MOST_TABLE_BITS) {
            return each_in_table(ctx, circuit, with_basins, visitor);
        }
        const System *cycles = ask_circuit(ctx, circuit, ASK_CYCLES);
        if (with_basins && num_is_one(system_component_count(ctx, cycles))) {
            return each_from_solver(ctx, circuit,
                                    ask_circuit(ctx, circuit, ASK_BASINS)->terms[0].count, visitor);
        }
        if (!with_basins && num_less(cycles->size, NUM(MOST_LISTED_BY_SOLVER))) {
            return each_from_solver(ctx, circuit, ZERO, visitor);
        }
        classes.most_work = 0;
        make_classes(ctx, &classes.task);
    }
    return each_in_classes(ctx, &classes);
}
