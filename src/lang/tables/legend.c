/* Names are numbered in the order in which they are first written. */
#include "lang/tables/legend.h"

#include "lang/print/grid.h"
#include "lang/print/results.h"

static bool write_nickname(Context *ctx, Nicknames *self, Term term, Writer *out) {
    enum { LONGEST_UNNAMED = 32 };
    Legend *legend = (Legend *)self;
    if (term.necklace == ctx->plain) {
        return false;
    }
    term.count = ONE;
    const Value component = system_value(ctx, system_of_term(ctx, term));
    if (!legend->names_all_trees && !is_longer_than(legend->in, component, LONGEST_UNNAMED)) {
        return false;
    }
    const size_t number = index_add(ctx, &legend->numbers, component.word);
    if (number == legend->components.items.count) {
        vector_push(ctx, &legend->components.items, component);
        vector_push(ctx, &legend->is_mentioned, false);
    }
    legend->is_mentioned.items[number] |= legend->is_shown;
    write_format(ctx, out, legend->in_latex ? "%c_{%zu}" : "%c%zu", legend->letter, number + 1);
    return true;
}

void legend_open(Interpreter *in, Legend *legend, char letter) {
    *legend = (Legend){{write_nickname}, in, letter, .is_shown = true};
    hold_values(in->ctx, &legend->components);
}

void legend_close(Legend *legend) {
    Context *ctx = legend->in->ctx;
    root_pop(ctx, &legend->components.root);
    vector_free(ctx, &legend->components.items);
    vector_free(ctx, &legend->is_mentioned);
    index_free(ctx, &legend->numbers);
}

Notation notation_with_legend(Legend *legend, Writer *out) {
    enum { MOST_TERMS = 8 };
    return (Notation){out, .nicknames = &legend->nicknames, .most_terms = MOST_TERMS};
}

bool mentions_names(const Legend *legend) {
    size_t i = 0;
    while (i < legend->is_mentioned.count && !legend->is_mentioned.items[i]) {
        i++;
    }
    return i < legend->is_mentioned.count;
}

void write_legend(const Legend *legend, Writer *out) {
    enum { LONGEST_SPELLED_OUT = 280 };
    Interpreter *in = legend->in;
    Context *ctx = in->ctx;
    for (size_t i = 0; i < legend->components.items.count; i++) {
        if (!legend->is_mentioned.items[i]) {
            continue;
        }
        const Value component = legend->components.items.items[i];
        const Term term = component.system->terms[0];
        Writer line = writer_in_memory(ctx, 0);
        write_format(ctx, &line, "%c%zu ", legend->letter, i + 1);
        if (is_longer_than(in, component, LONGEST_SPELLED_OUT)) {
            write_format(ctx, &line, "is a component of %s states, with length %s and depth %u",
                         num_brief(component.system->size).text, num_brief(term.length).text,
                         term.necklace->height);
        } else {
            write_string(ctx, &line, "= ");
            write_value(PRINTER(in, &line), component);
        }
        write_paragraph(ctx, out, writer_contents(ctx, &line), 0, in->settings.columns);
        writer_free(ctx, &line);
    }
}
