/* A group is said to have a factor of the whole only if that was divided out of its system.
 * Factorisations are not unique, so comparing two of them would miss some. */
#include "lang/reports/module_table.h"

#include "formats/networks/names.h"
#include "formats/pictures/draw.h"
#include "lang/print/figures.h"
#include "lang/values/network.h"
#include "networks/dynamics.h"
#include "solve/factor/factor.h"
#include "solve/univariate/one_unknown.h"

typedef struct {
    Task task;
    Value network;
    const System *system;
    SystemVector factors; /* in increasing order, as `factor` gives them */
    bool is_proved;       /* that the last is irreducible */
} Factoring;

static const System *system_of_value(Context *ctx, Value value) {
    Network network = network_of_value(ctx, value);
    const System *system = ask_network(ctx, &network, ASK_SYSTEM);
    network_free(ctx, &network);
    return system;
}

static void factor_whole(Context *ctx, Task *task) {
    Factoring *whole = (Factoring *)task;
    SystemVector factors = {0};
    whole->system = whole->system ? whole->system : system_of_value(ctx, whole->network);
    whole->is_proved = system_factor(ctx, whole->system, &factors);
    whole->factors = factors;
}

/* How many from this one on are equal. */
static size_t copies_at(const SystemVector *factors, size_t first) {
    size_t end = first;
    while (end < factors->count && factors->items[end] == factors->items[first]) {
        end++;
    }
    return end - first;
}

static void write_factor(Context *ctx, Writer *out, size_t kind, size_t copies) {
    write_format(ctx, out, "%sF%zu", out->buffer.count ? "*" : "", kind);
    if (copies > 1) {
        write_format(ctx, out, "^%zu", copies);
    }
}

static void write_factors(Interpreter *in, const Factoring *whole, Writer *out) {
    static const char *const header[] = {"factor", "states", "system"};
    Context *ctx = in->ctx;
    const SystemVector *factors = &whole->factors;
    Writer product = writer_in_memory(ctx, 0);
    Grid grid = grid_new(ctx, header, COUNT_OF(header));
    for (size_t at = 0, kind = 1; at < factors->count; at += copies_at(factors, at), kind++) {
        write_factor(ctx, &product, kind, copies_at(factors, at));
        write_format(ctx, &grid.text, "F%zu", kind);
        grid_end_cell(ctx, &grid);
        write_string(ctx, &grid.text, num_brief(factors->items[at]->size).text);
        grid_end_cell(ctx, &grid);
        write_string(ctx, &grid.text, system_brief(ctx, factors->items[at]).text);
        grid_end_cell(ctx, &grid);
    }
    write_format(ctx, out, "\nThe whole is %s%s.\n", writer_contents(ctx, &product).chars,
                 whole->is_proved ? "" : ", and the last is not proved irreducible");
    writer_free(ctx, &product);
    finish_table(in, &grid, out);
}

typedef struct {
    Task task;
    const SystemVector *factors;
    Value module;
    Writer product; /* of those that it has */
} Matching;

static void match_factors(Context *ctx, Task *task) {
    Matching *matching = (Matching *)task;
    const SystemVector *factors = matching->factors;
    const System *rest = system_of_value(ctx, matching->module);
    Writer product = writer_in_memory(ctx, 0);
    for (size_t at = 0, kind = 1; at < factors->count; at += copies_at(factors, at), kind++) {
        size_t copies = 0;
        for (const System *quotient; copies < copies_at(factors, at) &&
                                     (quotient = some_quotient(ctx, rest, factors->items[at]));
             copies++) {
            rest = quotient;
        }
        if (copies) {
            write_factor(ctx, &product, kind, copies);
        }
    }
    if (!product.buffer.count) {
        write_string(ctx, &product, "none of these");
    } else if (!num_is_one(rest->size)) {
        write_format(ctx, &product, ", and a rest of %s states", num_brief(rest->size).text);
    }
    matching->product = product;
}

static void add_variables(Context *ctx, Grid *grid, Value module) {
    Network network = network_of_value(ctx, module);
    size_t *order = display_order(ctx, &network);
    const char *joint = "";
    for (size_t i = 0; i < network.variables.count; i++) {
        const Variable *variable = &network.variables.items[order[i]];
        if (variable->fixed == NOT_FIXED) {
            write_string(ctx, &grid->text, joint);
            write_listed_name(ctx, &grid->text, variable->name);
            joint = ", ";
        }
    }
    grid_end_cell(ctx, grid);
    scratch_free(ctx, order);
    network_free(ctx, &network);
}

static void add_matches(Context *ctx, Grid *grid, const SystemVector *factors, Value module,
                        double seconds) {
    Matching matching = {{match_factors}, factors, .module = module};
    if (seconds > 0 && ends_within_seconds(ctx, &matching.task, seconds)) {
        write_span(ctx, &grid->text, writer_contents(ctx, &matching.product));
        writer_free(ctx, &matching.product);
    } else {
        write_string(ctx, &grid->text, "not known");
    }
    grid_end_cell(ctx, grid);
}

void write_module_table(Interpreter *in, const List *modules, Value network, const System *whole,
                        Writer *out) {
    static const char *const header[] = {"variables", "divides", "factors that it has"};
    Context *ctx = in->ctx;
    if (!modules->count) {
        write_string(ctx, out, "No group of variables but the whole depends only on itself.\n");
        return;
    }
    Factoring factoring = {{factor_whole}, network, .system = whole};
    if (network.kind != VALUE_NONE) {
        ends_within_seconds(ctx, &factoring.task, SECONDS_FOR_AN_EXTRA);
    }
    const double end = clock_seconds() + SECONDS_FOR_AN_EXTRA;
    Grid grid = grid_new(ctx, header, COUNT_OF(header) - !factoring.factors.count);
    for (size_t i = 0; i < modules->count; i++) {
        const Value *fields = modules->items[i].list->items;
        add_variables(ctx, &grid, fields[0]);
        write_string(ctx, &grid.text,
                     fields[1].kind == VALUE_NONE ? "not known"
                     : fields[1].word             ? "yes"
                                                  : "no");
        grid_end_cell(ctx, &grid);
        if (factoring.factors.count) {
            add_matches(ctx, &grid, &factoring.factors, fields[0], end - clock_seconds());
        }
    }
    finish_table(in, &grid, out);
    if (factoring.factors.count) {
        write_factors(in, &factoring, out);
    } else if (network.kind != VALUE_NONE) {
        write_string(ctx, out, "The whole was not factored in time; factor(system(N)) goes on.\n");
    }
    vector_free(ctx, &factoring.factors);
}
