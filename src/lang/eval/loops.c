/* A loop's variable keeps its last value, unless it was an unknown. That is one again afterwards,
 * however the loop ends, or a later equation would silently be about the value. */
#include "lang/eval/loops.h"

#include "lang/eval/evaluate.h"

/* One unknown that a loop hides. It is a guard, so that a failure gives the unknown back too. */
typedef struct HiddenUnknown {
    Interpreter *in; /* NULL in a function, whose variables do not outlive a failure */
    const Text *name;
    Value unknown;
    struct HiddenUnknown *next;
} HiddenUnknown;

static void restore_global(void *block) {
    const HiddenUnknown *hidden = block;
    if (hidden->in) {
        *find_global(hidden->in, hidden->name) = (Binding){hidden->name, .value = hidden->unknown};
    }
}

/* Puts those of the pattern's names that are unknowns before `others`. */
static HiddenUnknown *hide_unknowns(Interpreter *in, const Node *pattern, HiddenUnknown *others) {
    Value value;
    if (pattern->kind == NODE_NAME && look_up(in, pattern->text, &value) &&
        is_unknown(value, pattern->text)) {
        HiddenUnknown *hidden = scratch_guard(in->ctx, sizeof *hidden, restore_global);
        *hidden = (HiddenUnknown){in->running.scope ? NULL : in, pattern->text, value, others};
        return hidden;
    }
    for (size_t i = 0; i < pattern->count; i++) {
        others = hide_unknowns(in, pattern->children[i], others);
    }
    return others;
}

static void restore_unknowns(Interpreter *in, HiddenUnknown *hidden) {
    while (hidden) {
        HiddenUnknown *next = hidden->next;
        set_variable(in, hidden->name, hidden->unknown);
        scratch_free(in->ctx, hidden);
        hidden = next;
    }
}

typedef struct {
    ItemVisitor visitor;
    const Node *node;
    Flow flow;
} Loop;

static bool run_body(Interpreter *in, ItemVisitor *self, Value item) {
    Loop *loop = (Loop *)self;
    assign(in, loop->node->children[1], item);
    loop->flow = execute_block(in, loop->node->children[2]);
    return loop->flow == FLOW_ON;
}

Flow execute_for(Interpreter *in, const Node *node) {
    Loop loop = {{.visit = run_body}, node, FLOW_ON};
    const LoopSource source = evaluate_source(in, node->children[0]);
    HiddenUnknown *hidden = hide_unknowns(in, node->children[1], NULL);
    in->running.loops++;
    each_of_source(in, source, &loop.visitor);
    in->running.loops--;
    restore_unknowns(in, hidden);
    return loop.flow == FLOW_BREAK ? FLOW_ON : loop.flow;
}

Flow execute_while(Interpreter *in, const Node *node) {
    Flow flow = FLOW_ON;
    const bool was_decided = in->running.is_decided_by_share;
    Region region = region_open(in->ctx);
    in->running.loops++;
    while (flow == FLOW_ON && evaluate_decision(in, node->children[0])) {
        tick(in->ctx);
        region_reclaim(in->ctx, &region);
        flow = execute_block(in, node->children[1]);
    }
    in->running.loops--;
    in->running.is_decided_by_share = was_decided;
    return flow == FLOW_BREAK ? FLOW_ON : flow;
}
