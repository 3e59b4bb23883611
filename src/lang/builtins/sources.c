/* Built-in functions that make systems: from tables, files, rules and enumeration. */
#include "formats/graphs/state_names.h"
#include "formats/load.h"
#include "formats/text/paths.h"
#include "lang/builtins/file_options.h"
#include "lang/builtins/labels.h"
#include "lang/builtins/networks.h"
#include "lang/eval/script.h"
#include "lang/print/results.h"
#include "lang/state/shares.h"
#include "networks/circuits/automaton.h"
#include "semiring/families/random_system.h"
#include "semiring/iterate.h"
#include "semiring/tables/table.h"

#include <string.h>

/* The states are the distinct values. A range needs no list, since its states are its numbers. */
static Table table_of_function(Context *ctx, const Call *call, Value *names) {
    Interpreter *in = call->in;
    const Located domain = call->arguments[1];
    const Range *range = wants_labels(call) ? NULL : as_range(domain.value);
    Index positions = {0};
    ValueVector values = {0};
    const List *list = range ? NULL : expanded(in, domain.at, domain.value).list;
    for (size_t i = 0; list && i < list->count; i++) {
        if (index_add(ctx, &positions, value_key(list->items[i])) == values.count) {
            vector_push(ctx, &values, list->items[i]);
        }
    }
    const size_t states = range
                              ? require_states(ctx, count_items(in, domain.at, domain.value).number,
                                               TABLE_BYTES_PER_STATE)
                              : values.count;
    Table table = {0};
    vector_reserve(ctx, &table, states);
    for (Region region = region_open(ctx); table.count < states; region_reclaim(ctx, &region)) {
        const Value state = range ? integer_value(num_add(ctx, range->first, NUM(table.count)))
                                  : values.items[table.count];
        tick(ctx);
        const Value image = bare_value(apply_to_item(in, call->arguments[0], state));
        const size_t successor =
            range && has_item(in, domain.at, domain.value, image)
                ? (size_t)num_small(num_subtract(ctx, image.number, range->first))
                : index_find(&positions, value_key(image));
        if (successor == NOT_FOUND) {
            fail_at(in, call->at, "%s goes to %s, which is not in the list",
                    value_brief(in, state).text, value_brief(in, image).text);
        }
        vector_push(ctx, &table, (State)successor);
    }
    index_free(ctx, &positions);
    *names = list_value(ctx, values.items, wants_labels(call) ? values.count : 0);
    vector_free(ctx, &values);
    in->at = call->at;
    return table;
}

/* Those that `labels:` lists, or none. */
static Value given_names(Context *ctx, const Call *call, size_t count) {
    const Located *option = find_option(call, "labels");
    if (!option || !has_items(option->value)) {
        return NONE_VALUE;
    }
    const Value names = expanded(call->in, option->at, option->value);
    Index seen = {0};
    for (size_t i = 0; i < names.list->count; i++) {
        if (index_add(ctx, &seen, value_key(names.list->items[i])) < i) {
            fail_at(call->in, option->at, "two states are called %s",
                    value_brief(call->in, names.list->items[i]).text);
        }
    }
    index_free(ctx, &seen);
    if (names.list->count != count) {
        fail_at(call->in, option->at, "labels: needs a name for each of the %zu states, and has %u",
                count, names.list->count);
    }
    return names;
}

static Value map(Context *ctx, const Call *call) {
    const Located *arguments = call->arguments;
    const bool of_function =
        call->count == 2 && is_callable(arguments[0].value) && has_items(arguments[1].value);
    const bool listed = call->count == 1 && has_items(arguments[0].value);
    Value names = NONE_VALUE;
    Table table = of_function ? table_of_function(ctx, call, &names)
                              : successors_argument(call, listed ? arguments : NULL);
    names = !of_function         ? given_names(ctx, call, table.count)
            : wants_labels(call) ? names
                                 : NONE_VALUE;
    const Value result =
        names.kind == VALUE_LIST ? labelled_by_list(ctx, &table, names.list)
        : wants_labels(call)
            ? labelled_by_numbers(ctx, &table, NONE_VALUE)
            : system_value(ctx, system_from_table(ctx, table.items, table.count, NULL));
    vector_free(ctx, &table);
    return result;
}

static Value tree(Context *ctx, const Call *call) {
    const Located given = call->arguments[0];
    const List *list = need_list(call->in, given.at, "a list of trees", given.value);
    Forest forest;
    forest_init(&forest);
    for (size_t i = list->count; i--;) {
        const Value item = list->items[i];
        const bool counted = item.kind == VALUE_LIST && item.list->count == 2;
        const Value child = counted ? item.list->items[0] : item;
        if (child.kind != VALUE_TREE) {
            fail_at(call->in, given.at, "item %zu is %s, not a tree or a pair [tree, copies]", i,
                    value_brief(call->in, item).text);
        }
        forest_add(ctx, &forest, child.tree,
                   counted ? need_natural(call->in, given.at, item.list->items[1]) : ONE);
    }
    return tree_value(forest_finish(ctx, &forest));
}

static Value iterate(Context *ctx, const Call *call) {
    const System *system = system_argument(call, 0);
    return system_value(ctx, system_iterate(ctx, system, natural_argument(call, 1)));
}

/* A name alone is its own text. Without `labels: true`, so is a number as it is written. */
static Value name_at(Interpreter *in, const Node *label, bool keeps_names) {
    const bool worded = label->kind == NODE_TEXT || (label->kind == NODE_NAME && !label->bracketed);
    if (!worded && keeps_names) {
        return as_item(in, label->at, evaluate(in, label));
    }
    if (!worded && label->kind != NODE_NAME && !node_has_number(label)) {
        fail_at(in, label->at,
                "a state is a name, a number or a text; with labels: true it may be any value");
    }
    const Span written = location_text(label->at);
    return text_value(node_has_number(label) ? text_new(in->ctx, written.chars, written.length)
                                             : label->text);
}

/* The option after the arrows, if it is there. */
static bool asks_for_names(Interpreter *in, const Node *application, size_t *arrows) {
    const Node *last = application->children[application->count - 1];
    const bool has_option =
        last->kind == NODE_OPTION && span_is(span_of(last->text->chars), "labels");
    *arrows = application->count - has_option;
    if (!has_option) {
        return false;
    }
    const Located option = evaluate_located(in, last->children[0]);
    return wants_labels(&(Call){in, last->at, &option, 0, &last->text, .option_count = 1});
}

/* map(a -> b, ...) */
static Value map_of_arrows(Interpreter *in, const Node *application) {
    Context *ctx = in->ctx;
    size_t count;
    const bool keeps_names = asks_for_names(in, application, &count);
    Index states = {0};
    ValueVector names = {0};
    for (size_t i = 0; i < count; i++) {
        const Node *arrow = application->children[i];
        if (arrow->kind != NODE_ARROW) {
            fail_at(in, arrow->at,
                    "expected an arrow such as a -> b, since the first argument is one; to map a "
                    "function over a list, define it with `let f(x) = ...` and write map(f, LIST)");
        }
        const Value name = name_at(in, arrow->children[0], keeps_names);
        vector_push(ctx, &names, name);
        if (index_add(ctx, &states, value_key(name)) != i) {
            fail_at(in, arrow->at,
                    "the state %.*s has two arrows, and a state can have only one successor",
                    QUOTED(location_text(arrow->children[0]->at)));
        }
    }
    Table successors = {0};
    for (size_t i = 0; i < count; i++) {
        const Node *label = application->children[i]->children[1];
        const size_t successor = index_find(&states, value_key(name_at(in, label, keeps_names)));
        if (successor == NOT_FOUND) {
            fail_at(in, label->at,
                    "the state %.*s has no successor; every state needs an arrow that leaves it",
                    QUOTED(location_text(label->at)));
        }
        vector_push(ctx, &successors, (State)successor);
    }
    const Value result =
        keeps_names ? labelled_by_list(ctx, &successors, list_value(ctx, names.items, count).list)
                    : system_value(ctx, system_from_table(ctx, successors.items, count, NULL));
    vector_free(ctx, &successors);
    vector_free(ctx, &names);
    index_free(ctx, &states);
    return result;
}

static bool is_script(const FileRecipe *recipe) {
    const Format *format = format_for_path(recipe->options.format, recipe->path->chars);
    return format && format->is_script;
}

/* A file has only texts. One that is an integer as fdds writes it is that integer. */
static Value name_in_file(Context *ctx, const Text *label) {
    const char *digits = label->chars + (label->chars[0] == '-');
    if (!consists_of(span_of(digits), "0123456789") || !digits[0] ||
        (digits[0] == '0' && label->chars[1])) {
        return text_value(label);
    }
    const Num size = num_parse(ctx, digits, strlen(digits));
    return integer_value(digits == label->chars ? size : num_negate(ctx, size));
}

static Value load_labelled(Context *ctx, FileRecipe recipe) {
    StateNames found;
    state_names_open(ctx, &found);
    recipe.options.names = &found;
    Network network = {0};
    const System *system = load_system(ctx, recipe.path->chars, &recipe.options, &network);
    root_pop(ctx, &found.root);
    if (!system) {
        return labelled_by_network(ctx, network);
    }
    const NamedTable *named = names_for(ctx, &found, system, recipe.path->chars);
    Table successors = {0};
    ValueVector names = {0};
    for (int64_t i = 0; i < num_small(system->size); i++) {
        tick(ctx);
        const Value name = name_in_file(ctx, named->states[i].name);
        vector_push(ctx, &names, name);
        vector_push(ctx, &successors, (State)named->states[i].successor);
    }
    const Value labelled = labelled_by_list(ctx, &successors, list_finish(ctx, &names).list);
    vector_free(ctx, &successors);
    return labelled;
}

static Value load(Context *ctx, const Call *call) {
    const FileRecipe recipe = file_recipe(call);
    take_input(call->in, recipe.path);
    if (!is_script(&recipe) && wants_labels(call)) {
        return load_labelled(ctx, recipe);
    }
    if (!is_script(&recipe)) {
        Network network = {0};
        const System *system = load_system(ctx, recipe.path->chars, &recipe.options,
                                           call->recipe_will_do ? &network : NULL);
        return system ? system_value(ctx, system) : finish_network(ctx, &network);
    }
    const Value saved = load_script(call->in, recipe.path->chars, NULL);
    return saved.kind == VALUE_NETWORK && call->option_count ? network_with_options(call, saved)
                                                             : saved;
}

static Value load_all(Context *ctx, const Call *call) {
    FileRecipe recipe = file_recipe(call);
    if (is_script(&recipe) || recipe.options.table) {
        const Value value = load(ctx, call);
        return has_items(value) ? value : list_value(ctx, &value, 1);
    }
    check_readable(ctx, recipe.path->chars);
    recipe.whereabouts = absolute_path(ctx, recipe.path);
    return file_sequence(ctx, recipe);
}

static Network automaton_of(Context *ctx, const Call *call) {
    const Num rule = natural_argument(call, 0);
    if (num_less(NUM(UINT8_MAX), rule)) {
        fail_at(call->in, call->arguments[0].at,
                "the rule of an elementary cellular automaton is a number from 0 to 255");
    }
    static const Boundary boundaries[] = {[CHOICE_UNSET] = BOUNDARY_OF_A_RING,
                                          [CHOICE_NO] = BOUNDARY_OFF,
                                          [CHOICE_YES] = BOUNDARY_ON};
    return elementary_automaton(ctx, (uint8_t)num_small(rule), positive_argument(call, 1),
                                boundaries[choice_option(call, "boundary")]);
}

static Value automaton(Context *ctx, const Call *call) {
    Network network = automaton_of(ctx, call);
    return finish_network(ctx, &network);
}

static Value eca(Context *ctx, const Call *call) {
    if (call->recipe_will_do) {
        return automaton(ctx, call);
    }
    Network network = automaton_of(ctx, call);
    const System *system = ask_network(ctx, &network, ASK_SYSTEM);
    network_free(ctx, &network);
    return system_value(ctx, system);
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
    if (call->shares) {
        refuse_share(call->in, call->arguments[0].at, "this size",
                     "the other processes may search a different size");
    }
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

static Value trees(Context *ctx, const Call *call) {
    return family_value(ctx, call, FAMILY_TREES);
}

static const Builtin members[] = {
    {"map", map, 0, ANY_NUMBER, "map(1, 2, 0, 0); map(LIST); map(a -> b, b -> a); map(f, LIST)",
     "Makes a system from the successor of each state. Given numbers, or a list of them, state i "
     "goes to entry i, counting from 0. Given arrows, each named state goes where its arrow "
     "points; a word there is the name itself, and not a variable. Given a function f and a list, "
     "the states are the distinct items of the list, and x "
     "goes to f(x); if f has several parameters, each item is a list of its arguments. `labels: "
     "true` keeps the names of the states, and `labels: LIST` gives names to numbered states.",
     .types = "table: successors -> system; f: function, domain: items -> system; *table: integer "
              "-> system",
     .example = "fdds> map(a -> b, b -> a, c -> a)\nC(2, {{}}, {})\nfdds> let f(a, b) = [b, (a + "
                "b) mod 3]\nfdds> map(f, [[a, b] for a in 0..2 for b in 0..2])\nC1 + C8",
     .options = "labels", .on_arrows = map_of_arrows},
    {"tree", tree, 1, 1, "tree(LIST)",
     "The tree with these children. An item may also be a pair [tree, copies].",
     .types = "children: items -> tree", .example = "fdds> tree([{}, {{}}, {}])\n{2{}, {{}}}"},
    {"iterate", iterate, 2, 2, "iterate(A, k)",
     "The system on the same states that takes k steps at a time.",
     .types = "A: system, k: integer -> system",
     .example = "fdds> iterate(C6 + map(0, 0, 1), 2)\nC(1, {2{}}) + 2C3"},
    {"load", load, 1, 1, "load(path)",
     "Reads a system from a file. The file may hold a network (formats bnet, booleannet, aeon, "
     "sbml, ginml, cnet, rules, threshold), a reaction system (reactions), a graph (successors, "
     "dictionary, cycles, gap, edges, csv, tsv, dot, pajek, digraph6) or a saved value (fdds). The "
     "format is guessed unless `format:` names it, and the text is UTF-8 unless `encoding:` names "
     "another. In a network, `fix: \"A = 1, B = 0\"` holds variables at those levels, `inputs: 0` "
     "holds those with no rule at 0, `sources: 0` also holds those whose rule is just themselves, "
     "and `update:` gives an order of updating. In a graph, `loops: true` makes a state with no "
     "successor a fixed point. A file that can be read in several ways is refused, and the message "
     "says which option chooses each way: `layout:`, `header:`, `columns:`, `comments:`, `signs:`, "
     "`base:`, `size:` or `empty:`. The manual's formats.md has the details. In place of a path it "
     "takes a table, such as `tabulate` makes, and reads it like a CSV file. `labels: true` keeps "
     "the names of the states.",
     .types = "path: path | table -> value",
     .example = "fdds> save(C2 + C3, \"a.csv\")\nfdds> load(\"a.csv\")\nC2 + C3",
     .options = READ_OPTIONS " labels"},
    {"load_all", load_all, 1, 1, "load_all(path)",
     "The sequence of all the systems in a file, or in standard input if the path is \"-\". "
     "digraph6 is read as it is needed. It has the options of `load`.",
     .types = "path: path -> value",
     .example = "fdds> save(systems(5), \"five.d6\")\nfdds> len([A for A in load_all(\"five.d6\") "
                "if connected(A)])\n20",
     .options = READ_OPTIONS " shard"},
    {"eca", eca, 2, 2, "eca(rule, cells)",
     "The elementary cellular automaton with Wolfram's rule number, on a ring of cells. With "
     "`boundary: 0` or `1` it is on a row, with a cell fixed at that level beyond each end.",
     .types = "rule: integer, cells: integer -> system",
     .example =
         "fdds> cycles(eca(90, 10))\nC1 + 5C3 + 40C6\nfdds> eca(90, 4, boundary: 0)\nC1 + C3 + 2C6",
     .options = "boundary"},
    {"automaton", automaton, 2, 2, "automaton(rule, cells)",
     "The elementary cellular automaton of `eca` as a network, so that `cycles` and `attractors` "
     "can study it without building its whole system. Its variables are the cells x0, x1, ..., "
     "from the left.",
     .types = "rule: integer, cells: integer -> network",
     .example = "fdds> automaton(90, 3)\nnetwork(rules: \"variables: x0, x1, x2; x0 = x2 ^ x1; x1 "
                "= x0 ^ x2; x2 = x1 ^ x0\")",
     .options = "boundary"},
    {"random", random_map, 2, 2, "random(states, seed)",
     "A system whose states each have a uniformly random successor. The same seed gives the same "
     "system on every machine.",
     .types = "states: integer, seed: integer -> system",
     .example = "fdds> cycles(random(1000, 1))\nC7 + C12"},
    {"systems", systems, 1, 1, "systems(n)",
     "The sequence of all systems with n states, one of each isomorphism class. When fdds is "
     "started with --shard, each process gets only its share of them, unless `shard: false` is "
     "given.",
     .types = "n: integer -> sequence[system]",
     .example = "fdds> systems(2)\n[C(1, {{}}), C2, 2]\nfdds> len(systems(18))\n31241170",
     .options = "shard"},
    {"connected_systems", connected_systems, 1, 1, "connected_systems(n)",
     "The sequence of all connected systems with n states.",
     .types = "n: integer -> sequence[system]",
     .example = "fdds> connected_systems(2)\n[C(1, {{}}), C2]", .options = "shard"},
    {"permutations", permutations, 1, 1, "permutations(n)",
     "The sequence of all sums of cycles with n states.", .types = "n: integer -> sequence[system]",
     .example = "fdds> permutations(3)\n[C3, C1 + C2, 3]", .options = "shard"},
    {"trees", trees, 1, 1, "trees(n)", "The sequence of all rooted trees with n nodes.",
     .types = "n: integer -> sequence[tree]", .example = "fdds> trees(3)\n[{{{}}}, {2{}}]",
     .options = "shard"},
};

const BuiltinGroup source_group = {"Sources", members, COUNT_OF(members)};
