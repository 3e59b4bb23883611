/* Built-in functions that make the systems of linear and power maps. */
#include "algebraic/affine.h"
#include "algebraic/power_map.h"
#include "formats/load.h"
#include "lang/builtins/file_options.h"

static Num modulus_argument(const Call *call) {
    const Num modulus = natural_argument(call, 1);
    if (num_is_zero(modulus)) {
        fail_at(call->in, call->arguments[1].at,
                "the modulus must be at least 1; modulo 0 there are infinitely many states");
    }
    return modulus;
}

/* A number stands for a list of one. */
static Value as_list(Interpreter *in, Located given, const char *wanted) {
    if (!is_integer(given.value) && !has_items(given.value)) {
        wrong_kind(in, given.at, wanted, given.value);
    }
    return has_items(given.value) ? given.value : list_value(in->ctx, &given.value, 1);
}

/* Counted before it is run, so that a huge one is refused at once. */
static size_t count_rows(Interpreter *in, Location at, Value rows) {
    const Value count = count_items(in, at, rows);
    if (count.kind != VALUE_NATURAL || num_less(NUM(MOST_ROWS), count.number)) {
        in->at = at;
        fail(in->ctx, STATUS_LIMIT, "the matrix has %s rows, and the limit is %d",
             count.kind == VALUE_NATURAL ? num_brief(count.number).text : "endless", MOST_ROWS);
    }
    return (size_t)num_small(count.number);
}

static void read_row(Interpreter *in, Located row, size_t number, size_t size, Num *entries) {
    if (row.value.kind != VALUE_LIST) {
        fail_at(in, row.at, "a matrix is a list of rows, as in [[2, 1], [1, 1]], but row %zu is %s",
                number, kind_name(row.value.kind));
    }
    if (row.value.list->count != size) {
        fail_at(in, row.at,
                "the matrix must be square, but it has %zu row%s, and row %zu has %u entr%s", size,
                size == 1 ? "" : "s", number, row.value.list->count,
                row.value.list->count == 1 ? "y" : "ies");
    }
    for (size_t column = 0; column < size; column++) {
        const Value entry = unpadded(row.value.list->items[column]);
        if (!is_integer(entry)) {
            fail_at(in, row.at, "entry %zu of row %zu is %s, not an integer", column, number,
                    kind_name(entry.kind));
        }
        entries[column] = entry.number;
    }
}

/* These two leave room for a constant at the end of each row. */
static Num *entries_of_list(const Call *call, size_t *size) {
    Interpreter *in = call->in;
    const Located matrix = call->arguments[0];
    if (find_option(call, "header") || find_option(call, "layout")) {
        fail_at(in, call->at, "header: and layout: are for a matrix in a file");
    }
    Value rows = as_list(in, matrix, "a list of rows, one number, or the path of a file");
    rows = is_integer(matrix.value) ? list_value(in->ctx, &rows, 1) : rows;
    *size = count_rows(in, matrix.at, rows);
    rows = expanded(in, matrix.at, rows);
    Num *entries = NEW_ARRAY(in->ctx, Num, (*size + 1) * *size);
    for (size_t i = 0; i < *size; i++) {
        read_row(in, (Located){rows.list->items[i], matrix.at}, i, *size,
                 entries + i * (*size + 1));
    }
    return entries;
}

static Num *entries_of_file(const Call *call, size_t *size) {
    Context *ctx = call->in->ctx;
    const FileRecipe recipe = file_recipe(call);
    take_input(call->in, recipe.path);
    Matrix matrix =
        load_matrix(ctx, recipe.path->chars, &recipe.options,
                    (MatrixKind){MOST_ROWS, .rows_are_targets = true, .is_whole = true});
    *size = matrix.size;
    Num *entries = NEW_ARRAY(ctx, Num, (matrix.size + 1) * matrix.size);
    for (size_t i = 0; i < matrix.size * matrix.size; i++) {
        entries[i + i / matrix.size] = matrix.entries[i];
    }
    matrix_free(ctx, &matrix);
    return entries;
}

static Value affine(Context *ctx, const Call *call) {
    Interpreter *in = call->in;
    const Num modulus = modulus_argument(call);
    size_t size;
    Num *entries = call->arguments[0].value.kind == VALUE_TEXT ? entries_of_file(call, &size)
                                                               : entries_of_list(call, &size);
    const Located *plus = find_option(call, "plus");
    const Value constants = plus ? as_list(in, *plus, "a list of integers, or one") : NONE_VALUE;
    if (plus && !values_equal(count_items(in, plus->at, constants), natural_value(NUM(size)))) {
        fail_at(in, plus->at, "plus: takes a number for each row of the matrix, which has %zu",
                size);
    }
    for (size_t i = 0; i < size; i++) {
        entries[i * (size + 1) + size] =
            plus ? need_integer(in, plus->at, item_at(in, plus->at, constants, NUM(i))) : ZERO;
    }
    in->at = call->at;
    const System *system =
        affine_system(ctx, (Affine){size, entries}, prime_factors(ctx, modulus, modulus));
    scratch_free(ctx, entries);
    return system_value(ctx, system);
}

static Value power_map(Context *ctx, const Call *call) {
    const Num k = natural_argument(call, 0);
    if (choice_option(call, "field") != CHOICE_YES) {
        return system_value(ctx, power_map_modulo(ctx, k, modulus_argument(call)));
    }
    const Num size = natural_argument(call, 1);
    const System *system = power_map_on_field(ctx, k, size);
    if (!system) {
        fail_at(call->in, call->arguments[1].at,
                "no field has %s elements, since that is no power of a prime",
                num_brief(size).text);
    }
    return system_value(ctx, system);
}

static const Builtin members[] = {
    {"affine", affine, 2, 2, "affine(M, m)",
     "The system of x -> M x on vectors modulo m, or of x -> M x + b with `plus: b`. M is a list "
     "of rows, one number, or the path of a table, with `header:` and `layout:` as for `load`. No "
     "state is listed.",
     .types = "M: matrix, m: integer -> system",
     .example =
         "fdds> affine([[2, 1], [1, 1]], 5)\nC1 + 2C2 + 2C10\nfdds> affine(5, 2^64, plus: 1)\n"
         "C18446744073709551616",
     .options = "plus " MATRIX_OPTIONS},
    {"power_map", power_map, 2, 2, "power_map(k, m)",
     "The system of x -> x^k modulo m, or with `field: true` on the field of m elements. No state "
     "is listed.",
     .types = "k: integer, m: integer -> system",
     .example = "fdds> power_map(2, 8, field: true)\n2C1 + 2C3", .options = "field"},
};

const BuiltinGroup algebraic_map_group = {"Linear and power maps", members, COUNT_OF(members)};
