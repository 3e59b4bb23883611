/* A signed matrix, in which row i, column j is the weight of i on j. A variable turns on when the
 * weighted sum is above its threshold, off when it is below, and else keeps its value.
 *
 * Weights are read exactly, in millionths. A sum becomes a diagram over the regulators, with a node
 * for each partial sum that still leaves the outcome open. */
#include "formats/networks/settings.h"
#include "formats/tables/cells.h"

enum { UNIT = 1000000, MOST_WEIGHT = 1000000 };

static bool read_weight(Span word, int64_t *weight) {
    const bool is_negative = span_starts_with(word, "-") || span_starts_with(word, "−");
    word =
        span_from(word, span_starts_with(word, "−") ? sizeof "−" - 1
                                                    : is_negative || span_starts_with(word, "+"));
    int64_t unit = 0;
    bool has_digit = false;
    *weight = 0;
    for (size_t i = 0; i < word.length; i++) {
        const int digit = word.chars[i] - '0';
        if (word.chars[i] == '.' && !unit) {
            unit = UNIT;
        } else if (digit < 0 || digit > 9 || (unit == 1 && digit) ||
                   *weight > (int64_t)MOST_WEIGHT * UNIT) {
            return false;
        } else {
            unit = unit > 1 ? unit / 10 : unit;
            *weight = unit ? *weight + digit * unit : *weight * 10 + (int64_t)digit * UNIT;
            has_digit = true;
        }
    }
    *weight = is_negative ? -*weight : *weight;
    return has_digit;
}

typedef struct {
    Signal value;
    int64_t weight;
    int64_t least, most; /* of the sum from here on */
    Index sums;          /* those that it must pass, */
    SignalVector passes; /* and whether it does */
} Regulator;

/* The last regulator is none, and has nothing left to add. */
static Signal sum_exceeds(Context *ctx, Circuit *rules, Regulator *regulator, int64_t bar) {
    if (regulator->least > bar || regulator->most <= bar) {
        return regulator->least > bar ? SIGNAL_TRUE : SIGNAL_FALSE;
    }
    const size_t at = index_add(ctx, &regulator->sums, (IndexKey)(bar - regulator->least));
    if (at == regulator->passes.count) {
        check_stack(ctx);
        tick_by(ctx, 16);
        const Signal on = sum_exceeds(ctx, rules, regulator + 1, bar - regulator->weight);
        const Signal off = sum_exceeds(ctx, rules, regulator + 1, bar);
        vector_push(ctx, &regulator->passes,
                    on == off ? on : signal_choose(ctx, rules, regulator->value, on, off));
    }
    return regulator->passes.items[at];
}

static void give_rule(Context *ctx, Network *network, size_t target, const int64_t *weights,
                      int64_t threshold) {
    const size_t count = network->variables.count;
    Circuit *rules = &network->rules;
    Regulator *regulators = NEW_ZEROED(ctx, Regulator, count + 1);
    Regulator *first = regulators + count;
    for (size_t i = count; i--;) {
        const int64_t weight = weights[i * count + target];
        if (weight) {
            first--;
            *first =
                (Regulator){rules->values.items[i],         weight, first[1].least + MIN(weight, 0),
                            first[1].most + MAX(weight, 0), {0},    {0}};
        }
    }
    const Signal reaches = sum_exceeds(ctx, rules, first, threshold - 1);
    const Signal exceeds = sum_exceeds(ctx, rules, first, threshold);
    rules->nexts.items[target] =
        reaches == exceeds
            ? exceeds
            : signal_or(ctx, rules, exceeds,
                        signal_and(ctx, rules, rules->values.items[target], reaches));
    network->variables.items[target].rule_line = target + 1;
    for (size_t i = 0; i < count; i++) {
        index_free(ctx, &regulators[i].sums);
        vector_free(ctx, &regulators[i].passes);
    }
    scratch_free(ctx, regulators);
}

static bool is_name(const Text *cell) {
    int64_t weight;
    return cell && !read_weight(span_of(cell->chars), &weight);
}

typedef struct {
    const Document *document;
    Sheet sheet;
    const Row *header; /* NULL when there is none */
    const Row *rows;
    size_t count;
    bool labelled; /* each row begins with its name */
} Matrix;

static const Text *column_name(const Matrix *matrix, size_t column) {
    return cell_at(&matrix->sheet, *matrix->header,
                   column + (matrix->header->count > matrix->count));
}

static void declare_variables(Context *ctx, const Matrix *matrix, Network *network) {
    if (matrix->header && matrix->header->count - matrix->count > 1) {
        document_fail(ctx, matrix->document, matrix->header->place,
                      "the matrix is not square: it has %zu rows under %zu names", matrix->count,
                      matrix->header->count - !cell_at(&matrix->sheet, *matrix->header, 0));
    }
    for (size_t i = 0; i < matrix->count; i++) {
        char numbered[sizeof(NumText)];
        snprintf(numbered, sizeof numbered, "x%zu", i + 1);
        const Text *name = matrix->labelled ? cell_at(&matrix->sheet, matrix->rows[i], 0)
                           : matrix->header ? column_name(matrix, i)
                                            : text_of(ctx, numbered);
        if (!name || find_variable(network, name)) {
            document_fail(ctx, matrix->document, matrix->rows[i].place,
                          "this row needs a name of its own");
        }
        network_variable(ctx, network, name, 1);
    }
}

/* By regulator, then target. Named columns may come in any order. */
static int64_t *read_weights(Context *ctx, const Matrix *matrix, const Network *network) {
    const size_t count = matrix->count;
    int64_t *weights = NEW_ZEROED(ctx, int64_t, count * count);
    Index targets = {0};
    for (size_t j = 0; j < count; j++) {
        const Variable *target = matrix->header ? find_variable(network, column_name(matrix, j))
                                                : &network->variables.items[j];
        if (!target || index_add(ctx, &targets, target->first) != j) {
            document_fail(ctx, matrix->document, matrix->header ? matrix->header->place : NULL,
                          "column %zu must have the name of a row, and no other column that one",
                          j + 1);
        }
        for (size_t i = 0; i < count; i++) {
            const Row row = matrix->rows[i];
            const Text *cell = cell_at(&matrix->sheet, row, j + matrix->labelled);
            if (row.count > count + matrix->labelled ||
                (row.count < count + matrix->labelled && !row.open_ended)) {
                document_fail(
                    ctx, matrix->document, row.place,
                    "the matrix is not square: it has %zu rows, and this one has %zu weights",
                    count, row.count - matrix->labelled);
            }
            if (cell && !read_weight(span_of(cell->chars), &weights[i * count + target->first])) {
                document_fail(ctx, matrix->document, row.place,
                              "%.40s is no weight: write a number such as -1 or 0.25, up to a "
                              "million and with at most six decimals",
                              cell->chars);
            }
        }
    }
    index_free(ctx, &targets);
    return weights;
}

/* One for all, one for each row, or `name = number` for some. */
static int64_t *read_thresholds(Context *ctx, const Document *document, const Network *network) {
    const size_t count = network->variables.count;
    int64_t *thresholds = NEW_ZEROED(ctx, int64_t, count);
    size_t given = 0;
    for (Span rest = span_of(document->options->thresholds ? document->options->thresholds : "");
         span_trim(rest).length;) {
        Span item = take_item(&rest, ",;");
        const bool is_named = span_contains(item, "=");
        const Span name = is_named ? take_item(&item, "=") : item;
        const Variable *variable = is_named ? variable_called(ctx, network, name) : NULL;
        int64_t threshold;
        if ((is_named && !variable) || !read_weight(span_trim(item), &threshold)) {
            document_fail(ctx, document, NULL, "in thresholds:, %.*s is no %s",
                          QUOTED(is_named && !variable ? name : item),
                          is_named && !variable ? "variable" : "number");
        }
        given += !is_named;
        const size_t first = variable ? variable->first : given - 1;
        for (size_t i = first; i < (first || variable ? MIN(first + 1, count) : count); i++) {
            thresholds[i] = threshold;
        }
    }
    if (given > 1 && given != count) {
        document_fail(ctx, document, NULL, "thresholds: has %zu numbers, and the matrix %zu rows",
                      given, count);
    }
    return thresholds;
}

static void read_threshold(Context *ctx, const Document *document, Network *network) {
    Matrix matrix = {document, .sheet = read_sheet(ctx, document, false)};
    Row *rows = matrix.sheet.rows.items;
    for (size_t i = 0; i < matrix.sheet.rows.count; i++) {
        rows[matrix.count] = rows[i];
        matrix.count += !rows[i].comment;
    }
    if (!matrix.count) {
        document_fail(ctx, document, NULL, "the file has no matrix");
    }
    matrix.header = matrix.count > 1 &&
                            is_name(cell_at(&matrix.sheet, rows[0], rows[0].count - 1)) &&
                            rows[0].count > (matrix.count > 2)
                        ? rows
                        : NULL;
    matrix.rows = rows + (matrix.header != NULL);
    matrix.count -= matrix.header != NULL;
    matrix.labelled = is_name(cell_at(&matrix.sheet, matrix.rows[0], 0));
    if (matrix.count > MOST_VARIABLES) {
        document_fail(ctx, document, NULL, "the matrix has %zu rows, and the limit is %d",
                      matrix.count, MOST_VARIABLES);
    }
    declare_variables(ctx, &matrix, network);
    int64_t *weights = read_weights(ctx, &matrix, network);
    int64_t *thresholds = read_thresholds(ctx, document, network);
    for (size_t target = 0; target < matrix.count; target++) {
        give_rule(ctx, network, target, weights, thresholds[target]);
    }
    scratch_free(ctx, thresholds);
    scratch_free(ctx, weights);
    sheet_free(ctx, &matrix.sheet);
}

const Format threshold_format = {.name = "threshold",
                                 .extensions = "",
                                 .extension = EXTENSION_OF_TEXT,
                                 .options = NETWORK_OPTIONS " thresholds",
                                 .read_network = read_threshold,
                                 .declares_inputs = true};
