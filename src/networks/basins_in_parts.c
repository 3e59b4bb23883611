/* Attractors with their basins, where the circuit falls apart and they are few enough to hold.
 *
 * For each value of the inputs, what feeds a cycle of rules falls into groups, which were often met
 * before. A group gives periodic states with weights. Each choice of one from every group, run on
 * in the whole circuit, adds the product of their weights to the basin of one attractor.
 *
 * One state may stand for a whole cycle of a group if the other groups have only fixed points. Else
 * the phases matter, and each state has the weight of its basin under a power that fixes it. */
#include "networks/circuits/stepper.h"
#include "networks/held_attractors.h"
#include "semiring/measures.h"

#include <string.h>

typedef struct {
    size_t first, end; /* in `weights`, and likewise in `states` */
    uint64_t period;   /* of all its cycles together; 0 when that is too long to unroll */
} Ends;

typedef struct {
    AttractorVisitor visitor;
    Task task;
    Root root;
    const Circuit *circuit;
    Parts parts;
    Index numbers[2]; /* of the groups, by whole cycles and by phases */
    VECTOR(Ends) ends[2];
    NumVector weights;
    VECTOR(uint64_t) states; /* of the whole circuit, with the other bits 0 */
    const Piece *piece;      /* the group that is being listed */
    Stepper stepper;
    uint64_t *inputs, *state;
    HeldAttractors held;
} Gathering;

/* Cycles are far cheaper than basins, and any state leads to the only one. */
bool list_lone_attractor(Context *ctx, Question *question) {
    const Circuit *circuit = question->circuit;
    if (circuit->valid != SIGNAL_TRUE ||
        !num_is_one(system_component_count(
            ctx, answer_in_parts(ctx, circuit, ASK_CYCLES, (Splitting){.shard = WHOLE})))) {
        return false;
    }
    Stepper stepper = stepper_new(ctx, circuit);
    uint64_t *state = NEW_ZEROED(ctx, uint64_t, stepper.words);
    const Attractor lone = {run_to_cycle(ctx, &stepper, state),
                            num_power(ctx, NUM(2), NUM(circuit_bits(circuit))), state};
    run_to_least(ctx, &stepper, state, lone.length);
    Region region = region_open(ctx);
    hand_in_attractor(ctx, question, &region, lone);
    scratch_free(ctx, state);
    stepper_free(ctx, &stepper);
    return true;
}

static bool keep_end(Context *ctx, AttractorVisitor *self, Attractor attractor) {
    Gathering *gathering = (Gathering *)self;
    const size_t first = gathering->states.count;
    for (size_t i = 0; i < gathering->stepper.words; i++) {
        vector_push(ctx, &gathering->states, 0);
    }
    for (size_t i = 0; i < circuit_bits(&gathering->piece->circuit); i++) {
        set_state_bit(gathering->states.items + first, gathering->piece->bits[i],
                      state_bit(attractor.least, i));
    }
    vector_push(ctx, &gathering->weights, attractor.basin);
    uint64_t *period = &vector_last(&gathering->ends[0]).period;
    if (attractor.length > 1 && *period) {
        *period = *period / gcd_words(*period, attractor.length) *
                  MIN(attractor.length, ctx->thresholds.longest_period_in_parts + 1);
        *period = *period > ctx->thresholds.longest_period_in_parts ? 0 : *period;
    }
    return true;
}

/* With a `period`, by phases. */
static Ends ends_of(Context *ctx, Gathering *gathering, const Part *group, uint64_t period) {
    const bool by_phases = period > 1;
    const size_t number = index_add(ctx, &gathering->numbers[by_phases], KEY_OF(group));
    if (number == gathering->ends[by_phases].count) {
        vector_push(ctx, &gathering->ends[by_phases], (Ends){gathering->weights.count, 0, 1});
        Piece piece;
        piece_open(&gathering->parts, group, &piece);
        circuit_iterate(ctx, &piece.circuit, MAX(period, 1));
        gathering->piece = &piece;
        answer_question(ctx, &(Question){ASK_ATTRACTORS_WITH_BASINS, &piece.circuit,
                                         .visitor = &gathering->visitor, .is_inner = true,
                                         .order = piece.order});
        learn_order(&gathering->parts, group, piece.order);
        gathering->ends[by_phases].items[number].end = gathering->weights.count;
        piece_close(ctx, &piece);
    }
    return gathering->ends[by_phases].items[number];
}

static void toggle(Gathering *gathering, size_t end) {
    for (size_t i = 0; i < gathering->stepper.words; i++) {
        gathering->inputs[i] ^= gathering->states.items[end * gathering->stepper.words + i];
    }
}

static void combine(Context *ctx, Gathering *gathering, const Ends *ends, size_t count,
                    Num weight) {
    if (!count) {
        Stepper *stepper = &gathering->stepper;
        memcpy(gathering->state, gathering->inputs, stepper->words * sizeof(uint64_t));
        const uint64_t length = run_to_cycle(ctx, stepper, gathering->state);
        run_to_least(ctx, stepper, gathering->state, length);
        hold_attractor(ctx, &gathering->held, (Attractor){length, weight, gathering->state});
        return;
    }
    check_stack(ctx);
    for (size_t end = ends->first; end < ends->end; end++) {
        toggle(gathering, end);
        combine(ctx, gathering, ends + 1, count - 1,
                num_multiply(ctx, weight, gathering->weights.items[end]));
        toggle(gathering, end);
    }
}

/* The part has no input. */
static void gather_groups(Context *ctx, Gathering *gathering, const Part *part, Num weight) {
    PartVector groups = {0};
    split_part(&gathering->parts, part, &groups);
    Ends *ends = NEW_ARRAY(ctx, Ends, groups.count + 1);
    size_t cyclic = 0;
    bool can_unroll = true;
    for (size_t i = 0; i < groups.count; i++) {
        ends[i] = ends_of(ctx, gathering, groups.items[i], 0);
        cyclic += ends[i].period != 1;
        can_unroll = can_unroll && ends[i].period;
    }
    if (cyclic > 1 && !can_unroll) {
        ends[0] = ends_of(ctx, gathering, part, 0);
        groups.count = 1;
    }
    for (size_t i = 0; cyclic > 1 && can_unroll && i < groups.count; i++) {
        ends[i] = ends_of(ctx, gathering, groups.items[i], ends[i].period);
    }
    combine(ctx, gathering, ends, groups.count, weight);
    scratch_free(ctx, ends);
    vector_free(ctx, &groups);
}

static void gather(Context *ctx, Gathering *gathering, const Part *part, Num weight) {
    Parts *parts = &gathering->parts;
    search_step(ctx);
    check_stack(ctx);
    const Part *core = without_outputs(parts, part);
    weight = num_multiply(ctx, weight, num_power(ctx, NUM(2), NUM(part->count - core->count)));
    size_t at = 0;
    while (at < core->count && !is_input_rule(parts, core->rules[at])) {
        at++;
    }
    if (at == core->count) {
        gather_groups(ctx, gathering, core, weight);
        return;
    }
    for (size_t value = 2; value--;) {
        set_state_bit(gathering->inputs, core->rules[at].bit, value);
        gather(ctx, gathering, part_fixing(parts, core, core->rules[at].bit, value), weight);
    }
}

static void trace_gathering(const Root *root) {
    const Gathering *gathering = OWNER(Gathering, root, root);
    mark_numbers(gathering->weights.items, gathering->weights.count);
}

/* Diagrams for the whole do as well, unless two groups have more than one bit. */
static bool falls_apart(Context *ctx, Parts *parts, const Part *whole) {
    PartVector groups = {0};
    split_part(parts, without_outputs(parts, whole), &groups);
    size_t large = 0;
    for (size_t i = 0; i < groups.count; i++) {
        large += groups.items[i]->count > 1;
    }
    vector_free(ctx, &groups);
    return large > 1;
}

static void gather_all(Context *ctx, Task *task) {
    Gathering *gathering = OWNER(Gathering, task, task);
    const Circuit *circuit = gathering->circuit;
    gathering->stepper = stepper_new(ctx, circuit);
    gathering->held.words = gathering->stepper.words;
    gathering->inputs = NEW_ZEROED(ctx, uint64_t, gathering->held.words);
    gathering->state = NEW_ZEROED(ctx, uint64_t, gathering->held.words);
    root_push(ctx, &gathering->root, trace_gathering);
    const Part *whole = parts_open(ctx, &gathering->parts, circuit, 0);
    if (falls_apart(ctx, &gathering->parts, whole) &&
        num_less(system_component_count(
                     ctx, answer_in_parts(ctx, circuit, ASK_CYCLES, (Splitting){.shard = WHOLE})),
                 NUM(ctx->thresholds.attractors_held))) {
        gather(ctx, gathering, whole, ONE);
    }
    parts_close(&gathering->parts);
    root_pop(ctx, &gathering->root);
    for (size_t i = 0; i < COUNT_OF(gathering->ends); i++) {
        index_free(ctx, &gathering->numbers[i]);
        vector_free(ctx, &gathering->ends[i]);
    }
    vector_free(ctx, &gathering->weights);
    vector_free(ctx, &gathering->states);
    scratch_free(ctx, gathering->inputs);
    scratch_free(ctx, gathering->state);
    stepper_free(ctx, &gathering->stepper);
}

bool list_in_parts(Context *ctx, Question *question) {
    Gathering gathering = {{keep_end, 0}, {gather_all}, .circuit = question->circuit};
    if (!ends_within_steps(ctx, &gathering.task,
                           ctx->thresholds.trials_in_parts * ctx->thresholds.trial_work) ||
        !gathering.held.basins.count) {
        return false;
    }
    hand_in_held(ctx, question, &gathering.held);
    return true;
}
