/* The input that is fixed next is the one that leaves least. Most of a published network then falls
 * away or falls apart, and what remains was often met before. */
#include "networks/splitting.h"

#include "networks/diagrams/basins.h"
#include "networks/diagrams/peeling.h"
#include "networks/parts.h"
#include "networks/sat.h"
#include "networks/tables/state_table.h"
#include "semiring/arithmetic.h"
#include "semiring/measures.h"

enum {
    MOST_TABLED_BITS = 12,
    FIRST_LISTED_STATES = 1 << 12,
    WORK_PER_LISTED_STATE = 1 << 10,
    TRIAL_FOR_CYCLES = 100000,
    TRIAL_FOR_MORE = 1000000,
    FIRST_EASY = 100
};

typedef struct {
    Parts parts;
    Method method;
    Index numbers[ASK_SYSTEM + 1];
    SystemVector answers[ASK_SYSTEM + 1];
    size_t easy[ASK_SYSTEM + 1]; /* the weight up to which diagrams are expected to be quick */
} Splitter;

const System *answer_from_system(Context *ctx, Ask ask, const System *system) {
    if (ask != ASK_BASINS) {
        return ask == ASK_CYCLES ? system_cycles(ctx, system) : system;
    }
    Bag basins = {0};
    for (size_t i = 0; i < system->count; i++) {
        bag_add(ctx, &basins,
                (Term){system->terms[i].length, ctx->plain, term_size(ctx, system->terms[i])});
    }
    return bag_finish(ctx, &basins);
}

static const System *multiply_answers(Context *ctx, Ask ask, const System *a, const System *b) {
    if (ask != ASK_BASINS) {
        return system_multiply(ctx, a, b);
    }
    Bag basins = {0};
    for (size_t i = 0; i < a->count * b->count; i++) {
        const Term left = a->terms[i / b->count];
        const Term right = b->terms[i % b->count];
        bag_add(ctx, &basins,
                (Term){num_lcm(ctx, left.length, right.length), ctx->plain,
                       num_multiply(ctx, left.count, right.count)});
    }
    return bag_finish(ctx, &basins);
}

typedef struct {
    Task task;
    Ask ask;
    const Circuit *circuit;
    uint32_t *order;
    uint64_t most_work;
    const System *answer;
} Attempt;

static void attempt_diagrams(Context *ctx, Task *task) {
    static const System *(*const methods[])(Symbolic *) = {[ASK_CYCLES] = symbolic_cycles,
                                                           [ASK_BASINS] = symbolic_basins,
                                                           [ASK_SYSTEM] = symbolic_system};
    Attempt *attempt = (Attempt *)task;
    Symbolic symbolic;
    symbolic_open(ctx, &symbolic, attempt->circuit, attempt->order, attempt->most_work);
    attempt->answer = methods[attempt->ask](&symbolic);
    diagrams_order(&symbolic.dd, attempt->order);
    symbolic_close(&symbolic);
}

/* The solver lists cycles. Where they are many, diagrams get ever longer turns to count them. */
static void attempt_sat(Context *ctx, Attempt *attempt) {
    CycleSearch search;
    cycle_search_open(ctx, &search, attempt->circuit);
    for (uint64_t most = FIRST_LISTED_STATES; !attempt->answer; most *= 4) {
        if (find_cycles(ctx, &search, most)) {
            Bag cycles = {0};
            for (size_t i = 0; i < search.lengths.count; i++) {
                bag_add(ctx, &cycles, (Term){NUM(search.lengths.items[i]), ctx->plain, ONE});
            }
            attempt->answer = bag_finish(ctx, &cycles);
        } else {
            attempt->most_work = most * WORK_PER_LISTED_STATE;
            ends_within_limits(ctx, &attempt->task);
        }
    }
    cycle_search_close(ctx, &search);
}

/* As a trial, it gives NULL unless diagrams are quick. */
static const System *answer_directly(Context *ctx, Splitter *splitter, Ask ask, const Part *part,
                                     bool trial) {
    Circuit circuit;
    part_circuit(&splitter->parts, part, &circuit);
    Attempt attempt = {
        {attempt_diagrams},         ask, &circuit, NEW_ARRAY(ctx, uint32_t, part->count),
        splitter->method.most_work, NULL};
    for (uint32_t bit = 0; bit < part->count; bit++) {
        attempt.order[bit] = bit;
    }
    Held held;
    hold(ctx, &held);
    Region region = region_open(ctx);
    if (part->count <= (ctx->faults.impatient ? 1 : MOST_TABLED_BITS)) {
        attempt.answer = answer_from_system(ctx, ask, system_by_table(ctx, &circuit));
    } else if (trial) {
        attempt.most_work = ask == ASK_CYCLES ? TRIAL_FOR_CYCLES : TRIAL_FOR_MORE;
        ends_within_limits(ctx, &attempt.task);
    } else if (ask == ASK_CYCLES && splitter->method.by_inputs) {
        attempt_sat(ctx, &attempt);
    } else {
        attempt_diagrams(ctx, &attempt.task);
    }
    KEEP(&held, attempt.answer);
    region_collect(ctx, &region);
    root_pop(ctx, &held.root);
    learn_order(&splitter->parts, part, attempt.order);
    scratch_free(ctx, attempt.order);
    circuit_free(ctx, &circuit);
    return attempt.answer;
}

static size_t weight_after(Parts *parts, Ask ask, const Part *part, uint32_t bit, bool value) {
    part = part_fixing(parts, part, bit, value);
    const size_t weight = part_weight(parts, ask == ASK_SYSTEM ? part : cycle_core(parts, part));
    return weight * weight;
}

/* NOT_FOUND when it has no input. */
static size_t best_input(Parts *parts, Ask ask, const Part *part) {
    size_t best = NOT_FOUND;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < part->count; i++) {
        const Rule rule = part->rules[i];
        if (is_input_rule(parts, rule)) {
            const size_t weight = weight_after(parts, ask, part, rule.bit, false) +
                                  weight_after(parts, ask, part, rule.bit, true);
            best = weight < least ? rule.bit : best;
            least = MIN(least, weight);
        }
    }
    return best;
}

static const System *answer(Context *ctx, Splitter *splitter, Ask ask, const Part *part);

static Num count_states(Context *ctx, Splitter *splitter, const Part *part) {
    Symbolic *symbolic = &splitter->parts.symbolic;
    return num_divide(ctx, dd_count(&symbolic->dd, part->valid),
                      num_power(ctx, NUM(2), NUM(symbolic->bits - part->count)));
}

static const System *answer_connected(Context *ctx, Splitter *splitter, Ask ask, const Part *part) {
    const bool splits =
        splitter->method.by_inputs && part->count > (ctx->faults.impatient ? 1 : MOST_TABLED_BITS);
    if (splits && ask == ASK_BASINS) {
        const System *cycles = answer(ctx, splitter, ASK_CYCLES, part);
        if (cycles->count == 1) {
            return system_of_term(ctx, (Term){cycles->terms[0].length, ctx->plain,
                                              count_states(ctx, splitter, part)});
        }
    }
    const size_t weight = part_weight(&splitter->parts, part);
    size_t *easy = &splitter->easy[ask];
    if (splits && weight <= *easy && !ctx->faults.impatient) {
        const System *found = answer_directly(ctx, splitter, ask, part, true);
        *easy = found ? MAX(*easy, weight + weight / 8) : weight - weight / 8;
        if (found) {
            return found;
        }
    }
    ++*easy; /* so that one bad trial is not the last */
    const size_t input = splits ? best_input(&splitter->parts, ask, part) : NOT_FOUND;
    if (input == NOT_FOUND) {
        return answer_directly(ctx, splitter, ask, part, false);
    }
    const System *off =
        answer(ctx, splitter, ask, part_fixing(&splitter->parts, part, (uint32_t)input, false));
    return system_add(
        ctx, off,
        answer(ctx, splitter, ask, part_fixing(&splitter->parts, part, (uint32_t)input, true)));
}

static const System *answer(Context *ctx, Splitter *splitter, Ask ask, const Part *part) {
    Parts *parts = &splitter->parts;
    check_stack(ctx);
    const Part *core = ask == ASK_CYCLES ? cycle_core(parts, part) : part;
    core = ask == ASK_BASINS ? without_outputs(parts, part) : core;
    const System *product = system_natural(
        ctx, ask == ASK_BASINS ? num_power(ctx, NUM(2), NUM(part->count - core->count)) : ONE);
    PartVector groups = {0};
    split_part(parts, core, &groups);
    for (size_t i = 0; i < groups.count; i++) {
        search_step(ctx);
        const size_t number = index_add(ctx, &splitter->numbers[ask], KEY_OF(groups.items[i]));
        if (number == splitter->answers[ask].count) {
            vector_push(ctx, &splitter->answers[ask], NULL);
            const System *found = answer_connected(ctx, splitter, ask, groups.items[i]);
            splitter->answers[ask].items[number] = found;
        }
        product = multiply_answers(ctx, ask, product, splitter->answers[ask].items[number]);
    }
    vector_free(ctx, &groups);
    return product;
}

const System *answer_in_parts(Context *ctx, const Circuit *circuit, Method method) {
    Splitter splitter = {.method = method, .easy = {FIRST_EASY, FIRST_EASY, FIRST_EASY}};
    const Part *part = parts_open(ctx, &splitter.parts, circuit, method.most_work);
    for (Shard shard = method.shard; part && shard.count > 1;
         shard = (Shard){shard.index / 2, shard.count / 2}) {
        const size_t input = best_input(&splitter.parts, method.ask, part);
        if (input != NOT_FOUND) {
            part = part_fixing(&splitter.parts, part, (uint32_t)input, shard.index % 2);
        } else if (shard.index) {
            part = NULL;
        }
    }
    const System *found =
        part ? answer(ctx, &splitter, method.ask, part) : system_natural(ctx, ZERO);
    for (size_t ask = 0; ask < COUNT_OF(splitter.numbers); ask++) {
        index_free(ctx, &splitter.numbers[ask]);
        vector_free(ctx, &splitter.answers[ask]);
    }
    parts_close(&splitter.parts);
    return found;
}
