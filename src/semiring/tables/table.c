/* A table becomes a system by peeling. A state's tree is made once all its predecessors have
 * theirs, and the states that are never peeled are the cycles. */
#include "semiring/tables/table.h"

enum { LOOKAHEAD = 16 };

/* States are peeled from the leaves inwards; those left with predecessors are periodic. */
typedef struct {
    uint32_t waiting;    /* predecessors not yet peeled */
    uint32_t leaves;     /* predecessors that have none */
    uint32_t last_child; /* the other peeled predecessors, as a list through the queue; 0 ends it */
} Node;

typedef struct {
    const Tree *tree;
    State state;
    uint32_t sibling;
} Peeled;

typedef struct {
    const State *successors;
    Extras extras;
    size_t states;
    Node *nodes;
    VECTOR(Peeled) queue;
} Peeling;

static const Tree *tree_at(Context *ctx, const Peeling *peeling, State state) {
    const Node node = peeling->nodes[state];
    const Extras extras = peeling->extras;
    const uint64_t leaves = node.leaves + (extras.leaves ? extras.leaves[state] : 0);
    if (extras.subtrees && !leaves && !node.last_child) {
        return extras.subtrees[state];
    }
    Forest forest;
    forest_init(&forest);
    if (extras.subtrees) {
        forest_add_all(ctx, &forest, children_of(extras.subtrees[state]));
    }
    const Peeled *queue = peeling->queue.items;
    for (uint32_t child = node.last_child; queue && child; child = queue[child - 1].sibling) {
        forest_add(ctx, &forest, queue[child - 1].tree, ONE);
    }
    if (leaves) {
        forest_add(ctx, &forest, ctx->leaf, NUM(leaves));
    }
    tick_by(ctx, 8);
    return forest_finish(ctx, &forest);
}

/* GCC drops a call to a function that only prefetches, unless it is inlined first. */
__attribute__((always_inline)) static inline void prefetch_successor(const Peeling *peeling,
                                                                     size_t state) {
    if (state < peeling->states) {
        __builtin_prefetch(&peeling->nodes[peeling->successors[state]], 1);
    }
}

static void release(Context *ctx, Peeling *peeling, State state) {
    if (--peeling->nodes[state].waiting == 0) {
        vector_push(ctx, &peeling->queue, (Peeled){.state = state});
    }
}

static void peel_leaves(Context *ctx, Peeling *peeling) {
    Node *nodes = peeling->nodes;
    for (size_t state = 0; state < peeling->states; state++) {
        tick(ctx);
        prefetch_successor(peeling, state + LOOKAHEAD);
        nodes[peeling->successors[state]].waiting++;
    }
    for (size_t state = 0; state < peeling->states; state++) {
        tick(ctx);
        prefetch_successor(peeling, state + LOOKAHEAD);
        if (nodes[state].waiting || nodes[state].leaves) {
            continue;
        }
        if ((peeling->extras.leaves && peeling->extras.leaves[state]) ||
            (peeling->extras.subtrees && peeling->extras.subtrees[state] != ctx->leaf)) {
            vector_push(ctx, &peeling->queue, (Peeled){.state = (State)state});
        } else {
            nodes[peeling->successors[state]].leaves++;
            release(ctx, peeling, peeling->successors[state]);
        }
    }
}

static void peel_trees(Context *ctx, Peeling *peeling) {
    for (size_t at = 0; at < peeling->queue.count; at++) {
        if (at + (size_t)2 * LOOKAHEAD < peeling->queue.count) {
            const State later = peeling->queue.items[at + (size_t)2 * LOOKAHEAD].state;
            __builtin_prefetch(&peeling->nodes[later]);
            __builtin_prefetch(&peeling->successors[later]);
            const State sooner = peeling->queue.items[at + LOOKAHEAD].state;
            prefetch_successor(peeling, sooner);
            __builtin_prefetch(
                &peeling->queue.items[MAX(peeling->nodes[sooner].last_child, 1) - 1]);
        }
        Peeled *peeled = &peeling->queue.items[at];
        const State successor = peeling->successors[peeled->state];
        peeled->tree = tree_at(ctx, peeling, peeled->state);
        peeled->sibling = peeling->nodes[successor].last_child;
        peeling->nodes[successor].last_child = (uint32_t)at + 1;
        release(ctx, peeling, successor);
    }
}

static Peeling peel(Context *ctx, const State *successors, size_t states, const Extras *extras) {
    Peeling peeling = {
        successors, extras ? *extras : (Extras){0}, states, NEW_ZEROED(ctx, Node, states), {0}};
    peel_leaves(ctx, &peeling);
    peel_trees(ctx, &peeling);
    return peeling;
}

void trees_of_states(Context *ctx, const State *successors, size_t states, const Tree **trees,
                     bool *periodic) {
    Peeling peeling = peel(ctx, successors, states, NULL);
    for (State state = 0; state < states; state++) {
        trees[state] = tree_at(ctx, &peeling, state);
        periodic[state] = peeling.nodes[state].waiting != 0;
    }
    vector_free(ctx, &peeling.queue);
    scratch_free(ctx, peeling.nodes);
}

const System *system_from_table(Context *ctx, const State *successors, size_t states,
                                const Extras *extras) {
    Peeling peeling = peel(ctx, successors, states, extras);
    Bag components = {0};
    VECTOR(const Tree *) sides = {0};
    for (size_t start = 0; start < states; start++) {
        sides.count = 0;
        for (State state = (State)start; peeling.nodes[state].waiting; state = successors[state]) {
            peeling.nodes[state].waiting = 0;
            vector_push(ctx, &sides, tree_at(ctx, &peeling, state));
        }
        if (sides.count) {
            const Spine spine = spine_of_sides(ctx, sides.items, sides.count);
            bag_add(ctx, &components, (Term){NUM(sides.count), spine.necklace, ONE});
        }
    }
    vector_free(ctx, &sides);
    vector_free(ctx, &peeling.queue);
    scratch_free(ctx, peeling.nodes);
    return bag_finish(ctx, &components);
}

size_t require_states(Context *ctx, Num states, double bytes_each) {
    const double bytes = num_to_double(states) * bytes_each;
    const bool too_many = num_less(NUM(MOST_STATES), states);
    if (too_many || (double)ctx->memory.used + bytes > (double)ctx->limits.memory) {
        char needed[BYTES_TEXT_CAPACITY];
        fail(ctx, STATUS_LIMIT, "a table of %s states needs at least %s, which is beyond %s",
             num_brief(states).text, format_bytes(needed, bytes),
             too_many ? "the limit of 4294967294 states" : "the memory budget");
    }
    return (size_t)num_small(states);
}

/* A state's descendants are numbered when it is: they get a run of numbers that its size gives. */
typedef struct {
    const Tree *tree;
    State root, first_free;
} Pending;

enum { PENDING_INLINE = 64 };

typedef struct {
    Pending *items;
    size_t count, capacity;
    Pending inline_items[PENDING_INLINE];
} PendingStack;

static void push_pending(Context *ctx, PendingStack *stack, Pending pending) {
    if (!pending.tree->width) {
        return;
    }
    if (stack->count == stack->capacity) {
        const bool was_inline = stack->items == stack->inline_items;
        stack->items = vector_grow(ctx, was_inline ? NULL : stack->items, &stack->capacity,
                                   stack->count + 1, sizeof pending);
        for (size_t i = 0; was_inline && i < stack->count; i++) {
            stack->items[i] = stack->inline_items[i];
        }
    }
    stack->items[stack->count++] = pending;
}

static void number_descendants(Context *ctx, PendingStack *stack, State *successors) {
    while (stack->count) {
        const Pending parent = stack->items[--stack->count];
        State next = parent.first_free;
        for (size_t i = 0; i < parent.tree->width; i++) {
            const Branch child = parent.tree->children[i];
            for (int64_t copy = 0; copy < num_small(child.count); copy++) {
                tick(ctx);
                successors[next] = parent.root;
                push_pending(ctx, stack, (Pending){child.tree, next, next + 1});
                next += (State)num_small(child.tree->size);
            }
        }
    }
}

void system_to_table(Context *ctx, const System *system, Table *table) {
    const size_t states = require_states(ctx, system->size, sizeof(State));
    vector_reserve(ctx, table, states);
    table->count = states;
    PendingStack stack;
    stack.items = stack.inline_items;
    stack.count = 0;
    stack.capacity = PENDING_INLINE;
    State next = 0;
    for (size_t i = 0; i < system->count; i++) {
        const Necklace *necklace = system->terms[i].necklace;
        const State length = (State)num_small(system->terms[i].length);
        for (int64_t copy = 0; copy < num_small(system->terms[i].count); copy++) {
            const State first = next;
            next += length;
            for (State k = 0; k < length; k++) {
                const Tree *side = necklace->trees[k % necklace->period];
                tick(ctx);
                table->items[first + k] = k + 1 < length ? first + k + 1 : first;
                push_pending(ctx, &stack, (Pending){side, first + k, next});
                number_descendants(ctx, &stack, table->items);
                next += (State)num_small(side->size) - 1;
            }
        }
    }
    if (stack.items != stack.inline_items) {
        scratch_free(ctx, stack.items);
    }
}
