/* Tables that hold no system, though one could be read from them. */
#include "formats/tables/layouts.h"
#include "formats/text/format.h"

/* How many columns of 0 and 1 the last rows count through, with one more beside them. */
static size_t truth_table_inputs(Context *ctx, const Sheet *sheet, const Rows *rows) {
    enum { MOST_INPUTS = 30, MOST_HEADINGS = 3 };
    const size_t inputs = vector_last(rows).count - 1;
    const size_t count = (size_t)1 << MIN(inputs, MOST_INPUTS);
    if (rows->count < count || rows->count > count + MOST_HEADINGS) {
        return 0;
    }
    Index seen = {0};
    bool binary = true;
    for (size_t i = rows->count - count; binary && i < rows->count; i++) {
        uint64_t pattern = 0;
        for (size_t column = 0; column <= inputs; column++) {
            const Text *cell = cell_at(sheet, rows->items[i], column);
            binary = binary && cell_says(cell, "0 1 true false");
            pattern = 2 * pattern + cell_says(cell, "1 true");
        }
        index_add(ctx, &seen, pattern / 2);
    }
    binary = binary && seen.count == count;
    index_free(ctx, &seen);
    return binary ? inputs : 0;
}

/* `A activates B`, or with a sign between two names. */
static bool is_interaction(const Sheet *sheet, Row row) {
    const Text *kind = cell_at(sheet, row, 1);
    const Text *ends[] = {cell_at(sheet, row, 0), cell_at(sheet, row, 2)};
    const bool named =
        ends[0] && ends[1] && is_letter(ends[0]->chars[0]) && is_letter(ends[1]->chars[0]);
    return ends[1] &&
           (cell_says(kind, "-| -> activate activates activation inhibit inhibits inhibition "
                            "represses regulates interacts pp pd positive negative") ||
            (named && cell_says(kind, "1 -1 +1 + -")));
}

/* As `save` writes them, or pandas after an index column. */
static bool lists_results(const Sheet *sheet, Row header) {
    const size_t first = !cell_at(sheet, header, 0);
    const Text *second = cell_at(sheet, header, first + 1);
    return cell_says(cell_at(sheet, header, first), "factor_1") || cell_says(second, "on_cycle") ||
           (cell_says(cell_at(sheet, header, first), "attractor") && cell_says(second, "length"));
}

void refuse_other_tables(Context *ctx, const Document *document, const Sheet *sheet) {
    if (sheet->rows.count && lists_results(sheet, sheet->rows.items[0])) {
        document_fail(ctx, document, NULL,
                      "this is a table of attractors, a trajectory or coordinates, and holds no "
                      "system; save(N, path) writes a network's transitions, and columns: reads "
                      "edges from any table");
    }
    Rows rows = without_comments(ctx, sheet);
    const size_t inputs = rows.count ? truth_table_inputs(ctx, sheet, &rows) : 0;
    size_t interactions = 0;
    size_t arrows = 0; /* whose middle cell may have been dropped as decoration */
    bool is_state = false;
    for (size_t i = 0; i < rows.count; i++) {
        interactions += is_interaction(sheet, rows.items[i]) &&
                        !cell_says(cell_at(sheet, rows.items[i], 1), "->");
        arrows += !sheet->is_csv && rows.items[i].count == 2;
        is_state =
            is_state || cell_at(sheet, rows.items[i], 0) == cell_at(sheet, vector_last(&rows), 1);
    }
    const bool is_sif = interactions && !is_state && interactions + arrows + 1 >= rows.count;
    if (is_sif || span_is(span_of(path_extension(document->name)), "sif")) {
        document_fail(
            ctx, document, NULL,
            "this is SIF, which says who regulates whom but not by what rule; write rules for it, "
            "as CellNOptR can from data, and save them as SBML-qual or .bnet");
    }
    if (inputs > 1) {
        document_fail(ctx, document, NULL,
                      "this is the truth table of a single variable with %zu inputs, and a system "
                      "needs every variable's; export the whole model as SBML-qual or as rules",
                      inputs);
    }
    const Text *name = inputs && rows.count == 3 ? cell_at(sheet, rows.items[0], 0) : NULL;
    if (name && is_letter(name->chars[0]) && !names_columns(ctx, sheet, rows.items[0])) {
        document_fail(ctx, document, NULL,
                      "this may be the truth table of a single variable, which is no system; if it "
                      "is a system of two states, say layout: \"edges\"");
    }
    vector_free(ctx, &rows);
}
