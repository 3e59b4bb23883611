/* BoolNet's `target, rule` lines. */
#include "formats/networks/bnet_writer.h"

#include "formats/networks/export.h"

static void write_level(Context *ctx, Writer *out, const Variable *variable, unsigned level,
                        bool reached) {
    (void)level;
    write_string(ctx, out, reached ? "" : "!");
    write_string(ctx, out, variable->name->chars);
}

/* BoolNet refuses a name with no rule, so an input is its own. */
void write_bnet(Context *ctx, Writer *out, const Network *network) {
    static const FormulaStyle style = {
        {{"(", " | ", ")"}, {"(", " & ", ")"}}, true, {"0", "1"}, write_level};
    Export export;
    export_open(ctx, &export, network, ".bnet", &style, out);
    const Variable *variables = export.network.variables.items;
    for (size_t i = 0; i < export.network.variables.count; i++) {
        if (variables[i].top != 1) {
            fail(ctx, STATUS_ERROR, ".bnet is Boolean, and %.100s has %u levels; save it as .sbml",
                 export.true_names[i]->chars, variables[i].top + 1);
        }
    }
    write_string(ctx, out, "targets, factors\n");
    for (size_t i = 0; i < export.network.variables.count; i++) {
        const Variable *variable = &variables[export.order[i]];
        if (variable->name != export.true_names[export.order[i]]) {
            write_format(ctx, out, "# %.200s stands for %.200s\n", variable->name->chars,
                         export.true_names[export.order[i]]->chars);
        }
        write_level(ctx, out, variable, 1, true);
        write_string(ctx, out, ", ");
        write_formula(ctx, &export.formulas, *target_of(&export.network, variable, 1));
        write_char(ctx, out, '\n');
    }
    export_close(ctx, &export);
}
