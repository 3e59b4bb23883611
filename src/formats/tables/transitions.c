/* Reads a network from a table that lists each state with its successor.
 *
 * Each variable has a pair of columns, or else it is one digit in a single pair of columns that
 * hold whole states, such as 011. A variable's rule is built as a tree of decisions on all the
 * variables. Equal branches are merged, so the rule names only the variables that matter to it. */
#include "formats/tables/transitions.h"

#include "formats/networks/settings.h"
#include "formats/tables/layouts.h"
#include "formats/tables/square.h"

#include <string.h>

#define MATRIX_ADVICE "; format: \"threshold\" reads a signed matrix"
#define SYSTEM_ADVICE "; load reads any table of transitions as a system"

typedef VECTOR(uint8_t) Levels;

typedef struct {
    Body body;
    ColumnPairs pairs;
    const char *advice;
    bool is_packed; /* a cell holds a whole state, as 011 or (0, 1, 1) */
    size_t count;   /* of variables */
    Levels levels;  /* for each transition, those of its state and then of its successor */
    VECTOR(const char *) places;
} Transitions;

static Sheet sheet_of(Context *ctx, const Document *document) {
    Sheet sheet = read_sheet_with_brackets(ctx, document);
    drop_whole_fractions(ctx, &sheet);
    return sheet;
}

static bool is_packed_state(const Text *cell) {
    return cell && text_length(cell) > 1 && strpbrk(cell->chars, "0123456789") &&
           (consists_of(span_of(cell->chars), "0123456789") || strchr("([", cell->chars[0]));
}

bool is_table_of_numbers(Context *ctx, const Document *document) {
    const Document quiet = {document->name, document->text, .options = &(ReadOptions){0}};
    Sheet sheet = sheet_of(ctx, &quiet);
    Rows rows = without_comments(ctx, &sheet);
    refuse_other_tables(ctx, &quiet, &sheet);
    const Row last = rows.count ? vector_last(&rows) : (Row){0};
    const Text *first = cell_at(&sheet, last, 0);
    const bool is = last.count > 1 && (is_packed_state(first) ||
                                       (has_only_entries(&sheet, last) &&
                                        (last.count > 2 || (first && is_digit(first->chars[0])))) ||
                                       names_columns(ctx, &sheet, rows.items[0]));
    vector_free(ctx, &rows);
    sheet_free(ctx, &sheet);
    return is;
}

static void add_level(Context *ctx, Transitions *table, Row row, Span word) {
    uint64_t level;
    if (!read_level(word, &level) || level > MOST_LEVEL) {
        document_fail(ctx, table->body.document, row.place,
                      "expected the level of a variable, from 0 to %d, and not \"%.*s\"%s",
                      MOST_LEVEL, QUOTED(word), table->advice);
    }
    vector_push(ctx, &table->levels, (uint8_t)level);
}

static void add_state(Context *ctx, Transitions *table, Row row, bool next) {
    for (const ColumnPair *pair = table->pairs.items;
         pair < table->pairs.items + table->pairs.count; pair++) {
        const Text *cell = cell_at(table->body.sheet, row, next ? pair->next : pair->state);
        Span rest = span_of(cell ? cell->chars : "");
        if (!table->is_packed || !rest.length) {
            add_level(ctx, table, row, rest);
        } else if (is_digit(rest.chars[0])) {
            for (size_t i = 0; i < rest.length; i++) {
                add_level(ctx, table, row, (Span){rest.chars + i, 1});
            }
        } else {
            for (rest = span_from(rest, 1); rest.length;) {
                const Span word = take_item(&rest, ", )]");
                if (word.length) {
                    add_level(ctx, table, row, word);
                }
            }
        }
    }
}

/* A level has no leading zero, so the first of all states shows digits that are packed. */
static bool has_packed_states(const Transitions *table) {
    const Sheet *sheet = table->body.sheet;
    bool packed = table->pairs.count == 1;
    for (size_t i = table->body.first_edge; packed && i < sheet->rows.count; i++) {
        packed = sheet->rows.items[i].comment ||
                 is_packed_state(cell_at(sheet, sheet->rows.items[i], table->pairs.items->state));
    }
    return packed;
}

static void read_levels(Context *ctx, Transitions *table) {
    const Sheet *sheet = table->body.sheet;
    table->is_packed = has_packed_states(table);
    for (size_t i = table->body.first_edge; i < sheet->rows.count; i++) {
        const Row row = sheet->rows.items[i];
        for (size_t next = 0; !row.comment && next < 2; next++) {
            const size_t before = table->levels.count;
            add_state(ctx, table, row, next);
            table->count = before ? table->count : table->levels.count;
            if (table->levels.count - before != table->count) {
                document_fail(
                    ctx, table->body.document, row.place,
                    "the first state has %zu variables, and one here has %zu" SYSTEM_ADVICE,
                    table->count, table->levels.count - before);
            }
        }
        tick_by(ctx, table->count);
        if (!row.comment) {
            vector_push(ctx, &table->places, row.place);
        }
    }
    if (!table->count) {
        document_fail(ctx, table->body.document, NULL, "the table has no transitions");
    }
}

static const uint8_t *levels_of(const Transitions *table, size_t row, bool next) {
    return table->levels.items + (2 * row + next) * table->count;
}

/* BoolNet names the digits below its table: "... in the following order: a b c". */
static const Text *name_at(Context *ctx, const Transitions *table, size_t position, Span *footer) {
    if (table->is_packed) {
        const Span word = take_word(footer);
        return word.length ? text_new(ctx, word.chars, word.length)
                           : numbered_name(ctx, position + 1);
    }
    const ColumnPair pair = table->pairs.items[position];
    const Text *name = column_name(&table->body, pair.state);
    return name && !consists_of(span_of(name->chars), "0123456789")
               ? variable_of_columns(ctx, name, column_name(&table->body, pair.next))
               : numbered_name(ctx, position + 1);
}

/* A column with a single level is a variable that was fixed. */
static void declare_variables(Context *ctx, const Transitions *table, Network *network) {
    const char *footer = table->body.sheet->footer;
    const char *order = footer ? strstr(footer, "order:") : NULL;
    Span names = span_of(order ? order + strlen("order:") : "");
    for (size_t i = 0; i < table->count; i++) {
        unsigned least = MOST_LEVEL;
        unsigned most = 0;
        tick_by(ctx, table->places.count);
        for (size_t at = i; at < table->levels.count; at += table->count) {
            least = MIN(least, table->levels.items[at]);
            most = MAX(most, table->levels.items[at]);
        }
        const Text *name = name_at(ctx, table, i, &names);
        if (find_variable(network, name)) {
            document_fail(ctx, table->body.document, NULL, "two variables are called %.100s%s",
                          name->chars, table->advice);
        }
        Variable *variable = network_variable(ctx, network, name, MAX(most, 1));
        variable->fixed = least == most ? (int)most : NOT_FIXED;
        const bool is_input =
            !table->is_packed && table->pairs.items[i].state == table->pairs.items[i].next;
        variable->rule_line = least == most || is_input ? 0 : i + 1;
    }
}

static size_t levels_in_state(const Variable *variable) {
    return variable->fixed == NOT_FIXED ? variable->top + 1 : 1;
}

static void check_steps(Context *ctx, const Transitions *table, const Network *network,
                        size_t row) {
    for (size_t i = 0; i < table->count; i++) {
        const unsigned from = levels_of(table, row, false)[i];
        const unsigned to = levels_of(table, row, true)[i];
        if (MAX(from, to) - MIN(from, to) > 1) {
            document_fail(ctx, table->body.document, table->places.items[row],
                          "%.100s goes from %u to %u, and in a network it moves one level at a "
                          "time" SYSTEM_ADVICE,
                          network->variables.items[i].name->chars, from, to);
        }
    }
}

/* By the number of a state, in which the last variable is the lowest digit: its row, plus one. */
static size_t *rows_by_state(Context *ctx, const Transitions *table, const Network *network,
                             size_t *states) {
    const Num size = network_size(ctx, network);
    *states = num_less(NUM(table->places.count), size) ? 0 : (size_t)num_small(size);
    size_t *rows = NEW_ZEROED(ctx, size_t, *states);
    size_t found = 0;
    for (size_t row = 0; *states && row < table->places.count; row++) {
        size_t number = 0;
        tick_by(ctx, table->count);
        check_steps(ctx, table, network, row);
        for (size_t i = 0; i < table->count; i++) {
            const size_t base = levels_in_state(&network->variables.items[i]);
            number = number * base + (base > 1 ? levels_of(table, row, false)[i] : 0);
        }
        if (rows[number] && memcmp(levels_of(table, rows[number] - 1, true),
                                   levels_of(table, row, true), table->count) != 0) {
            document_fail(
                ctx, table->body.document, table->places.items[row],
                "this state has another successor on line %zu%s",
                document_line(table->body.document, table->places.items[rows[number] - 1]),
                table->advice);
        }
        found += !rows[number];
        rows[number] = row + 1;
    }
    if (!found || found < *states) {
        document_fail(ctx, table->body.document, NULL,
                      "a network needs a successor for each of its %s states, and the table has "
                      "%s%zu%s",
                      num_brief(size).text, found ? "" : "at most ",
                      found ? found : table->places.count,
                      *table->advice ? table->advice : SYSTEM_ADVICE);
    }
    return rows;
}

/* From a constant for each state, which it overwrites. */
static Signal decide(Context *ctx, Network *network, Signal *signals, size_t count) {
    for (size_t i = network->variables.count; i--;) {
        const Variable *variable = &network->variables.items[i];
        const size_t base = levels_in_state(variable);
        count /= base;
        for (size_t at = 0; base > 1 && at < count; at++) {
            const Signal *branches = signals + at * base;
            Signal chosen = branches[0];
            tick_by(ctx, base);
            for (unsigned level = 1; level < base; level++) {
                if (branches[level] != branches[level - 1]) {
                    chosen =
                        signal_choose(ctx, &network->rules, level_reached(network, variable, level),
                                      branches[level], chosen);
                }
            }
            signals[at] = chosen;
        }
    }
    return signals[0];
}

static void give_rules(Context *ctx, const Transitions *table, Network *network) {
    size_t states;
    size_t *rows = rows_by_state(ctx, table, network, &states);
    Signal *signals = NEW_ARRAY(ctx, Signal, states);
    for (size_t i = 0; i < table->count; i++) {
        const Variable *variable = &network->variables.items[i];
        for (unsigned level = 1; variable->rule_line && level <= variable->top; level++) {
            for (size_t state = 0; state < states; state++) {
                signals[state] = levels_of(table, rows[state] - 1, true)[i] >= level;
            }
            const Signal rule = decide(ctx, network, signals, states);
            *target_of(network, variable, level) = rule;
        }
    }
    scratch_free(ctx, signals);
    scratch_free(ctx, rows);
}

static void read_transitions(Context *ctx, const Document *document, Network *network) {
    Sheet sheet = sheet_of(ctx, document);
    Transitions table = {body_open(ctx, document, &sheet), .advice = ""};
    if (!declared_columns(ctx, &table.body, &table.pairs)) {
        table.advice = MATRIX_ADVICE;
        Columns columns = data_columns(ctx, &table.body);
        if (!columns.count || columns.count % 2) {
            document_fail(ctx, document, NULL,
                          "this table has neither rules, nor columns such as a(t) and a(t+1) for "
                          "each variable" MATRIX_ADVICE);
        }
        pair_halves(ctx, &table.body, columns.items, columns.count / 2, &table.pairs);
        vector_free(ctx, &columns);
    }
    read_levels(ctx, &table);
    declare_variables(ctx, &table, network);
    give_rules(ctx, &table, network);
    vector_free(ctx, &table.levels);
    vector_free(ctx, &table.places);
    vector_free(ctx, &table.pairs);
    body_close(ctx, &table.body);
    sheet_free(ctx, &sheet);
}

const Format transitions_format = {.name = "transitions",
                                   .extensions = "",
                                   .options = NETWORK_OPTIONS " header columns",
                                   .read_network = read_transitions,
                                   .declares_inputs = true};
