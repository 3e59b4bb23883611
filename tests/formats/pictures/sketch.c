#include "formats/pictures/sketch.h"
#include "semiring/arithmetic.h"
#include "support/naive.h"

/* The states that a figure's marks stand for, in one copy. Gaps in the ring do not occur here. */
static Num states_shown(Context *ctx, const Sketch *sketch, size_t at) {
    const Mark *mark = &sketch->marks.items[at];
    Num each = ONE;
    for (size_t child = mark->first_child; child;
         child = sketch->marks.items[child - 1].next_sibling) {
        each = num_add(ctx, each, states_shown(ctx, sketch, child - 1));
    }
    return num_multiply(ctx, each, mark->number);
}

TEST(a_sketch_is_small_and_accounts_for_every_state) {
    const SketchLimits limits = {
        .whole_states = 30, .marks = 60, .figures = 3, .ring = 1000, .depth = 5};
    Random random = {22};
    for (size_t trial = 0; trial < 500; trial++) {
        const System *system = system_multiply(ctx, some_system(ctx, &random, 0, 30),
                                               some_system(ctx, &random, 1, 12));
        Sketch sketch = sketch_system(ctx, system, limits);
        Num total = sketch.other_states;
        size_t periodic = 0;
        for (size_t i = 0; i < sketch.figures.count; i++) {
            const Figure figure = sketch.figures.items[i];
            for (size_t k = 0; k < figure.length; k++) {
                total = num_add_product(ctx, total, figure.term.count,
                                        states_shown(ctx, &sketch, figure.first + k));
            }
            periodic += figure.length;
        }
        CHECK(num_equal(total, system->size));
        CHECK(sketch.marks.count <= 2 * MAX(limits.marks, periodic));
        sketch_free(ctx, &sketch);
    }
}
