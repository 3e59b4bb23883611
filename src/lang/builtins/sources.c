/* Built-in functions that make systems: from tables, files, rules and enumeration. */
#include "base/sort.h"
#include "formats/load.h"
#include "lang/builtins/arguments.h"
#include "lang/eval/script.h"
#include "lang/print/grid.h"
#include "lang/sequences/generators.h"
#include "lang/state/items.h"
#include "networks/attractors.h"
#include "networks/automaton.h"
#include "semiring/random_system.h"
#include "semiring/table.h"

static Value map(Context *ctx, const Call *call) {
    const bool listed = call->count == 1 && has_items(call->arguments[0].value);
    const List *list =
        listed ? expanded(call->in, call->arguments[0].at, call->arguments[0].value).list : NULL;
    const size_t states = list ? list->count : call->count;
    State *successors = NEW_ARRAY(ctx, State, states);
    for (size_t i = 0; i < states; i++) {
        const Located entry =
            list ? (Located){list->items[i], call->arguments[0].at} : call->arguments[i];
        const Num successor = need_natural(call->in, entry.at, entry.value);
        if (!num_less(successor, NUM(states))) {
            fail_at(call->in, entry.at, "state %zu goes to %s, but the states are 0 to %zu%s", i,
                    num_brief(successor).text, states - 1,
                    num_equal(successor, NUM(states))
                        ? "; for a list L counted from 1, write map([x - 1 for x in L])"
                        : "");
        }
        successors[i] = (State)num_small(successor);
    }
    const System *system = system_from_table(ctx, successors, states, NULL);
    scratch_free(ctx, successors);
    return system_value(ctx, system);
}

static size_t state_of_label(Interpreter *in, Index *states, const Node *label) {
    const bool worded = label->kind == NODE_TEXT || label->kind == NODE_NAME;
    if (!worded && !node_has_number(label)) {
        fail_at(in, label->at, "a state is a name, a number or a text");
    }
    const Span written = location_text(label->at);
    const Text *text = worded ? label->text : text_new(in->ctx, written.chars, written.length);
    return index_add(in->ctx, states, KEY_OF(text));
}

/* map(a -> b, ...): the states are labels, which are not evaluated. */
static Value map_of_arrows(Interpreter *in, const Node *application) {
    Context *ctx = in->ctx;
    Index states = {0};
    for (size_t i = 0; i < application->count; i++) {
        const Node *arrow = application->children[i];
        if (arrow->kind != NODE_ARROW) {
            fail_at(in, arrow->at, "expected an arrow such as a -> b, like the first");
        }
        if (state_of_label(in, &states, arrow->children[0]) != i) {
            fail_at(in, arrow->at, "%.*s has a successor already",
                    QUOTED(location_text(arrow->children[0]->at)));
        }
    }
    State *successors = NEW_ARRAY(ctx, State, application->count);
    for (size_t i = 0; i < application->count; i++) {
        const Node *label = application->children[i]->children[1];
        successors[i] = (State)state_of_label(in, &states, label);
        if (successors[i] >= application->count) {
            fail_at(in, label->at, "%.*s has no successor", QUOTED(location_text(label->at)));
        }
    }
    const System *system = system_from_table(ctx, successors, application->count, NULL);
    scratch_free(ctx, successors);
    index_free(ctx, &states);
    return system_value(ctx, system);
}

/* 0 and 1 do for false and true. */
static Choice choice_option(const Call *call, const char *name) {
    const Located *option = find_option(call, name);
    if (!option) {
        return CHOICE_UNSET;
    }
    const Value value = unpadded(option->value);
    if (value.kind != VALUE_BOOLEAN &&
        (value.kind != VALUE_NATURAL || num_less(ONE, value.number))) {
        fail_at(call->in, option->at, "%s: takes 0 or 1, or false or true", name);
    }
    return (value.kind == VALUE_BOOLEAN ? value.word != 0 : num_is_one(value.number)) ? CHOICE_YES
                                                                                      : CHOICE_NO;
}

static size_t count_of(const Call *call, Location at, Value value) {
    return require_states(call->in->ctx, need_positive(call->in, at, value), 0);
}

/* A recipe for reading the file that the call names. */
static FileRecipe file_recipe(const Call *call) {
    FileRecipe recipe = {.path = path_argument(call, 0),
                         .whole = choice_option(call, "shard") == CHOICE_NO};
    recipe.options = (ReadOptions){.format = format_option(call),
                                   .inputs = choice_option(call, "inputs"),
                                   .loops = choice_option(call, "loops") == CHOICE_YES,
                                   .from_one = choice_option(call, "base"),
                                   .header = choice_option(call, "header"),
                                   .notes = &call->in->notes};
    const Located *option;
    if ((option = find_option(call, "fix"))) {
        recipe.fix = need_text(call->in, option->at, option->value);
        recipe.options.fix = recipe.fix->chars;
    }
    if ((option = find_option(call, "size"))) {
        recipe.options.size = count_of(call, option->at, option->value);
    }
    if ((option = find_option(call, "columns"))) {
        if (option->value.kind != VALUE_LIST || option->value.list->count != 2) {
            fail_at(call->in, option->at,
                    "columns: takes two numbers, counted from 1, such as [2, 3]");
        }
        for (size_t i = 0; i < 2; i++) {
            recipe.options.columns[i] = count_of(call, option->at, option->value.list->items[i]);
        }
    }
    return recipe;
}

static bool is_script(const FileRecipe *recipe) {
    const Format *format = format_for_path(recipe->options.format, recipe->path->chars);
    return format && format->is_script;
}

static Value load(Context *ctx, const Call *call) {
    const FileRecipe recipe = file_recipe(call);
    take_input(call->in, recipe.path);
    return is_script(&recipe)
               ? load_script(call->in, recipe.path)
               : system_value(ctx, load_system(ctx, recipe.path->chars, &recipe.options));
}

static Value load_all(Context *ctx, const Call *call) {
    const FileRecipe recipe = file_recipe(call);
    if (is_script(&recipe)) {
        const Value value = load(ctx, call);
        return has_items(value) ? value : list_value(ctx, &value, 1);
    }
    check_readable(ctx, recipe.path->chars);
    return file_sequence(ctx, recipe);
}

static int by_rule(Context *ctx, const Variable *a, const Variable *b) {
    (void)ctx;
    return COMPARE(a->rule_line - 1, b->rule_line - 1);
}

DEFINE_SORT(sort_variables, Variable, by_rule)

/* In the order of the rules, with the inputs last. */
static Value variables_on(Context *ctx, const Network *network, uint32_t state) {
    VECTOR(Variable) on = {0};
    for (size_t i = 0; i < network->variables.count; i++) {
        const Variable variable = network->variables.items[i];
        if (variable.fixing == FIXED_NOT ? state & 1 : variable.fixing == FIXED_ON) {
            vector_push(ctx, &on, variable);
        }
        state >>= variable.fixing == FIXED_NOT;
    }
    sort_variables(ctx, on.items, on.count);
    ValueVector names = {0};
    for (size_t i = 0; i < on.count; i++) {
        vector_push(ctx, &names, text_value(on.items[i].name));
    }
    vector_free(ctx, &on);
    return list_finish(ctx, &names);
}

static Value attractor_table(Context *ctx, const Call *call, const List *attractors) {
    static const char *const header[] = {"length", "basin",
                                         "variables that are on, state by state"};
    Grid grid = grid_new(ctx, header, COUNT_OF(header));
    for (size_t i = 0; i < attractors->count; i++) {
        const Value *fields = attractors->items[i].list->items;
        for (size_t k = 0; k < fields[2].list->count; k++) {
            for (size_t field = 0; field < 2; field++) {
                write_string(ctx, &grid.text, k ? "" : num_brief(fields[field].number).text);
                grid_end_cell(ctx, &grid);
            }
            const List *names = fields[2].list->items[k].list;
            write_char(ctx, &grid.text, '{');
            for (size_t j = 0; j < names->count; j++) {
                write_format(ctx, &grid.text, "%s%s", j ? ", " : "", names->items[j].text->chars);
            }
            write_char(ctx, &grid.text, '}');
            grid_end_cell(ctx, &grid);
        }
    }
    Writer report = writer_in_memory(ctx, 0);
    grid_finish(ctx, &grid, call->in->settings.columns, &report);
    return report_value(ctx, &report);
}

static Value attractors(Context *ctx, const Call *call) {
    if (is_system(call->arguments[0].value)) {
        fail_at(call->in, call->arguments[0].at,
                "a system has no names for its states; give the network's file, as in "
                "attractors(\"model.bnet\")");
    }
    const FileRecipe recipe = file_recipe(call);
    take_input(call->in, recipe.path);
    Network network;
    load_network(ctx, recipe.path->chars, &recipe.options, &network);
    Attractors found = network_attractors(ctx, &network);
    ValueVector rows = {0};
    for (size_t i = 0; i < found.list.count; i++) {
        const Attractor attractor = found.list.items[i];
        ValueVector states = {0};
        for (size_t k = 0; k < attractor.length; k++) {
            vector_push(ctx, &states,
                        variables_on(ctx, &network, found.states.items[attractor.first + k]));
        }
        const Value fields[] = {natural_value(NUM(attractor.length)),
                                natural_value(NUM(attractor.basin)), list_finish(ctx, &states)};
        vector_push(ctx, &rows, list_value(ctx, fields, COUNT_OF(fields)));
    }
    attractors_free(ctx, &found);
    network_free(ctx, &network);
    const Value list = list_finish(ctx, &rows);
    return call->as_statement && !call->in->settings.json ? attractor_table(ctx, call, list.list)
                                                          : list;
}

static Value eca(Context *ctx, const Call *call) {
    const Num rule = natural_argument(call, 0);
    if (num_less(NUM(UINT8_MAX), rule)) {
        fail_at(call->in, call->arguments[0].at, "the rules are numbered 0 to 255");
    }
    return system_value(
        ctx, elementary_automaton(ctx, (uint8_t)num_small(rule), positive_argument(call, 1)));
}

static Value random_map(Context *ctx, const Call *call) {
    const Num states = natural_argument(call, 0);
    NumView seed;
    return system_value(
        ctx,
        random_system(ctx, states, mpz_getlimbn(num_view(&seed, natural_argument(call, 1)), 0)));
}

static Value family_value(Context *ctx, const Call *call, Family family) {
    const Num states = natural_argument(call, 0);
    return family_sequence(ctx, family, states, choice_option(call, "shard") == CHOICE_NO);
}

static Value systems(Context *ctx, const Call *call) {
    return family_value(ctx, call, FAMILY_ALL);
}

static Value connected_systems(Context *ctx, const Call *call) {
    return family_value(ctx, call, FAMILY_CONNECTED);
}

static Value permutations(Context *ctx, const Call *call) {
    return family_value(ctx, call, FAMILY_PERMUTATIONS);
}

#define READ_OPTIONS "format fix inputs loops base size header columns"

static const Builtin members[] = {
    {"map", map, 0, ANY_NUMBER, "map(1, 2, 0, 0); map(LIST); map(a -> b, b -> a)",
     "The system in which state i goes to entry i, counting from 0, or in which each label follows "
     "its arrow.",
     .example = "fdds> map(a -> b, b -> a, c -> a)\nC(2, {{}}, {})", .on_arrows = map_of_arrows},
    {"load", load, 1, 1, "load(path)",
     "Reads a network (formats bnet, booleannet, aeon), a reaction system (reactions), a graph "
     "(successors, gap, edges, csv, tsv, dot, pajek, digraph6) or a saved value (fdds). `format:` "
     "overrides the guess. For networks, `fix: \"A = 1, B = 0\"` and `inputs: 0` take variables "
     "out of the state. For graphs, `loops: true` reads a missing successor as a fixed point; "
     "`base:`, `size:`, `header:` and `columns:` settle what a file leaves open. The manual's "
     "formats.md has the details.",
     .example = "fdds> save(C2 + C3, \"a.csv\")\nfdds> load(\"a.csv\")\nC2 + C3",
     .options = READ_OPTIONS},
    {"load_all", load_all, 1, 1, "load_all(path)",
     "The sequence of all the systems in a file, or in standard input if the path is \"-\". "
     "digraph6 is read as it is needed. It has the options of `load`.",
     .example = "fdds> save(systems(5), \"five.d6\")\nfdds> len([A for A in load_all(\"five.d6\") "
                "if connected(A)])\n20",
     .options = READ_OPTIONS " shard"},
    {"attractors", attractors, 1, 1, "attractors(path)",
     "The attractors of a network, largest basin first. Alone it shows a table; as a value it is a "
     "list of [length, basin, "
     "states], each state a list of the variables that are on.",
     .example =
         "fdds> attractors(\"switch.bnet\")\nlength  basin  variables that are on, state by state\n"
         "------  -----  -------------------------------------\n2       2      {}\n               "
         "{a, b}\n1       1      {a}\n1       1      {b}",
     .options = "format fix inputs", .display = DISPLAY_REPORT},
    {"eca", eca, 2, 2, "eca(rule, cells)",
     "The elementary cellular automaton with Wolfram's rule number, on a ring of cells.",
     .example = "fdds> cycles(eca(90, 10))\nC1 + 5C3 + 40C6"},
    {"random", random_map, 2, 2, "random(states, seed)",
     "A system whose states each have a uniformly random successor. A seed gives the same system "
     "everywhere.",
     .example = "fdds> cycles(random(1000, 1))\nC7 + C12"},
    {"systems", systems, 1, 1, "systems(n)",
     "The sequence of all systems with n states, each once. `shard: false` exempts it from "
     "--shard.",
     .example = "fdds> systems(2)\n[C(1, {{}}), C2, 2]\nfdds> len(systems(18))\n31241170",
     .options = "shard"},
    {"connected_systems", connected_systems, 1, 1, "connected_systems(n)",
     "The sequence of all connected systems with n states.",
     .example = "fdds> connected_systems(2)\n[C(1, {{}}), C2]", .options = "shard"},
    {"permutations", permutations, 1, 1, "permutations(n)",
     "The sequence of all sums of cycles with n states.",
     .example = "fdds> permutations(3)\n[C3, C1 + C2, 3]", .options = "shard"},
};

const BuiltinGroup source_group = {"Sources", members, COUNT_OF(members)};
