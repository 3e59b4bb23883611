/* From a successor table to a system, and back.
 *
 * A table is taken apart by peeling. The states with no predecessor are removed first, and any
 * other state once all its predecessors are gone. By then their trees are known, and so is its
 * own. The states that are never removed are the cycles.
 *
 * Interning a tree for every state would be slow, and most states have one of a few small trees.
 * So a state holds only the number of a brood, which stands for the children that it has
 * received so far. A brood is either a number of leaves, or an earlier brood with one more
 * child. A small cache finds the brood that such a pair made before, so a tree is built for each
 * brood and not for each state. The cache may forget: that only makes a second brood with the
 * same tree. The whole takes near-linear time. */
#include "semiring/tables/table.h"

#include <string.h>

enum {
    LOOKAHEAD = 16,
    STATES_IN_CACHE = 1 << 15,
    STATES_PER_TICK = 1024,
    SMALL_STARS = 16,
    TREES_AT_ONCE = 16,
    MOST_CACHED = 1 << 13
};

typedef struct {
    uint32_t waiting; /* predecessors not yet peeled */
    uint32_t brood;   /* so many leaves, or from `first_brood` on, one of the `broods` */
} Node;

typedef struct {
    uint32_t child, others; /* broods: that of its last child, and that of the rest */
    const Tree *tree;       /* that has these children; NULL until it is needed */
} Brood;

typedef struct {
    const State *successors;
    Extras extras;
    size_t states;
    Node *nodes;
    State *queue; /* the peeled states, each after its predecessors; in one block with the cache */
    size_t queued;
    uint32_t first_brood;
    VECTOR(Brood) broods;
    uint32_t *cache; /* positions in `broods`; it forgets, so equal broods may both be there */
    size_t cache_mask;
    const Tree *stars[SMALL_STARS];
} Peeling;

static const Tree *star_of(Context *ctx, Peeling *peeling, uint32_t leaves) {
    const Tree *star = leaves < SMALL_STARS ? peeling->stars[leaves] : NULL;
    star = star ? star : tree_with_child(ctx, ctx->leaf, ctx->leaf, NUM(leaves));
    if (leaves < SMALL_STARS) {
        peeling->stars[leaves] = star;
    }
    return star;
}

/* NULL for a star. */
static inline Brood *brood_at(const Peeling *peeling, uint32_t number) {
    return number < peeling->first_brood ? NULL
                                         : &peeling->broods.items[number - peeling->first_brood];
}

/* Its children have their trees already. */
static inline void gather_children(Context *ctx, Peeling *peeling, uint32_t number,
                                   Forest *forest) {
    forest_init(forest);
    for (const Brood *brood; (brood = brood_at(peeling, number)); number = brood->others) {
        const Brood *child = brood_at(peeling, brood->child);
        forest_add(ctx, forest, child ? child->tree : star_of(ctx, peeling, brood->child), ONE);
    }
    if (number) {
        forest_add(ctx, forest, ctx->leaf, NUM(number));
    }
}

/* Builds the tree of each child that the broods from `first` on have gained. None of these trees
 * needs another, so they are made in batches, which lets the heap prefetch the places where they
 * will be looked up. */
static void build_children(Context *ctx, Peeling *peeling, size_t first) {
    while (first < peeling->broods.count) {
        Forest forests[TREES_AT_ONCE];
        Brood *bare[TREES_AT_ONCE];
        size_t count = 0;
        for (; count < TREES_AT_ONCE && first < peeling->broods.count; first++) {
            const uint32_t child = peeling->broods.items[first].child;
            bare[count] = brood_at(peeling, child);
            if (bare[count] && !bare[count]->tree) {
                gather_children(ctx, peeling, child, &forests[count]);
                forest_announce(ctx, &forests[count++]);
            }
        }
        for (size_t i = 0; i < count; i++) {
            bare[i]->tree = tree_from_sorted(ctx, forest_branches(&forests[i]));
            forest_free(ctx, &forests[i]);
        }
    }
}

static inline bool has_extras(const Context *ctx, Extras extras, size_t state) {
    return extras.leaves ? extras.leaves[state] > 0
                         : extras.subtrees && extras.subtrees[state] != ctx->leaf;
}

static const Tree *tree_at(Context *ctx, Peeling *peeling, State state) {
    const Extras extras = peeling->extras;
    const uint32_t number = peeling->nodes[state].brood;
    const Brood *brood = brood_at(peeling, number);
    const bool is_plain = !has_extras(ctx, extras, state);
    if (is_plain && (!brood || brood->tree)) {
        return brood ? brood->tree : star_of(ctx, peeling, number);
    }
    if (extras.subtrees && !number) {
        return extras.subtrees[state];
    }
    Forest forest;
    gather_children(ctx, peeling, number, &forest);
    if (!is_plain) {
        forest_add_all(ctx, &forest,
                       extras.leaves
                           ? (Branches){&(Branch){ctx->leaf, NUM(extras.leaves[state])}, 1}
                           : children_of(extras.subtrees[state]));
    }
    return forest_finish(ctx, &forest);
}

static void count_predecessors(Context *ctx, const Peeling *peeling) {
    const State *successors = peeling->successors;
    Node *nodes = peeling->nodes;
    for (size_t first = 0; first < peeling->states; first += STATES_PER_TICK) {
        const size_t end = MIN(first + STATES_PER_TICK, peeling->states);
        tick_by(ctx, end - first);
        for (size_t state = first; state < end; state++) {
            nodes[successors[state]].waiting++;
        }
    }
}

/* Counts off one predecessor of the state, and queues the state if that was its last. The
 * processor cannot predict which, so there is no branch: the state is always written past the
 * end of the queue, and the end moves only if it belongs there. */
static inline size_t release(State *queue, size_t queued, Node *node, State state) {
    queue[queued] = state;
    return queued + !--node->waiting;
}

/* Queues the leaves, and returns their number. After them it queues the states whose only
 * predecessors are extras. */
static size_t queue_leaves(Context *ctx, Peeling *peeling) {
    const Extras extras = peeling->extras;
    const Node *nodes = peeling->nodes;
    State *queue = peeling->queue;
    size_t leaves = 0;
    for (size_t state = 0; state < peeling->states; state++) {
        queue[leaves] = (State)state;
        leaves += !nodes[state].waiting & !has_extras(ctx, extras, state);
    }
    size_t queued = leaves;
    for (size_t state = 0; (extras.leaves || extras.subtrees) && state < peeling->states; state++) {
        queue[queued] = (State)state;
        queued += !nodes[state].waiting & has_extras(ctx, extras, state);
    }
    peeling->queued = queued;
    return leaves;
}

static void peel_leaves(Context *ctx, Peeling *peeling, size_t leaves) {
    const State *successors = peeling->successors;
    Node *nodes = peeling->nodes;
    State *queue = peeling->queue;
    size_t queued = peeling->queued;
    const size_t prefetched = peeling->states > STATES_IN_CACHE ? leaves : 0;
    for (size_t first = 0; first < leaves; first += STATES_PER_TICK) {
        const size_t end = MIN(first + STATES_PER_TICK, leaves);
        tick_by(ctx, end - first);
        for (size_t at = first; at < end; at++) {
            if (at + LOOKAHEAD < prefetched) {
                __builtin_prefetch(&nodes[successors[queue[at + LOOKAHEAD]]], 1);
            }
            const State successor = successors[queue[at]];
            nodes[successor].brood++;
            queued = release(queue, queued, &nodes[successor], successor);
        }
    }
    peeling->queued = queued;
}

/* Adds each state in this stretch of the queue to the brood of its successor. As in release(),
 * there is no branch on whether the cache has the new brood: it is always written past the last
 * one, and counted only if it is new. */
static void peel_stretch(Peeling *peeling, size_t first, size_t end) {
    const State *successors = peeling->successors;
    Node *nodes = peeling->nodes;
    State *queue = peeling->queue;
    Brood *broods = peeling->broods.items;
    uint32_t *cache = peeling->cache;
    const uint32_t first_brood = peeling->first_brood;
    const size_t cache_mask = peeling->cache_mask;
    const bool is_large = peeling->states > STATES_IN_CACHE;
    uint32_t count = (uint32_t)peeling->broods.count;
    size_t queued = peeling->queued;
    for (size_t at = first; at < end; at++) {
        if (is_large && at + (size_t)2 * LOOKAHEAD < queued) {
            __builtin_prefetch(&nodes[queue[at + (size_t)2 * LOOKAHEAD]]);
            __builtin_prefetch(&successors[queue[at + (size_t)2 * LOOKAHEAD]]);
            __builtin_prefetch(&nodes[successors[queue[at + LOOKAHEAD]]], 1);
        }
        const State successor = successors[queue[at]];
        const Brood brood = {nodes[queue[at]].brood, nodes[successor].brood, NULL};
        uint32_t *slot =
            &cache[hash_mix(0, (uint64_t)brood.others << 32 | brood.child) & cache_mask];
        const uint32_t cached = *slot;
        const bool is_new =
            (broods[cached].child ^ brood.child) | (broods[cached].others ^ brood.others);
        const uint32_t number = cached + (count - cached) * is_new;
        broods[count] = brood;
        count += is_new;
        *slot = number;
        nodes[successor].brood = first_brood + number;
        queued = release(queue, queued, &nodes[successor], successor);
    }
    peeling->broods.count = count;
    peeling->queued = queued;
}

/* Each of those that have extras gets a brood of its own, which is only a tree. */
static void add_extras(Context *ctx, Peeling *peeling, size_t first, size_t end) {
    for (const State *state = peeling->queue + first; state < peeling->queue + end; state++) {
        if (has_extras(ctx, peeling->extras, *state)) {
            const Tree *tree = tree_at(ctx, peeling, *state);
            peeling->nodes[*state].brood = peeling->first_brood + (uint32_t)peeling->broods.count;
            vector_push(ctx, &peeling->broods, (Brood){.tree = tree});
        }
    }
}

static void peel_trees(Context *ctx, Peeling *peeling, size_t first) {
    for (size_t end; first < peeling->queued; first = end) {
        end = MIN(first + STATES_PER_TICK, peeling->queued);
        tick_by(ctx, end - first);
        if (peeling->extras.leaves || peeling->extras.subtrees) {
            add_extras(ctx, peeling, first, end);
        }
        const size_t known = peeling->broods.count;
        vector_reserve(ctx, &peeling->broods, known + end - first);
        peel_stretch(peeling, first, end);
        build_children(ctx, peeling, known);
    }
}

/* A peeled state that is no leaf makes at most one brood, or two with extras, so their numbers fit.
 * The first matches none, and is there for an empty slot of the cache to point at. */
static Peeling peel(Context *ctx, const State *successors, size_t states, const Extras *extras) {
    size_t cached = 1;
    while (cached < MIN(states / 2, MOST_CACHED)) {
        cached *= 2;
    }
    Peeling peeling = {successors, extras ? *extras : (Extras){0}, states,
                       NEW_ZEROED(ctx, Node, states), .cache_mask = cached - 1};
    peeling.cache =
        memset(NEW_ARRAY(ctx, uint32_t, cached + states + 1), 0, cached * sizeof(uint32_t));
    peeling.queue = peeling.cache + cached;
    count_predecessors(ctx, &peeling);
    const size_t leaves = queue_leaves(ctx, &peeling);
    peel_leaves(ctx, &peeling, leaves);
    peeling.first_brood = (uint32_t)leaves + 1;
    vector_reserve(ctx, &peeling.broods, 2 * cached);
    vector_push(ctx, &peeling.broods, (Brood){0});
    peel_trees(ctx, &peeling, leaves);
    scratch_free(ctx, peeling.cache);
    return peeling;
}

static void peeling_free(Context *ctx, Peeling *peeling) {
    vector_free(ctx, &peeling->broods);
    scratch_free(ctx, peeling->nodes);
}

void trees_of_states(Context *ctx, const State *successors, size_t states, const Tree **trees,
                     bool *periodic) {
    Peeling peeling = peel(ctx, successors, states, NULL);
    for (State state = 0; state < states; state++) {
        tick(ctx);
        trees[state] = tree_at(ctx, &peeling, state);
        periodic[state] = peeling.nodes[state].waiting != 0;
    }
    peeling_free(ctx, &peeling);
}

const System *system_from_table(Context *ctx, const State *successors, size_t states,
                                const Extras *extras) {
    Peeling peeling = peel(ctx, successors, states, extras);
    Node *nodes = peeling.nodes;
    Bag components = {0};
    VECTOR(const Tree *) sides = {0};
    for (size_t start = 0; start < states; start++) {
        if (!nodes[start].waiting) {
            continue;
        }
        sides.count = 0;
        for (State state = (State)start; nodes[state].waiting; state = successors[state]) {
            tick(ctx);
            nodes[state].waiting = 0;
            vector_push(ctx, &sides, tree_at(ctx, &peeling, state));
        }
        const Spine spine = spine_of_sides(ctx, sides.items, sides.count);
        bag_add(ctx, &components, (Term){NUM(sides.count), spine.necklace, ONE});
    }
    vector_free(ctx, &sides);
    peeling_free(ctx, &peeling);
    return bag_finish(ctx, &components);
}

size_t require_states(Context *ctx, Num states, double bytes_each) {
    const double bytes = num_to_double(states) * bytes_each;
    const bool too_many = num_less(NUM(MOST_STATES), states);
    if (too_many || (double)ctx->memory.used + bytes > (double)ctx->limits.memory) {
        char needed[BYTES_TEXT_CAPACITY];
        fail(ctx, STATUS_LIMIT, "a table of %s states needs at least %s, which is beyond %s",
             num_brief(states).text, format_bytes(needed, bytes),
             too_many ? "the limit of 4294967294 states" : "what is left of the memory budget");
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
    ASSUME(next == states);
    if (stack.items != stack.inline_items) {
        scratch_free(ctx, stack.items);
    }
}
