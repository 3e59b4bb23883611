/* A read-out has a level where all its bits are steady. */
#include "lang/reports/outcomes.h"

#include "base/sort.h"
#include "lang/print/results.h"
#include "lang/tables/view.h"
#include "networks/circuits/watches.h"
#include "numbers/transfer.h"
#include "semiring/measures.h"

#include <string.h>

/* The table's detail is a list of these. */
enum { DETAIL_IS_SAMPLE, DETAIL_NAMES, DETAIL_STARTS, DETAIL_GIVEN_UP, DETAIL_COUNT };

typedef struct {
    Value levels;
    Num starts;
} Outcome;

static int most_first(Context *ctx, const Outcome *a, const Outcome *b) {
    return num_equal(a->starts, b->starts)
               ? value_order(&(Printer){.ctx = ctx}, a->levels, b->levels)
               : num_compare(b->starts, a->starts);
}

DEFINE_SORT(sort_outcomes, Outcome, most_first)

static Value levels_of(Context *ctx, const Model *model, const Positions *read_outs,
                       const uint64_t *watched, Num outcome) {
    const size_t bits = circuit_bits(&model->circuit);
    uint64_t *state = NEW_ZEROED(ctx, uint64_t, state_words(bits));
    ValueVector levels = {0};
    bits_with_fate(ctx, outcome, watched, bits, FATE_ON, state);
    state_to_levels(&model->network, state, model->levels);
    for (size_t i = 0; i < read_outs->count; i++) {
        vector_push(ctx, &levels, natural_value(NUM(model->levels[read_outs->items[i]])));
    }
    bits_with_fate(ctx, outcome, watched, bits, FATE_VARIES, state);
    state_to_levels(&model->network, state, model->levels);
    for (size_t i = 0; i < read_outs->count; i++) {
        const size_t at = read_outs->items[i];
        if (model->levels[at] && model->network.variables.items[at].fixed == NOT_FIXED) {
            levels.items[i] = NONE_VALUE;
        }
    }
    scratch_free(ctx, state);
    return list_finish(ctx, &levels);
}

/* A variable with several bits can oscillate in several ways, which are one outcome. */
static Value outcome_list(Context *ctx, const Model *model, const Positions *read_outs,
                          const uint64_t *watched, const System *found, Num given_up) {
    VECTOR(Outcome) outcomes = {0};
    Index numbers = {0};
    for (size_t i = 0; i < found->count; i++) {
        const Value levels = levels_of(ctx, model, read_outs, watched, found->terms[i].length);
        const size_t number = index_add(ctx, &numbers, value_key(levels));
        if (number == outcomes.count) {
            vector_push(ctx, &outcomes, (Outcome){levels, ZERO});
        }
        ASSUME(outcomes.items);
        Num *starts = &outcomes.items[number].starts;
        *starts = num_add(ctx, *starts, found->terms[i].count);
    }
    index_free(ctx, &numbers);
    sort_outcomes(ctx, outcomes.items, outcomes.count);
    ValueVector unknown = {0};
    while (!num_is_zero(given_up) && unknown.count < read_outs->count) {
        vector_push(ctx, &unknown, UNDECIDED_VALUE);
    }
    if (unknown.count) {
        vector_push(ctx, &outcomes, (Outcome){list_finish(ctx, &unknown), given_up});
    }
    ValueVector pairs = {0};
    for (size_t i = 0; i < outcomes.count; i++) {
        const Outcome outcome = outcomes.items[i];
        vector_push(ctx, &pairs, pair_value(ctx, outcome.levels, natural_value(outcome.starts)));
    }
    vector_free(ctx, &outcomes);
    return list_finish(ctx, &pairs);
}

Value find_outcomes(Interpreter *in, const NetworkRecipe *recipe, const Model *model,
                    const Positions *read_outs) {
    Context *ctx = in->ctx;
    memset(model->levels, 0, model->network.variables.count * sizeof *model->levels);
    ValueVector names = {0};
    for (size_t i = 0; i < read_outs->count; i++) {
        model->levels[read_outs->items[i]] = EVERY_BIT;
        vector_push(ctx, &names,
                    text_value(model->network.variables.items[read_outs->items[i]].name));
    }
    uint64_t *watched = NEW_ZEROED(ctx, uint64_t, state_words(circuit_bits(&model->circuit)));
    levels_to_state(&model->network, model->levels, watched);
    const System *found = ask_recipe(ctx, recipe, model, watched);
    const Num starts = count_starts(ctx, recipe);
    const Num lost = num_subtract(ctx, starts, system_component_count(ctx, found));
    note_given_up(in, &recipe->sampling, (uint64_t)num_small(lost));
    const Value outcomes = outcome_list(ctx, model, read_outs, watched, found, lost);
    scratch_free(ctx, watched);
    const Value detail[DETAIL_COUNT] = {boolean_value(recipe->sampling.starts),
                                        list_finish(ctx, &names), natural_value(starts),
                                        natural_value(lost)};
    return with_heading(
        ctx, outcomes,
        (Heading){&outcome_table, NONE_VALUE, list_value(ctx, detail, DETAIL_COUNT)});
}

static Value level_cell(Context *ctx, Value level) {
    return level.kind == VALUE_NONE ? text_value(text_of(ctx, "oscillates")) : level;
}

static void add_levels_in_one_cell(TableView *view, const List *levels, const List *names) {
    Context *ctx = view->in->ctx;
    Writer words = writer_in_memory(ctx, 0);
    for (size_t i = 0; i < MIN(levels->count, names->count); i++) {
        write_format(ctx, &words, "%s%s %s", i ? ", " : "", names->items[i].text->chars,
                     levels->items[i].kind == VALUE_NATURAL ? "= " : "");
        write_unquoted(view->in, &words, level_cell(ctx, levels->items[i]));
    }
    add_cell(view, text_value(writer_finish(ctx, &words)));
}

static void add_outcome_columns(TableView *view, const List *names, bool are_apart) {
    Context *ctx = view->in->ctx;
    Index taken = {0};
    for (size_t i = 0; i < names->count; i++) {
        index_add(ctx, &taken, KEY_OF(names->items[i].text));
    }
    add_own_column(view, "starts", COLUMN_STARTS, &taken);
    add_own_column(view, view->is_sample && is_for_reader(view) ? "share (95% interval)" : "share",
                   COLUMN_SHARES, &taken);
    index_free(ctx, &taken);
    for (size_t i = 0; i < (are_apart ? names->count : 1); i++) {
        add_column(view, are_apart ? names->items[i].text : text_of(ctx, "read-outs"),
                   COLUMN_PLAIN);
    }
}

static void fill_outcomes(TableView *view, Value table) {
    enum { MOST_SHOWN_APART = 6 };
    Context *ctx = view->in->ctx;
    const Value *detail = heading_of(table).detail.list->items;
    const List *names = detail[DETAIL_NAMES].list;
    const bool are_apart = !is_for_reader(view) || names->count <= MOST_SHOWN_APART;
    view->is_sample = detail[DETAIL_IS_SAMPLE].word;
    view->total = detail[DETAIL_STARTS].number;
    if (view->is_sample && is_for_reader(view)) {
        write_format(ctx, view->caption,
                     "An estimate from %s random start%s; rare outcomes may be missing.\n",
                     num_brief(view->total).text, num_is_one(view->total) ? "" : "s");
    }
    add_outcome_columns(view, names, are_apart);
    for (size_t row = 0; row < table.list->count && begin_row(view); row++) {
        const Value *fields = table.list->items[row].list->items;
        const List *levels = fields[0].list;
        view->given_up =
            levels->items[0].kind == VALUE_UNDECIDED ? ZERO : detail[DETAIL_GIVEN_UP].number;
        add_cell(view, fields[1]);
        add_cell(view, fields[1]);
        for (size_t i = 0; are_apart && i < levels->count; i++) {
            add_cell(view, level_cell(ctx, levels->items[i]));
        }
        if (!are_apart) {
            add_levels_in_one_cell(view, levels, names);
        }
        end_line(view);
    }
}

const TableType outcome_table = {"outcomes", "([({*}p)]-(b{t}pn))", "levels", fill_outcomes,
                                 .most_at_prompt = 20};
