/* Inputs, fixed variables and levels are listed until their line is long. */
#include "lang/reports/network_info.h"

#include "numbers/transfer.h"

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
