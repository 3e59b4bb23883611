/* Built-in functions that make systems: from tables, files, rules and enumeration. */
#include "formats/load.h"
#include "lang/builtins/file_options.h"
#include "lang/eval/script.h"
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

static const Builtin members[] = {
    {"map", map, 0, ANY_NUMBER, "map(1, 2, 0, 0); map(LIST); map(a -> b, b -> a)",
     "The system in which state i goes to entry i, counting from 0, or in which each label follows "
     "its arrow.",
     .example = "fdds> map(a -> b, b -> a, c -> a)\nC(2, {{}}, {})", .on_arrows = map_of_arrows},
    {"load", load, 1, 1, "load(path)",
     "Reads the system of a network (formats bnet, booleannet, aeon, sbml, cnet, rules), a "
     "reaction system (reactions), a graph "
     "(successors, dictionary, cycles, gap, edges, csv, tsv, dot, pajek, digraph6) or a saved "
     "value (fdds). `format:` "
     "overrides the guess. For networks, `fix: \"A = 1, B = 0\"`, `inputs: 0` and `sources: 0` "
     "take variables "
     "out of the state, and `update:` orders them. For graphs, `loops: true` reads a missing "
     "successor as a fixed point; "
     "`base:`, `size:`, `header:`, `columns:` and `layout:` settle what a file leaves open. The "
     "manual's "
     "formats.md has the details.",
     .example = "fdds> save(C2 + C3, \"a.csv\")\nfdds> load(\"a.csv\")\nC2 + C3",
     .options = READ_OPTIONS},
    {"load_all", load_all, 1, 1, "load_all(path)",
     "The sequence of all the systems in a file, or in standard input if the path is \"-\". "
     "digraph6 is read as it is needed. It has the options of `load`.",
     .example = "fdds> save(systems(5), \"five.d6\")\nfdds> len([A for A in load_all(\"five.d6\") "
                "if connected(A)])\n20",
     .options = READ_OPTIONS " shard"},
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
