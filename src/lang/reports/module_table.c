/* A group is said to have a factor of the whole only if that was divided out of its system.
 * Factorisations are not unique, so comparing two of them would miss some. */
#include "lang/reports/module_table.h"

#include "formats/networks/names.h"
#include "formats/pictures/draw.h"
#include "lang/tables/own_tables.h"
#include "lang/tables/view.h"
#include "lang/tables/views.h"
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

static Value words_value(Context *ctx, const char *words) {
    return text_value(text_of(ctx, words));
}

/* Frees the rows. */
static void write_rows(Interpreter *in, ValueVector *rows, const char *const *names, size_t width,
                       Writer *out) {
    ValueVector header = {0};
    for (size_t i = 0; i < width; i++) {
        vector_push(in->ctx, &header, words_value(in->ctx, names[i]));
    }
    const Heading heading = {&own_table, NONE_VALUE, list_finish(in->ctx, &header)};
    write_aligned(in, (Located){with_heading(in->ctx, list_finish(in->ctx, rows), heading), in->at},
                  out);
}

static void write_factors(Interpreter *in, const Factoring *whole, Writer *out) {
    static const char *const header[] = {"factor", "states", "system"};
    Context *ctx = in->ctx;
    const SystemVector *factors = &whole->factors;
    Writer product = writer_in_memory(ctx, 0);
    ValueVector rows = {0};
    for (size_t at = 0, kind = 1; at < factors->count; at += copies_at(factors, at), kind++) {
        write_factor(ctx, &product, kind, copies_at(factors, at));
        char name[32];
        snprintf(name, sizeof name, "F%zu", kind);
        const Value cells[] = {words_value(ctx, name),
                               words_value(ctx, num_brief(factors->items[at]->size).text),
                               words_value(ctx, system_brief(ctx, factors->items[at]).text)};
        vector_push(ctx, &rows, list_value(ctx, cells, COUNT_OF(cells)));
    }
    write_format(ctx, out, "\nThe whole is %s%s.\n", writer_contents(ctx, &product).chars,
                 whole->is_proved ? "" : ", and the last is not proved irreducible");
    writer_free(ctx, &product);
    write_rows(in, &rows, header, COUNT_OF(header), out);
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

static Value variables_cell(Context *ctx, Value module) {
    Network network = network_of_value(ctx, module);
    size_t *order = display_order(ctx, &network);
    Writer names = writer_in_memory(ctx, 0);
    for (size_t i = 0; i < network.variables.count; i++) {
        const Variable *variable = &network.variables.items[order[i]];
        if (variable->fixed == NOT_FIXED) {
            write_string(ctx, &names, names.buffer.count ? ", " : "");
            write_listed_name(ctx, &names, variable->name);
        }
    }
    scratch_free(ctx, order);
    network_free(ctx, &network);
    return text_value(writer_finish(ctx, &names));
}

static Value divides_cell(Context *ctx, Value divides) {
    return words_value(ctx, divides.kind != VALUE_BOOLEAN ? "not known"
                            : divides.word                ? "yes"
                                                          : "no");
}

static Value matches_cell(Context *ctx, const SystemVector *factors, Value module, double seconds) {
    Matching matching = {{match_factors}, factors, .module = module};
    return factors->count && seconds > 0 && ends_within_seconds(ctx, &matching.task, seconds)
               ? text_value(writer_finish(ctx, &matching.product))
               : words_value(ctx, "not known");
}

static void fill_modules(TableView *view, Value table) {
    Context *ctx = view->in->ctx;
    add_own_column(view, "variables", COLUMN_PLAIN, NULL);
    add_own_column(view, "divides", COLUMN_PLAIN, NULL);
    for (size_t row = 0; row < table.list->count && begin_row(view); row++) {
        const Value *fields = table.list->items[row].list->items;
        add_cell(view, variables_cell(ctx, fields[0]));
        add_cell(view, is_for_reader(view) ? divides_cell(ctx, fields[1]) : fields[1]);
        end_line(view);
    }
}

const TableType module_table = {"modules", "([(N*)]**)", "network divides", fill_modules,
                                .has_spare_detail = true};

void write_modules_with_factors(Interpreter *in, Value table, Writer *out) {
    static const char *const header[] = {"variables", "divides", "factors that it has"};
    Context *ctx = in->ctx;
    const Heading heading = heading_of(table);
    if (!table.list->count) {
        write_string(ctx, out,
                     "The network has no smaller module: every smaller group of variables depends "
                     "on one outside it.\n");
        return;
    }
    Factoring factoring = {{factor_whole},
                           heading.source,
                           .system =
                               is_system(heading.detail) ? as_system(ctx, heading.detail) : NULL};
    const bool has_whole = heading.source.kind == VALUE_NETWORK;
    if (has_whole) {
        ends_within_seconds(ctx, &factoring.task, SECONDS_FOR_AN_EXTRA);
    }
    const double end = clock_seconds() + (double)SECONDS_FOR_AN_EXTRA;
    const size_t width = COUNT_OF(header) - !factoring.factors.count;
    ValueVector rows = {0};
    for (size_t i = 0; i < table.list->count; i++) {
        const Value *fields = table.list->items[i].list->items;
        const Value cells[] = {
            variables_cell(ctx, fields[0]), divides_cell(ctx, fields[1]),
            matches_cell(ctx, &factoring.factors, fields[0], end - clock_seconds())};
        vector_push(ctx, &rows, list_value(ctx, cells, width));
    }
    write_rows(in, &rows, header, width, out);
    if (factoring.factors.count) {
        write_factors(in, &factoring, out);
    } else if (has_whole) {
        write_string(ctx, out,
                     "The whole system was not factored in the time allowed here; "
                     "factor(system(N)) tries for longer.\n");
    }
    vector_free(ctx, &factoring.factors);
}
