/* Finds the square of numbers in a table that holds a matrix, and the labels around it.
 *
 * Titles and a header may stand above the square, so it is sought from the last row upwards. The
 * possible shapes are tried in turn: with or without a column of labels, and with or without blank
 * entries. A number could always be an entry, so numbers are taken as labels only where the table
 * shows that they are, as when they count 0, 1, 2 like those of pandas. */
#include "formats/tables/square.h"

#include "formats/text/decimal.h"

#include <string.h>

bool is_number(const Text *cell) {
    Numeral numeral;
    return cell && read_numeral((Span){cell->chars, text_length(cell)}, &numeral);
}

static bool is_entry(const Text *cell, bool allows_blanks) {
    return cell ? is_number(cell) : allows_blanks;
}

bool has_only_entries(const Sheet *sheet, Row row) {
    size_t column = 1;
    while (column < row.count && is_entry(cell_at(sheet, row, column), true)) {
        column++;
    }
    return column >= row.count;
}

static bool is_row_of(const Square *square, Row row) {
    const size_t width = square->labelled + square->size;
    bool valid = row.count == width || (row.count < width && row.open_ended);
    for (size_t column = square->labelled; valid && column < width; column++) {
        valid = is_entry(cell_at(square->sheet, row, column), square->allows_blanks);
    }
    return valid;
}

/* One that is as wide as the square has words in it, and could not be a header. */
static bool is_title(const Square *square, size_t position) {
    const Row row = square->all->items[position];
    const bool is_adjacent = square->all->items + position + 1 == square->rows;
    return row.count < MAX(square->size, 2) || (!has_only_entries(square->sheet, row) &&
                                                (!is_adjacent || row.count > square->size + 1 ||
                                                 square->document->options->header == CHOICE_NO));
}

/* Whether the last rows are a square of the given size, with only a header and titles above. */
static bool find_square(Context *ctx, Square *square) {
    if (!square->size || square->all->count < square->size) {
        return false;
    }
    const size_t first = square->all->count - square->size;
    square->rows = square->all->items + first;
    const size_t above = first ? square->rows[-1].count : 0;
    const bool may_have_corner =
        square->labelled || (square->allows_blanks && !square->rows->open_ended);
    const bool has_header = above >= square->size && above <= square->size + may_have_corner &&
                            square->document->options->header != CHOICE_NO;
    square->header = has_header ? square->rows - 1 : NULL;
    square->titles = first - has_header;
    bool valid = square->titles <= MOST_ROWS_BESIDE &&
                 (has_header || square->document->options->header != CHOICE_YES);
    for (size_t i = 0; valid && i < square->titles; i++) {
        valid = is_title(square, i);
    }
    for (size_t i = square->size; valid && i--;) {
        tick_by(ctx, square->size);
        valid = is_row_of(square, square->rows[i]);
    }
    return valid;
}

const Text *label_at(const Square *square, Axis axis, size_t position) {
    return axis == AXIS_ROWS ? cell_at(square->sheet, square->rows[position], 0)
                             : cell_at(square->sheet, *square->header,
                                       square->header->count - square->size + position);
}

/* UINT64_MAX for a label that is not of that kind. */
static uint64_t number_in(const Text *label) {
    const char *digits = label ? label->chars + strspn(label->chars, "VvXx[,") : "";
    const size_t length = strspn(digits, "0123456789");
    uint64_t number;
    return read_natural((Span){digits, length}, &number) &&
                   !digits[length + strspn(digits + length, ",]")]
               ? number
               : UINT64_MAX;
}

bool labels_only_count(const Square *square, Axis axis) {
    const uint64_t first = number_in(label_at(square, axis, 0));
    bool count = first <= 1;
    for (size_t i = 1; count && i < square->size; i++) {
        count = number_in(label_at(square, axis, i)) == first + i;
    }
    return count;
}

size_t *match_labels(Context *ctx, const Square *square) {
    if (!square->labelled || !square->header) {
        return NULL;
    }
    Index rows = {0};
    Index columns = {0};
    size_t *matches = NEW_ARRAY(ctx, size_t, square->size);
    for (size_t i = 0; i < square->size; i++) {
        index_add(ctx, &rows, KEY_OF(label_at(square, AXIS_ROWS, i)));
    }
    bool match = true;
    for (size_t i = 0; match && i < square->size; i++) {
        const Text *label = label_at(square, AXIS_COLUMNS, i);
        matches[i] = index_find(&rows, KEY_OF(label));
        match = label && matches[i] != NOT_FOUND && index_add(ctx, &columns, KEY_OF(label)) == i;
    }
    index_free(ctx, &rows);
    index_free(ctx, &columns);
    if (!match) {
        scratch_free(ctx, matches);
    }
    return match ? matches : NULL;
}

bool has_matching_labels(Context *ctx, const Square *square) {
    size_t *matches = match_labels(ctx, square);
    const bool match = matches != NULL;
    scratch_free(ctx, matches);
    return match;
}

static bool has_numeric_labels(const Square *square, Axis axis) {
    for (size_t i = 0; has_labels(square, axis) && i < square->size; i++) {
        if (is_number(label_at(square, axis, i))) {
            return true;
        }
    }
    return false;
}

static bool counts_from_zero(const Square *square, Axis axis) {
    return labels_only_count(square, axis) && number_in(label_at(square, axis, 0)) == 0;
}

static bool is_blank_entry(const Text *entry) {
    return entry == NULL;
}

static bool is_written_as_integer(const Text *entry) {
    return entry && !strpbrk(entry->chars, ".,");
}

static bool any_entry(const Square *square, bool (*test)(const Text *entry)) {
    for (size_t i = 0; i < square->size * square->size; i++) {
        if (test(entry_at(square, i / square->size, i % square->size))) {
            return true;
        }
    }
    return false;
}

/* With numbers on both axes. A blank is 0, so under a blank corner those could be entries too. That
 * is likely only if some other entry is blank, and they are not pandas' own. If only one axis
 * counts, either may be meant. */
static bool are_numbers_labels(Context *ctx, const Square *square) {
    const bool rows_count = labels_only_count(square, AXIS_ROWS);
    const bool columns_count = labels_only_count(square, AXIS_COLUMNS);
    const bool are_alike = has_matching_labels(ctx, square) || (rows_count && columns_count);
    const bool is_doubtful =
        are_alike ? !counts_from_zero(square, AXIS_COLUMNS) && any_entry(square, is_blank_entry)
                  : rows_count || columns_count;
    if (is_doubtful && !cell_at(square->sheet, *square->header, 0)) {
        document_fail(ctx, square->document, square->header->place,
                      "the first row and column may be labels or entries; say which with header: "
                      "true or header: false");
    }
    return are_alike;
}

static bool has_sure_labels(Context *ctx, const Square *square) {
    const bool has_numbered_rows = has_numeric_labels(square, AXIS_ROWS);
    if (square->document->options->header == CHOICE_YES) {
        return true;
    }
    if (!square->header) {
        return !has_numbered_rows ||
               (labels_only_count(square, AXIS_ROWS) &&
                (square->may_number_rows || !any_entry(square, is_written_as_integer)));
    }
    if (square->header->count > square->size &&
        is_number(cell_at(square->sheet, *square->header, 0))) {
        return false;
    }
    if (!has_numeric_labels(square, AXIS_COLUMNS)) {
        return true;
    }
    if (!square->labelled) {
        return counts_from_zero(square, AXIS_COLUMNS);
    }
    return has_numbered_rows ? are_numbers_labels(ctx, square)
                             : labels_only_count(square, AXIS_COLUMNS);
}

/* The rows of numbers at the end of the table, and the widest of them. */
static size_t count_body(const Sheet *sheet, const Rows *rows, size_t *width) {
    size_t count = 0;
    for (*width = 0; count < rows->count; count++) {
        const Row row = rows->items[rows->count - 1 - count];
        if (!has_only_entries(sheet, row)) {
            break;
        }
        *width = MAX(*width, row.count);
    }
    return count;
}

/* The size follows from the width, with or without a column of labels. Only where
 * the last columns are all blank do the rows give the size. */
bool find_matrix(Context *ctx, Square *square, bool allows_blanks) {
    size_t width;
    const size_t height = count_body(square->sheet, square->all, &width);
    const struct {
        size_t size, labelled;
        bool allows_blanks;
    } shapes[] = {{width, 0, false}, {width - 1, 1, false}, {width - 1, 1, true},
                  {width, 0, true},  {height, 0, true},     {height, 1, true}};
    for (size_t i = 0; width && i < COUNT_OF(shapes) && (allows_blanks || !shapes[i].allows_blanks);
         i++) {
        square->size = shapes[i].size;
        square->labelled = shapes[i].labelled;
        square->allows_blanks = shapes[i].allows_blanks;
        if (width > square->labelled && find_square(ctx, square) && has_sure_labels(ctx, square)) {
            return true;
        }
    }
    return false;
}

/* What stands before a slash is about the rows. */
static Choice corner_says_targets(const Square *square) {
    const Text *corner = square->labelled && square->header && square->header->count > square->size
                             ? cell_at(square->sheet, *square->header, 0)
                             : NULL;
    const Span word = span_trim(span_until(span_of(corner ? corner->chars : ""), "\\/"));
    if (is_one_of(word, "target targets to dst dest destination successor next regulated")) {
        return CHOICE_YES;
    }
    return is_one_of(word, "source sources from src origin regulator regulators") ? CHOICE_NO
                                                                                  : CHOICE_UNSET;
}

bool is_transposed(const Square *square, bool rows_are_usually_targets) {
    const Choice said = corner_says_targets(square);
    const TableLayout layout = square->document->options->layout;
    return layout ? layout == LAYOUT_TRANSPOSED
                  : said != CHOICE_UNSET && (said == CHOICE_YES) != rows_are_usually_targets;
}
