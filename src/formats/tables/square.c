/* A square is known by its last rows, since anything may stand above it. */
#include "formats/tables/square.h"

#include "formats/text/decimal.h"

#include <string.h>

static bool is_entry(const Text *cell, bool allows_blanks) {
    Numeral numeral;
    return cell ? read_numeral((Span){cell->chars, text_length(cell)}, &numeral) : allows_blanks;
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

bool find_square(Context *ctx, Square *square) {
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

bool is_transposed(Context *ctx, const Square *square, bool rows_are_usually_targets) {
    const Document *document = square->document;
    for (size_t i = 0; i < square->titles; i++) {
        note_skipped(ctx, document, square->all->items[i], "a title");
    }
    const Choice said = corner_says_targets(square);
    const bool by_corner = said != CHOICE_UNSET && (said == CHOICE_YES) != rows_are_usually_targets;
    const TableLayout layout = document->options->layout;
    const bool transposed = layout ? layout == LAYOUT_TRANSPOSED : by_corner;
    if (said != CHOICE_UNSET && (transposed != by_corner || (transposed && !layout))) {
        document_note(ctx, document, square->header->place,
                      "the corner says that the rows are %s, %s",
                      said == CHOICE_YES ? "targets" : "sources",
                      layout ? "and layout: overrides it"
                             : "so they are read so; layout: \"matrix\" overrides it");
    }
    return transposed;
}
