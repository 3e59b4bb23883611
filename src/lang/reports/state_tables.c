/* A state is shown as the set of the variables that are on. */
#include "lang/reports/state_tables.h"

#include "formats/networks/names.h"
#include "lang/print/figures.h"
#include "lang/print/results.h"
#include "lang/sequences/generators.h"
#include "numbers/transfer.h"

#include <inttypes.h>
#include <math.h>

static void add_state(Context *ctx, Grid *grid, const List *names) {
    write_char(ctx, &grid->text, '{');
    for (size_t i = 0; i < names->count; i++) {
        write_string(ctx, &grid->text, i ? ", " : "");
        write_listed_name(ctx, &grid->text, names->items[i].text);
    }
    write_char(ctx, &grid->text, '}');
    grid_end_cell(ctx, grid);
}

typedef struct {
    ItemVisitor visitor;
    Grid grid;
    size_t shown, most;
    uint64_t starts; /* of a sample, or 0 */
} Rows;

/* With Wilson's interval, which holds up for shares near 0 and 1. */
void write_sampled_share(Context *ctx, Writer *out, Num part, Num whole) {
    const double hits = num_to_double(part);
    const double starts = num_to_double(whole);
    const double z = 1.96;
    const double middle = (hits + z * z / 2) / (starts + z * z);
    const double spread = z * sqrt(hits * (starts - hits) / starts + z * z / 4) / (starts + z * z);
    const int decimals = MAX((int)ceil(-log10(100 * spread)) + 1, 0);
    const double shares[] = {hits / starts, fmax(middle - spread, 0), fmin(middle + spread, 1)};
    static const char *const joints[] = {"", " (", " to "};
    for (size_t i = 0; i < COUNT_OF(shares); i++) {
        /* A host's locale may have another point. */
        const int64_t unit = (int64_t)pow(10, decimals);
        const int64_t scaled = llround(100 * shares[i] * (double)unit);
        write_format(ctx, out, "%s%" PRId64 "%s%.*" PRId64 "%s", joints[i], scaled / unit,
                     decimals ? "." : "", decimals, scaled % unit, i == 1 ? "" : "%");
    }
    write_char(ctx, out, ')');
}

static bool add_attractor(Interpreter *in, ItemVisitor *self, Value attractor) {
    Rows *rows = (Rows *)self;
    if (rows->shown == rows->most) {
        return false;
    }
    rows->shown++;
    const Value *fields = attractor.list->items;
    for (size_t k = 0; k < fields[2].list->count; k++) {
        for (size_t field = 0; field < 2; field++) {
            if (!k && fields[field].kind == VALUE_NATURAL) {
                write_number(in->ctx, &rows->grid.text, fields[field].number);
            }
            grid_end_cell(in->ctx, &rows->grid);
        }
        if (rows->starts && !k) {
            write_sampled_share(in->ctx, &rows->grid.text, fields[1].number, NUM(rows->starts));
        }
        if (rows->starts) {
            grid_end_cell(in->ctx, &rows->grid);
        }
        add_state(in->ctx, &rows->grid, fields[2].list->items[k].list);
    }
    return true;
}

size_t most_table_items(const Interpreter *in) {
    enum { MOST_AT_THE_PROMPT = 20, MOST_IN_A_SCRIPT = 1000 };
    return in->settings.interactive ? MOST_AT_THE_PROMPT : MOST_IN_A_SCRIPT;
}

static void write_items_table(Interpreter *in, Value items, Rows *rows, Writer *out) {
    const bool whole = each_item(in, in->at, items, &rows->visitor);
    finish_table(in, &rows->grid, out);
    if (!whole) {
        write_format(in->ctx, out,
                     "These are the first %zu; len counts them all, and for goes through them.\n",
                     rows->most);
    }
}

void write_attractor_table(Interpreter *in, Value attractors, uint64_t starts, Writer *out) {
    static const char *const header[] = {"length", "basin",
                                         "variables that are on, state by state"};
    static const char *const sampled[] = {"length", "starts", "share (95% interval)",
                                          "variables that are on, state by state"};
    Rows rows = {
        {.visit = add_attractor},
        grid_new(in->ctx, starts ? sampled : header, starts ? COUNT_OF(sampled) : COUNT_OF(header)),
        0,
        attractors.kind == VALUE_LIST ? SIZE_MAX : most_table_items(in),
        starts};
    if (starts) {
        write_format(in->ctx, out,
                     "An estimate from %" PRIu64
                     " random start%s; attractors with small basins may be missing.\n",
                     starts, starts == 1 ? "" : "s");
    }
    write_items_table(in, attractors, &rows, out);
}

static bool add_coordinates(Interpreter *in, ItemVisitor *self, Value item) {
    Rows *rows = (Rows *)self;
    if (rows->shown++ == rows->most) {
        return false;
    }
    write_value(PRINTER(in, &rows->grid.text), item.list->items[1]);
    grid_end_cell(in->ctx, &rows->grid);
    add_state(in->ctx, &rows->grid, item.list->items[0].list);
    return true;
}

void write_coordinates_table(Interpreter *in, Value coordinates, Writer *out) {
    static const char *const header[] = {"coordinates", "variables that are on"};
    write_string(in->ctx, out, "In the tables of ");
    write_as_at_prompt(in, out, as_coordinates(coordinates)->factors);
    write_string(in->ctx, out, ":\n");
    Rows rows = {{.visit = add_coordinates},
                 grid_new(in->ctx, header, COUNT_OF(header)),
                 0,
                 most_table_items(in),
                 0};
    write_items_table(in, coordinates, &rows, out);
}

void write_trajectory_table(Interpreter *in, const List *states, uint64_t transient, Writer *out) {
    static const char *const header[] = {"step", "on the cycle", "variables that are on"};
    Grid grid = grid_new(in->ctx, header, COUNT_OF(header));
    for (size_t step = 0; step < states->count; step++) {
        write_word(in->ctx, &grid.text, step);
        grid_end_cell(in->ctx, &grid);
        write_string(in->ctx, &grid.text, step < transient ? "" : "yes");
        grid_end_cell(in->ctx, &grid);
        add_state(in->ctx, &grid, states->items[step].list);
    }
    finish_table(in, &grid, out);
}

typedef enum { SORT_INPUT, SORT_FIXED, SORT_LEVELED, SORT_COUNT } Sort;

static void write_sort(Context *ctx, const Network *network, Sort sort, Writer *out) {
    enum { MOST_SHOWN = 300 };
    static const char *const labels[] = {"inputs", "fixed", "top levels"};
    Writer names = writer_in_memory(ctx, MOST_SHOWN);
    size_t count = 0;
    for (size_t i = 0; i < network->variables.count; i++) {
        const Variable *variable = &network->variables.items[i];
        const bool fits[] = {is_input(variable), variable->fixed != NOT_FIXED, variable->top != 1};
        if (fits[sort]) {
            write_format(ctx, &names, "%s%s", count++ ? ", " : "", variable->name->chars);
            if (sort != SORT_INPUT) {
                write_format(ctx, &names, sort == SORT_FIXED ? " = %u" : ":%u",
                             sort == SORT_FIXED ? (unsigned)variable->fixed : variable->top);
            }
        }
    }
    if (count) {
        write_format(ctx, out, "%-11s %zu (%s%s)\n", labels[sort], count,
                     writer_contents(ctx, &names).chars, names.overflowed ? "..." : "");
    }
    writer_free(ctx, &names);
}

void write_network_info(Context *ctx, const Network *network, Writer *out) {
    size_t free = 0;
    size_t blocks = 0;
    for (size_t i = 0; i < network->variables.count; i++) {
        free += network->variables.items[i].fixed == NOT_FIXED;
        blocks = MAX(blocks, network->variables.items[i].block + 1);
    }
    write_format(ctx, out, "variables   %zu\nstates      %s\n", free,
                 num_brief(network_size(ctx, network)).text);
    for (Sort sort = 0; sort < SORT_COUNT; sort++) {
        write_sort(ctx, network, sort, out);
    }
    if (blocks > 1) {
        write_format(ctx, out, "update      %zu blocks in turn\n", blocks);
    } else {
        write_string(ctx, out, "update      all at once\n");
    }
}
