/* Sequences of systems: a family, or a file's. Only one that runs inside no other is cut into
 * shares. */
#include "formats/load.h"
#include "lang/sequences/generators.h"
#include "lang/state/shares.h"
#include "semiring/families/census.h"
#include "semiring/measures.h"

typedef struct {
    SystemVisitor visitor;
    Interpreter *in;
    Location at;
    ItemVisitor *receiver;
    bool whole;
    Cut cut;
    uint64_t done, total;
    bool gives_trees;
} Relay;

static bool relay_system(Context *ctx, SystemVisitor *self, const System *system) {
    Relay *relay = (Relay *)self;
    ctx->search_steps = 0;
    const Value item = relay->gives_trees ? tree_value(system->terms[0].necklace->trees[0])
                                          : system_value(ctx, system);
    const bool going = relay->receiver->visit(relay->in, relay->receiver, item);
    relay->in->at = relay->at;
    report_progress(ctx, "going through systems", ++relay->done, relay->total);
    return going;
}

static Relay relay_open(Interpreter *in, ItemVisitor *receiver, bool whole) {
    const Cut cut = whole ? (Cut){WHOLE, false} : cut_open(in);
    return (Relay){{relay_system}, in, in->at, receiver, whole, cut, 0, 0, false};
}

static void relay_close(const Relay *relay) {
    if (!relay->whole) {
        cut_close(relay->in, relay->cut);
    }
}

typedef struct {
    Sequence sequence;
    Family family;
    Num states;
    bool whole;
} FamilySequence;

static void trace_family(const Object *self) {
    mark_number(((const FamilySequence *)self)->states);
}

static Value count_family(Interpreter *in, const Sequence *sequence) {
    const FamilySequence *family = (const FamilySequence *)sequence;
    return natural_value(count_systems(in->ctx, family->family, family->states));
}

static bool family_contains(Interpreter *in, const Sequence *sequence, Value item) {
    const FamilySequence *family = (const FamilySequence *)sequence;
    if (family->family == FAMILY_TREES || !is_system(item)) {
        return family->family == FAMILY_TREES && item.kind == VALUE_TREE &&
               num_equal(item.tree->size, family->states);
    }
    const System *system = as_system(in->ctx, item);
    return num_equal(system->size, family->states) &&
           (family->family != FAMILY_CONNECTED ||
            num_is_one(system_component_count(in->ctx, system))) &&
           (family->family != FAMILY_PERMUTATIONS || !system_depth(system));
}

static bool each_in_family(Interpreter *in, const Sequence *sequence, ItemVisitor *visitor) {
    enum { LEAST_WORTH_COUNTING = 12, MOST_WORTH_COUNTING = 40 };
    const FamilySequence *family = (const FamilySequence *)sequence;
    Relay relay = relay_open(in, visitor, family->whole);
    relay.gives_trees = family->family == FAMILY_TREES;
    if (num_less(NUM(LEAST_WORTH_COUNTING), family->states) &&
        num_less(family->states, NUM(MOST_WORTH_COUNTING))) {
        relay.total =
            (uint64_t)num_small(count_family(in, sequence).number) / relay.cut.shard.count;
    }
    const bool finished =
        each_system(in->ctx, family->family, family->states, relay.cut.shard, &relay.visitor);
    relay_close(&relay);
    return finished;
}

static void write_family(const Printer *printer, const Sequence *sequence) {
    static const char *const names[] = {[FAMILY_ALL] = "systems",
                                        [FAMILY_CONNECTED] = "connected_systems",
                                        [FAMILY_PERMUTATIONS] = "permutations",
                                        [FAMILY_TREES] = "trees"};
    const FamilySequence *family = (const FamilySequence *)sequence;
    put_builtin_name(printer, names[family->family]);
    put(printer, "(");
    write_value(printer, natural_value(family->states));
    put(printer, family->whole ? ", shard: false)" : ")");
}

Value family_sequence(Context *ctx, Family family, Num states, bool whole) {
    static const Generator generator = {{trace_family, false},
                                        each_in_family,
                                        write_family,
                                        .count = count_family,
                                        .contains = family_contains};
    const FamilySequence recipe = {{.generator = &generator}, family, states, whole};
    return sequence_value(ctx, &recipe.sequence, sizeof recipe);
}

typedef struct {
    Sequence sequence;
    FileRecipe recipe;
} FileSequence;

static void trace_file(const Object *self) {
    MARK(((const FileSequence *)self)->recipe.path);
    MARK(((const FileSequence *)self)->recipe.whereabouts);
    MARK(((const FileSequence *)self)->recipe.fix);
    MARK(((const FileSequence *)self)->recipe.update);
    MARK(((const FileSequence *)self)->recipe.thresholds);
    MARK(((const FileSequence *)self)->recipe.encoding);
}

static bool each_in_file(Interpreter *in, const Sequence *sequence, ItemVisitor *visitor) {
    const FileRecipe *recipe = &((const FileSequence *)sequence)->recipe;
    Relay relay = relay_open(in, visitor, recipe->whole);
    take_input(in, recipe->path);
    LineReader *reader = lines_open_as(in->ctx, recipe->path->chars, recipe->whereabouts->chars);
    ReadOptions options = recipe->options;
    options.notes = &in->notes;
    const bool finished = load_each(in->ctx, reader, &options, relay.cut.shard, &relay.visitor);
    lines_close(in->ctx, reader);
    relay_close(&relay);
    return finished;
}

static void write_file(const Printer *printer, const Sequence *sequence) {
    put(printer, "the systems in ");
    put(printer, ((const FileSequence *)sequence)->recipe.path->chars);
}

/* Makes the option, unless it is NULL, point into a text of the other context. */
static const Text *copy_option(Context *other, const char **option) {
    const Text *text = *option ? text_of(other, *option) : NULL;
    *option = text ? text->chars : NULL;
    return text;
}

static Value copy_file(Context *other, const Sequence *sequence) {
    FileRecipe recipe = ((const FileSequence *)sequence)->recipe;
    recipe.path = text_of(other, recipe.path->chars);
    recipe.whereabouts = text_of(other, recipe.whereabouts->chars);
    recipe.fix = copy_option(other, &recipe.options.fix);
    recipe.update = copy_option(other, &recipe.options.update);
    recipe.thresholds = copy_option(other, &recipe.options.thresholds);
    recipe.encoding = copy_option(other, &recipe.options.encoding);
    return file_sequence(other, recipe);
}

Value file_sequence(Context *ctx, FileRecipe recipe) {
    static const Generator generator = {
        {trace_file, false}, each_in_file, write_file, .copy = copy_file, .is_fleeting = true};
    const FileSequence file = {{.generator = &generator}, recipe};
    return sequence_value(ctx, &file.sequence, sizeof file);
}
