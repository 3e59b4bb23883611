/* Any of these values is first taken apart into a row of pieces, each a system, a tree or a sign.
 */
#include "lang/reports/scenes.h"

#include "formats/pictures/draw.h"
#include "lang/print/results.h"
#include "lang/reports/state_tables.h"
#include "lang/values/labelled.h"
#include "semiring/tree_product.h"

#include <math.h>

const TableType unroll_table = {"unroll", "([(Tp)]Sw)", "tree copies", .shows_as_list = true};

typedef struct {
    Value value;    /* a system or a tree, or none for a sign */
    Label words;    /* the sign, or else a caption */
    Spine spine;    /* that a tree is cut from, if that is known, */
    uint32_t depth; /* and where */
} Piece;

typedef struct {
    Interpreter *in;
    Location at;
    VECTOR(Piece) pieces;
} Row;

static void add_piece(Row *row, Piece piece) {
    enum { MOST_PIECES = 200 };
    if (row->pieces.count == MOST_PIECES) {
        fail_at(row->in, row->at, "a picture has room for %d parts; take some, as in L[0..19]",
                MOST_PIECES);
    }
    vector_push(row->in->ctx, &row->pieces, piece);
}

static void add_sign(Row *row, const char *plain, const char *math) {
    Context *ctx = row->in->ctx;
    add_piece(row, (Piece){NONE_VALUE, .words = {text_of(ctx, plain), text_of(ctx, math)}});
}

/* A power is written with raised digits. */
static Label label_of_algebra(Interpreter *in, Value value) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    Context *ctx = in->ctx;
    Writer plain = writer_in_memory(ctx, 0);
    Writer math = writer_in_memory(ctx, 0);
    const SystemText text = value_brief(in, value);
    bool is_raised = false;
    for (const char *c = text.text; *c; c++) {
        is_raised = *c == '^' || (is_raised && is_digit(*c));
        write_span(ctx, &plain,
                   *c == '^' || *c == '*' ? span_of("")
                   : is_raised            ? span_of(raised[*c - '0'])
                                          : (Span){c, 1});
    }
    write_value(LATEX_PRINTER(in, &math), value);
    const Text *plain_text = writer_finish(ctx, &plain);
    return (Label){plain_text, writer_finish(ctx, &math)};
}

static void add_term(Row *row, Summand summand, bool is_subtracted, bool is_first) {
    Context *ctx = row->in->ctx;
    if (is_subtracted || !is_first) {
        add_sign(row, is_subtracted ? "−" : "+", is_subtracted ? "-" : "+");
    }
    const bool is_number = system_is_natural(ctx, summand.coefficient);
    if (!is_number) {
        add_piece(row, (Piece){.value = system_value(ctx, summand.coefficient)});
        summand.coefficient = system_natural(ctx, ONE);
    }
    if (is_number || summand.monomial->count) {
        SummandVector alone = {0};
        vector_push(ctx, &alone, summand);
        const Value term = polynomial_value(ctx, polynomial_finish(ctx, &alone));
        add_piece(row, (Piece){NONE_VALUE, .words = label_of_algebra(row->in, term)});
    }
}

static void add_polynomial(Row *row, Signed polynomial) {
    const size_t before = row->pieces.count;
    SignedWalk walk = {.polynomial = polynomial};
    for (SignedSummand next; next_signed_summand(row->in->ctx, &walk, &next);) {
        for (int is_minus = 0; is_minus < 2; is_minus++) {
            const System *coefficient = is_minus ? next.minus : next.plus;
            if (coefficient->count) {
                add_term(row, (Summand){next.monomial, coefficient}, is_minus,
                         row->pieces.count == before);
            }
        }
    }
    if (row->pieces.count == before) {
        add_sign(row, "0", "0");
    }
}

static Label label_of_copies(Context *ctx, Num copies) {
    return num_is_one(copies) ? (Label){NULL, NULL}
                              : spot_of_mark(ctx, &(Mark){MARK_TRANSIENT, .number = copies}).label;
}

static Spine spine_cut_to(Context *ctx, const System *system, const Tree *tree, uint32_t depth) {
    for (size_t i = 0; i < system->count; i++) {
        for (Spine spine = {system->terms[i].necklace, 0}; spine.phase < spine.necklace->period;
             spine.phase++) {
            if (tree_cut(ctx, spine_unrolled(ctx, spine), depth) == tree) {
                return spine;
            }
        }
    }
    return NO_SPINE;
}

static void add_unroll(Row *row, Value unroll) {
    Context *ctx = row->in->ctx;
    const Heading heading = heading_of(unroll);
    const uint32_t depth = (uint32_t)MIN(num_small(heading.detail.number), INFINITE_DEPTH - 1);
    for (size_t i = 0; i < unroll.list->count; i++) {
        const Value *fields = unroll.list->items[i].list->items;
        add_piece(row,
                  (Piece){fields[0], label_of_copies(ctx, fields[1].number),
                          spine_cut_to(ctx, as_system(ctx, heading.source), fields[0].tree, depth),
                          depth});
    }
}

/* The states that a trajectory or the attractors have, as a labelled system of their own. */
static Value part_of_labelled(Row *row, Value table) {
    Context *ctx = row->in->ctx;
    const Labelled *whole = heading_of(table).source.labelled;
    const bool is_path = heading_of(table).type == &labelled_trajectory_table;
    HeldValues states;
    hold_values(ctx, &states);
    Index numbers = {0};
    Table successors = {0};
    for (size_t i = 0; i < (is_path ? MIN(table.list->count, 1) : table.list->count); i++) {
        const Value first =
            is_path ? table.list->items[0] : table.list->items[i].list->items[2].list->items[0];
        for (Num state = state_of_name(ctx, whole, first);
             num_sign(state) >= 0 &&
             index_add(ctx, &numbers, value_key(natural_value(state))) == states.items.count;
             state = next_state(ctx, whole, state)) {
            vector_push(ctx, &states.items, natural_value(state));
        }
    }
    for (size_t i = 0; i < states.items.count; i++) {
        const Num state = states.items.items[i].number;
        const size_t next =
            index_find(&numbers, value_key(natural_value(next_state(ctx, whole, state))));
        vector_push(ctx, &successors, (State)next);
        states.items.items[i] = name_of_state(ctx, whole, state);
    }
    root_pop(ctx, &states.root);
    index_free(ctx, &numbers);
    const Value part = labelled_by_list(ctx, &successors, list_finish(ctx, &states.items).list);
    vector_free(ctx, &successors);
    return part;
}

static bool is_pictured(Value value) {
    return is_system(value) || value.kind == VALUE_TREE;
}

static void add_value(Row *row, Value value, bool is_inside) {
    Context *ctx = row->in->ctx;
    const TableType *type = heading_of(value).type;
    const List *pair =
        is_inside && value.kind == VALUE_LIST && value.list->count == 2 ? value.list : NULL;
    if (type == &unroll_table) {
        add_unroll(row, value);
    } else if (type == &labelled_trajectory_table || type == &labelled_attractor_table) {
        add_piece(row, (Piece){.value = part_of_labelled(row, value)});
    } else if (is_pictured(value) && !has_unknowns(value)) {
        add_piece(row, (Piece){.value = value});
    } else if (is_algebraic(value)) {
        add_polynomial(row, as_signed(ctx, value));
    } else if (unpadded(value).kind == VALUE_EQUATION) {
        add_polynomial(row, unpadded(value).equation->sides[0]);
        add_sign(row, "=", "=");
        add_polynomial(row, unpadded(value).equation->sides[1]);
    } else if (is_inside && value.kind == VALUE_TEXT) {
        const bool is_times = span_is(span_of(value.text->chars), "×");
        add_piece(row, (Piece){NONE_VALUE,
                               .words = {value.text, is_times ? text_of(ctx, "\\times") : NULL}});
    } else if (pair && is_pictured(pair->items[0]) &&
               (pair->items[1].kind == VALUE_TEXT || pair->items[1].kind == VALUE_NATURAL)) {
        const Value below = pair->items[1];
        add_piece(row, (Piece){pair->items[0], .words = below.kind == VALUE_TEXT
                                                            ? (Label){below.text, NULL}
                                                            : label_of_copies(ctx, below.number)});
    } else {
        wrong_kind(row->in, row->at,
                   is_inside
                       ? "a system, a tree, a polynomial, a text or [system, caption] as each item"
                       : "a system, a tree, a polynomial, an equation, a network or a list of such "
                         "things to draw",
                   value);
    }
}

typedef struct {
    ItemVisitor visitor;
    HeldValues items;
} Gathering;

static bool gather_item(Interpreter *in, ItemVisitor *self, Value item) {
    enum { MOST_ITEMS = 201 };
    Gathering *gathering = (Gathering *)self;
    vector_push(in->ctx, &gathering->items.items, item);
    return gathering->items.items.count < MOST_ITEMS;
}

static Row row_of(Interpreter *in, Located given) {
    Row row = {in, given.at, {0}};
    const TableType *type = heading_of(given.value).type;
    if (!has_items(given.value) || type == &unroll_table || type == &labelled_trajectory_table ||
        type == &labelled_attractor_table) {
        add_value(&row, given.value, false);
        return row;
    }
    Gathering gathering = {.visitor = {gather_item, false}};
    hold_values(in->ctx, &gathering.items);
    vector_reserve(in->ctx, &gathering.items.items, 1);
    each_item(in, given.at, given.value, &gathering.visitor);
    root_pop(in->ctx, &gathering.items.root);
    for (size_t i = 0; i < gathering.items.items.count; i++) {
        add_value(&row, gathering.items.items.items[i], true);
    }
    vector_free(in->ctx, &gathering.items.items);
    return row;
}

/* As on paper: a text has no quotes, and a pair has round brackets. */
static void write_name(Interpreter *in, Writer *out, Value name) {
    if (name.kind != VALUE_LIST) {
        write_string(in->ctx, out,
                     name.kind == VALUE_TEXT ? name.text->chars : value_brief(in, name).text);
        return;
    }
    write_char(in->ctx, out, '(');
    for (size_t i = 0; i < name.list->count && !out->overflowed; i++) {
        write_string(in->ctx, out, i ? ", " : "");
        write_name(in, out, name.list->items[i]);
    }
    write_char(in->ctx, out, ')');
}

static bool shows_names(Interpreter *in, Value system) {
    const bool is_small = system.kind == VALUE_LABELLED &&
                          !num_less(NUM(MOST_STATES_PICTURED), system.labelled->size);
    if (system.kind == VALUE_LABELLED && !is_small) {
        note(in,
             "names are drawn only for up to %d states, so they are left out; to see some, draw a "
             "part such as trajectory(G, x) or attractors(G)",
             MOST_STATES_PICTURED);
    }
    return is_small;
}

static Sketch sketch_with_names(Interpreter *in, const Labelled *labelled) {
    enum { LONGEST_NAME = 400 };
    Context *ctx = in->ctx;
    Table successors = table_of_labelled(ctx, labelled);
    const Text **names = NEW_ARRAY(ctx, const Text *, successors.count);
    for (size_t state = 0; state < successors.count; state++) {
        Writer name = writer_in_memory(ctx, LONGEST_NAME);
        write_name(in, &name, name_of_state(ctx, labelled, NUM(state)));
        names[state] = writer_finish(ctx, &name);
    }
    const Sketch sketch = sketch_named(ctx, &successors, names);
    scratch_free(ctx, names);
    vector_free(ctx, &successors);
    return sketch;
}

static Scene scene_of_piece(Interpreter *in, Piece piece, bool is_alone) {
    Context *ctx = in->ctx;
    if (piece.value.kind == VALUE_NONE) {
        return scene_of_sign(ctx, piece.words);
    }
    Scene scene;
    if (piece.value.kind == VALUE_TREE) {
        scene = scene_of_tree(ctx, piece.value.tree, piece.spine, piece.depth);
    } else {
        Sketch sketch = shows_names(in, piece.value)
                            ? sketch_with_names(in, piece.value.labelled)
                            : sketch_for_a_picture(ctx, as_system(ctx, piece.value));
        scene = sketch.figures.count || is_alone
                    ? scene_of_sketch(ctx, &sketch)
                    : scene_of_sign(ctx, (Label){text_of(ctx, "0"), NULL});
        sketch_free(ctx, &sketch);
    }
    if (!is_alone && piece.value.kind != VALUE_TREE) {
        add_frame(ctx, &scene);
    }
    if (piece.words.plain) {
        add_caption(ctx, &scene, piece.words);
    }
    return scene;
}

/* A formula stays on one line where it can, and a gallery makes a page somewhat wider than tall. */
Scene scene_of_value(Interpreter *in, Located given) {
    const double widest_formula = 1100;
    Context *ctx = in->ctx;
    Row row = row_of(in, given);
    Scenes parts = {0};
    double area = 0;
    bool has_signs = false;
    for (size_t i = 0; i < row.pieces.count; i++) {
        const Scene part = scene_of_piece(in, row.pieces.items[i], row.pieces.count == 1);
        area += (part.box.right - part.box.left) * (part.box.top - part.box.bottom);
        has_signs |= row.pieces.items[i].value.kind == VALUE_NONE;
        vector_push(ctx, &parts, part);
    }
    vector_free(ctx, &row.pieces);
    Scene scene = scenes_in_rows(
        ctx, &parts, fmax(has_signs ? widest_formula : widest_formula / 2, 1.5 * sqrt(area)));
    add_key(ctx, &scene);
    return scene;
}

static void draw_piece_as_text(Interpreter *in, Piece piece, Writer *out) {
    enum { USUAL_COLUMNS = 100 };
    Context *ctx = in->ctx;
    const bool is_tree = piece.value.kind == VALUE_TREE;
    const size_t columns = in->settings.columns ? in->settings.columns : USUAL_COLUMNS;
    Sketch sketch = shows_names(in, piece.value)
                        ? sketch_with_names(in, piece.value.labelled)
                        : sketch_for_text(ctx,
                                          is_tree ? tree_on_a_loop(ctx, piece.value.tree)
                                                  : as_system(ctx, piece.value),
                                          columns);
    if (piece.spine.necklace) {
        mark_spine(ctx, &sketch, piece.spine, piece.depth);
    }
    (is_tree ? draw_tree_as_text : draw_as_text)(ctx, &sketch, out);
    sketch_free(ctx, &sketch);
}

void draw_value_as_text(Interpreter *in, Located given, Writer *out) {
    Context *ctx = in->ctx;
    Row row = row_of(in, given);
    for (size_t i = 0; i < row.pieces.count; i++) {
        const Piece piece = row.pieces.items[i];
        const bool is_sign = piece.value.kind == VALUE_NONE;
        const bool follows_a_sign = i && row.pieces.items[i - 1].value.kind == VALUE_NONE;
        write_string(ctx, out,
                     !i                          ? ""
                     : is_sign && follows_a_sign ? " "
                     : follows_a_sign            ? "\n"
                     : is_sign                   ? ""
                                                 : "\n");
        if (piece.words.plain) {
            write_string(ctx, out, piece.words.plain->chars);
            write_string(ctx, out, is_sign ? "" : ":\n");
        }
        if (!is_sign) {
            draw_piece_as_text(in, piece, out);
        }
    }
    vector_free(ctx, &row.pieces);
}
