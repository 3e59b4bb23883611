/* A read-out has a level where all its bits are steady. */
#include "lang/reports/outcomes.h"

#include "base/sort.h"
#include "formats/pictures/state_grid.h"
#include "lang/print/figures.h"
#include "lang/reports/sheet_cells.h"
#include "lang/reports/state_tables.h"
#include "networks/circuits/watches.h"
#include "numbers/transfer.h"
#include "semiring/measures.h"

#include <math.h>

/* The list's origin is a list of these. */
enum { SOURCE_IS_SAMPLE, SOURCE_NAMES, SOURCE_STARTS, SOURCE_FIELDS };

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
                          const uint64_t *watched, const System *found) {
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
    const Value outcomes = outcome_list(ctx, model, read_outs, watched, found);
    scratch_free(ctx, watched);
    const Value source[SOURCE_FIELDS] = {boolean_value(recipe->sampling.starts),
                                         list_finish(ctx, &names), natural_value(starts)};
    return with_origin(ctx, outcomes, list_value(ctx, source, SOURCE_FIELDS));
}

bool are_outcomes(Value value) {
    const Value source = origin_of(value);
    return source.kind == VALUE_LIST && source.list->count == SOURCE_FIELDS &&
           source.list->items[SOURCE_IS_SAMPLE].kind == VALUE_BOOLEAN;
}

Num starts_of_outcomes(Value outcomes) {
    return origin_of(outcomes).list->items[SOURCE_STARTS].number;
}

static const List *names_of(Value outcomes) {
    return origin_of(outcomes).list->items[SOURCE_NAMES].list;
}

static Outcome outcome_at(Value outcomes, size_t position) {
    const Value *fields = outcomes.list->items[position].list->items;
    return (Outcome){fields[0], fields[1].number};
}

/* With `names`, all in one cell. */
static void add_levels(Context *ctx, Grid *grid, const List *levels, const List *names) {
    for (size_t i = 0; i < levels->count; i++) {
        const bool is_steady = levels->items[i].kind == VALUE_NATURAL;
        if (names) {
            write_format(ctx, &grid->text, "%s%s %s", i ? ", " : "", names->items[i].text->chars,
                         is_steady ? "= " : "");
        }
        write_string(ctx, &grid->text,
                     is_steady ? num_brief(levels->items[i].number).text : "oscillates");
        if (!names || i + 1 == levels->count) {
            grid_end_cell(ctx, grid);
        }
    }
}

void write_outcome_table(Interpreter *in, Value outcomes, Writer *out) {
    enum { COUNT_COLUMNS = 2 };
    Context *ctx = in->ctx;
    const bool is_sample = origin_of(outcomes).list->items[SOURCE_IS_SAMPLE].word;
    const Num whole = starts_of_outcomes(outcomes);
    const List *names = names_of(outcomes);
    const bool are_apart = COUNT_COLUMNS + names->count <= MOST_GRID_COLUMNS;
    const char *header[MOST_GRID_COLUMNS] = {"starts", is_sample ? "share (95% interval)" : "share",
                                             "read-outs"};
    for (size_t i = 0; are_apart && i < names->count; i++) {
        header[COUNT_COLUMNS + i] = names->items[i].text->chars;
    }
    Grid grid = grid_new(ctx, header, COUNT_COLUMNS + (are_apart ? names->count : 1));
    const size_t shown = MIN(outcomes.list->count, most_table_items(in));
    for (size_t i = 0; i < shown; i++) {
        const Outcome outcome = outcome_at(outcomes, i);
        write_number(ctx, &grid.text, outcome.starts);
        grid_end_cell(ctx, &grid);
        (is_sample ? write_sampled_share : write_share)(ctx, &grid.text, outcome.starts, whole);
        grid_end_cell(ctx, &grid);
        add_levels(ctx, &grid, outcome.levels.list, are_apart ? NULL : names);
    }
    if (is_sample) {
        write_format(ctx, out,
                     "An estimate from %s random start%s; rare outcomes may be missing.\n",
                     num_brief(whole).text, num_is_one(whole) ? "" : "s");
    }
    finish_table(in, &grid, out);
    if (shown < outcomes.list->count) {
        write_format(ctx, out, "These are the first %zu of %u; save and for give them all.\n",
                     shown, outcomes.list->count);
    }
}

/* Neither number need fit a double. */
static double ratio_of(Num part, Num whole) {
    NumView views[2];
    long exponents[2];
    const double above = mpz_get_d_2exp(&exponents[0], num_view(&views[0], part));
    const double below = mpz_get_d_2exp(&exponents[1], num_view(&views[1], whole));
    return ldexp(above / below, (int)(exponents[0] - exponents[1]));
}

void write_outcome_sheet(Context *ctx, Value outcomes, char separator, Writer *out) {
    const List *names = names_of(outcomes);
    Index taken = {0};
    for (size_t i = 0; i < names->count; i++) {
        index_add(ctx, &taken, KEY_OF(names->items[i].text));
    }
    write_own_heading(ctx, out, "starts", &taken);
    write_char(ctx, out, separator);
    write_own_heading(ctx, out, "share", &taken);
    index_free(ctx, &taken);
    for (size_t i = 0; i < names->count; i++) {
        write_char(ctx, out, separator);
        write_name_cell(ctx, out, names->items[i].text, "");
    }
    write_char(ctx, out, '\n');
    for (size_t i = 0; i < outcomes.list->count; i++) {
        const Outcome outcome = outcome_at(outcomes, i);
        write_number(ctx, out, outcome.starts);
        write_format(ctx, out, "%c%.15g", separator,
                     ratio_of(outcome.starts, starts_of_outcomes(outcomes)));
        tick_by(ctx, names->count);
        for (size_t k = 0; k < names->count; k++) {
            const Value level = outcome.levels.list->items[k];
            write_format(ctx, out, "%c%s", separator,
                         level.kind == VALUE_NATURAL ? num_brief(level.number).text : "");
        }
        write_char(ctx, out, '\n');
    }
}
