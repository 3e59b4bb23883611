/* Finds the ways to write the side of a spine as coming from a left and a right factor.
 *
 * A spine is the infinite tree of all that flows into a periodic state, and its side is the finite
 * tree of the transient states there. So the children of a spine are those of its side, and the
 * spine of the previous state on the cycle. The children of a product are the products of a child
 * of each factor. Each factor's previous spine is given, and its other children are sought. To cut
 * a tree to a depth is to drop its deeper nodes.
 *
 * Cutting to a depth respects products. So every split of a side comes from a split of the side
 * without its last level, and splits are deepened a level at a time. A product of trees is as deep
 * as the shallower one, so the new level concerns only the deepest children of each factor. Those
 * are found by long division with both factors unknown. Products keep the order of trees of one
 * depth, so the greatest child of the product that is not yet explained, the top, is the greatest
 * child of one factor times a new child of the other, or is the product of two new greatest
 * children. Each possibility is tried, its products are subtracted, and a subtraction that fails
 * ends the branch. Where both greatest children are new, the top is split in the same way, as a
 * finite tree with no given children.
 *
 * The number of splits can be exponential. It is kept down by a budget on the nodes of the left
 * factor, and by requiring each new child to deepen one that the shallower split has. Results are
 * memoised.
 *
 * Terms and proofs are in docs/algorithms-factoring.md#one-side. */
#include "solve/factor/tree_splits.h"

#include "base/memo.h"
#include "numbers/primes.h"
#include "semiring/tree_product.h"
#include "solve/division/order.h"
#include "solve/division/quotient.h"

typedef VECTOR(TreePair) PairVector;

/* The arguments of a memoised search: `before` is as in side_splits(), and `cut` is the split that
 * is to be deepened. Exactly one is a pair of NULLs: `cut` for side_splits(), and `before` for
 * deepenings(). */
typedef struct {
    Object object;
    const Tree *tree;
    TreePair before, cut;
} Question;

typedef struct {
    VECTOR(Branch) trees; /* the deepest children so far */
    Forest others;        /* the cut factor's children that have not been deepened */
    Num room;             /* deepest children still to come */
} Factor;

typedef struct {
    Forest rest;    /* the product's deepest children that are not yet explained */
    uint32_t depth; /* theirs */
    Factor left, right;
    size_t given; /* children that each factor began with: 1 for a side, and else 0 */
    Num budget;   /* the most nodes of the whole left factor */
    Num spare;    /* nodes that the left may still take */
    PairVector *found;
} Splitting;

/* v is an integer just when u * left_each = total modulo right_each, which fixes u modulo `stride`.
 * This takes the least such u that is above the last one, and leaves v within its room. */
bool next_share(Context *ctx, Sharing *sharing) {
    const Num common = num_gcd(ctx, sharing->left_each, sharing->right_each);
    if (!num_divides(ctx, common, sharing->total)) {
        return false;
    }
    const Num stride = num_divide(ctx, sharing->right_each, common);
    const Num beyond_right = num_subtract(
        ctx, sharing->total, num_multiply(ctx, sharing->right_room, sharing->right_each));
    Num u = num_max(num_add(ctx, sharing->left, ONE),
                    num_divide_up(ctx, beyond_right, sharing->left_each));
    if (!num_is_one(stride)) {
        const Num residue =
            num_multiply(ctx, num_divide(ctx, sharing->total, common),
                         num_invert(ctx, num_divide(ctx, sharing->left_each, common), stride));
        u = num_add(ctx, u, num_modulo(ctx, num_subtract(ctx, residue, u), stride));
    }
    const Num rest = num_subtract(ctx, sharing->total, num_multiply(ctx, u, sharing->left_each));
    sharing->left = u;
    sharing->right = num_divide(ctx, rest, sharing->right_each);
    return !num_less(sharing->left_room, u) && num_sign(rest) >= 0;
}

static Branches trees_of(const Factor *factor) {
    return (Branches){factor->trees.items, factor->trees.count};
}

/* How many more copies of a deepest child the factor can take; 0 for NULL. */
static Num room_for(Context *ctx, const Factor *factor, const Tree *tree) {
    if (!tree || !tree->depth) {
        return tree ? factor->room : ZERO;
    }
    const size_t at =
        branches_find(ctx, forest_branches(&factor->others), tree_cut(ctx, tree, tree->depth - 1));
    return at == NOT_FOUND ? ZERO : num_min(factor->room, factor->others.items[at].count);
}

/* The nodes on its last level. */
static Num new_nodes(Context *ctx, const Tree *tree) {
    return tree->depth ? num_subtract(ctx, tree->size, tree_cut(ctx, tree, tree->depth - 1)->size)
                       : ONE;
}

/* Gives the factor so many copies of a deepest child, in place of as many of its cut. A negative
 * count undoes the last such move. The caller has checked with room_for() that the cuts are there.
 */
static void move_branch(Context *ctx, Factor *factor, const Tree *tree, Num count) {
    if (num_is_zero(count)) {
        return;
    }
    if (num_sign(count) > 0) {
        vector_push(ctx, &factor->trees, (Branch){tree, count});
    } else {
        factor->trees.count--;
    }
    factor->room = num_subtract(ctx, factor->room, count);
    if (tree->depth) {
        forest_remove(ctx, &factor->others, tree_cut(ctx, tree, tree->depth - 1), count);
    }
}

static const PairList *deepenings(Context *ctx, const Tree *tree, TreePair cut, Num budget);
static void extend(Context *ctx, Splitting *splitting, size_t at);

/* Adds a branch to each factor, either of which may be empty. If the new products are all in what
 * is left, it searches on. Then it undoes everything. */
static void try_move(Context *ctx, Splitting *splitting, size_t at, Branch left, Branch right) {
    search_step(ctx);
    const Num spare = splitting->spare;
    const Num nodes = left.tree ? num_multiply(ctx, left.count, new_nodes(ctx, left.tree)) : ZERO;
    if (num_less(spare, nodes)) {
        return;
    }
    Forest gain;
    forest_init(&gain);
    forest_add_products(ctx, &gain, trees_of(&splitting->left),
                        (Branches){&right, !num_is_zero(right.count)});
    move_branch(ctx, &splitting->right, right.tree, right.count);
    forest_add_products(ctx, &gain, (Branches){&left, !num_is_zero(left.count)},
                        trees_of(&splitting->right));
    move_branch(ctx, &splitting->left, left.tree, left.count);
    size_t taken = 0;
    while (taken < gain.count &&
           forest_remove(ctx, &splitting->rest, gain.items[taken].tree, gain.items[taken].count)) {
        taken++;
    }
    if (taken == gain.count) {
        splitting->spare = num_subtract(ctx, spare, nodes);
        extend(ctx, splitting, at);
        splitting->spare = spare;
    }
    while (taken--) { /* removing a negative count puts the trees back */
        forest_remove(ctx, &splitting->rest, gain.items[taken].tree,
                      num_negate(ctx, gain.items[taken].count));
    }
    move_branch(ctx, &splitting->left, left.tree, num_negate(ctx, left.count));
    move_branch(ctx, &splitting->right, right.tree, num_negate(ctx, right.count));
    forest_free(ctx, &gain);
}

/* What one step knows: the top, which is at `at` in `rest`, and each factor's leading tree, the
 * greatest of its deepest children so far. */
typedef struct {
    size_t at;
    Branch top, left, right;
} Position;

/* The top is less than the product of the leading trees. So each copy of it is one factor's leading
 * tree times a new tree of the other, and this tries each way to share the copies between the
 * two. */
static void share_lesser(Context *ctx, Splitting *splitting, const Position *p) {
    const Tree *left =
        num_is_zero(splitting->left.room) ? NULL : tree_quotient(ctx, p->top.tree, p->right.tree);
    const Tree *right =
        num_is_zero(splitting->right.room) ? NULL : tree_quotient(ctx, p->top.tree, p->left.tree);
    Sharing sharing = {.total = p->top.count,
                       .left_each = p->right.count,
                       .right_each = p->left.count,
                       .left_room = room_for(ctx, &splitting->left, left),
                       .right_room = room_for(ctx, &splitting->right, right),
                       .left = NUM(-1)};
    while (next_share(ctx, &sharing)) {
        try_move(ctx, splitting, p->at, (Branch){left, sharing.left},
                 (Branch){right, sharing.right});
    }
}

/* Makes the pair the leading trees. Their multiplicities must multiply to the copies of the top,
 * with those that were already explained. */
static void try_leaders(Context *ctx, Splitting *splitting, const Position *p, TreePair pair) {
    if (!pair.left || !pair.right ||
        (p->left.tree && (tree_compare(ctx, pair.left, p->left.tree) < 0 ||
                          tree_compare(ctx, pair.right, p->right.tree) < 0))) {
        return;
    }
    const Num had_left = pair.left == p->left.tree ? p->left.count : ZERO;
    const Num had_right = pair.right == p->right.tree ? p->right.count : ZERO;
    const Num total = num_add_product(ctx, p->top.count, had_left, had_right);
    const Num left_room = room_for(ctx, &splitting->left, pair.left);
    const Num right_room = room_for(ctx, &splitting->right, pair.right);
    const NumList *counts = divisors_up_to(ctx, total, num_add(ctx, had_left, left_room));
    for (size_t i = 0; i < counts->count; i++) {
        const Num left = num_subtract(ctx, counts->items[i], had_left);
        const Num right = num_subtract(ctx, num_divide(ctx, total, counts->items[i]), had_right);
        if (num_sign(left) >= 0 && num_sign(right) >= 0 && !num_less(right_room, right)) {
            try_move(ctx, splitting, p->at, (Branch){pair.left, left}, (Branch){pair.right, right});
        }
    }
}

/* Both get a greater leading tree, which deepens one of their children. */
static void try_deepenings(Context *ctx, Splitting *splitting, const Position *p) {
    const Tree *top = p->top.tree;
    if (!top->depth) {
        try_leaders(ctx, splitting, p, (TreePair){top, top});
        return;
    }
    const Tree *cut = tree_cut(ctx, top, top->depth - 1);
    const Branches lefts = forest_branches(&splitting->left.others);
    const Branches rights = forest_branches(&splitting->right.others);
    for (size_t i = 0; i < lefts.count && lefts.items[i].tree->depth == cut->depth; i++) {
        const TreePair shallow = {lefts.items[i].tree,
                                  tree_quotient(ctx, cut, lefts.items[i].tree)};
        if (!shallow.right || branches_find(ctx, rights, shallow.right) == NOT_FOUND) {
            continue;
        }
        const PairList *splits = deepenings(ctx, top, shallow, splitting->budget);
        for (size_t j = 0; j < splits->count; j++) {
            const TreePair pair = splits->pairs[j];
            /* try_new_leaders() has already tried the pairs that keep a leading tree. */
            if (pair.left != p->left.tree && pair.right != p->right.tree) {
                try_leaders(ctx, splitting, p, pair);
            }
        }
    }
}

/* Where one factor keeps its leading tree, the other's is a quotient. */
static void try_new_leaders(Context *ctx, Splitting *splitting, const Position *p) {
    const bool left_grows = !num_is_zero(splitting->left.room);
    const bool right_grows = !num_is_zero(splitting->right.room);
    if (p->left.tree && right_grows) {
        try_leaders(ctx, splitting, p,
                    (TreePair){p->left.tree, tree_quotient(ctx, p->top.tree, p->left.tree)});
    }
    if (p->right.tree && left_grows) {
        try_leaders(ctx, splitting, p,
                    (TreePair){tree_quotient(ctx, p->top.tree, p->right.tree), p->right.tree});
    }
    if (left_grows && right_grows) {
        try_deepenings(ctx, splitting, p);
    }
}

static const Tree *tree_of(Context *ctx, const Factor *factor, size_t given) {
    Forest forest;
    forest_init(&forest);
    forest_add_all(ctx, &forest,
                   (Branches){factor->trees.items + given, factor->trees.count - given});
    forest_add_all(ctx, &forest, forest_branches(&factor->others));
    return forest_finish(ctx, &forest);
}

/* Explains the next top, or records the split if nothing is left. All of `rest` before `at` is used
 * up. */
static void extend(Context *ctx, Splitting *splitting, size_t at) {
    check_stack(ctx);
    while (at < splitting->rest.count && num_is_zero(splitting->rest.items[at].count)) {
        at++;
    }
    if (at == splitting->rest.count) {
        /* The numbers of deepest children were chosen to multiply to that of the product. */
        ASSUME(num_is_zero(splitting->left.room) && num_is_zero(splitting->right.room));
        const TreePair pair = {tree_of(ctx, &splitting->left, splitting->given),
                               tree_of(ctx, &splitting->right, splitting->given)};
        vector_push(ctx, splitting->found, pair);
        return;
    }
    const Position p = {at, splitting->rest.items[at],
                        leading_tree(ctx, trees_of(&splitting->left), splitting->depth),
                        leading_tree(ctx, trees_of(&splitting->right), splitting->depth)};
    const int order =
        p.left.tree ? tree_compare(ctx, p.top.tree, tree_product(ctx, p.left.tree, p.right.tree))
                    : 1;
    if (order < 0) {
        share_lesser(ctx, splitting, &p);
    } else if (order == 0) {
        try_leaders(ctx, splitting, &p, (TreePair){p.left.tree, p.right.tree});
    } else {
        try_new_leaders(ctx, splitting, &p);
    }
}

/* Returns how many of the children could be deepened. */
static Num factor_open(Context *ctx, Factor *factor, const Tree *cut, const Tree *before,
                       uint32_t depth) {
    forest_init(&factor->others);
    forest_add_all(ctx, &factor->others, children_of(cut));
    if (before) {
        vector_push(ctx, &factor->trees, (Branch){before, ONE});
    }
    size_t deepest = 0;
    while (deepest < cut->width && cut->children[deepest].tree->depth + 1 == depth) {
        deepest++;
    }
    return branches_total(ctx, (Branches){cut->children, deepest});
}

/* Adds the splits that become `cut` when they are cut to one level less than the tree, which is not
 * a leaf. The factors' numbers of deepest children multiply to the product's, so those are chosen
 * first. */
static void deepen(Context *ctx, const Tree *tree, TreePair before, TreePair cut, Num budget,
                   PairVector *found) {
    Splitting splitting = {.depth = tree->depth - 1,
                           .given = before.left != NULL,
                           .budget = budget,
                           .spare = num_subtract(ctx, budget, cut.left->size),
                           .found = found};
    const Num given = NUM(splitting.given);
    Num most_left = factor_open(ctx, &splitting.left, cut.left, before.left, splitting.depth);
    Num most_right = factor_open(ctx, &splitting.right, cut.right, before.right, splitting.depth);
    forest_init(&splitting.rest);
    for (size_t i = 0; i < tree->width && tree->children[i].tree->depth == splitting.depth; i++) {
        forest_add(ctx, &splitting.rest, tree->children[i].tree, tree->children[i].count);
    }
    /* The product of the two given children is never in `rest`, so it is counted here. */
    const Num deepest_products =
        num_add(ctx, branches_total(ctx, forest_branches(&splitting.rest)), given);
    /* Each new deepest child costs the left factor at least one node. At depth 0 the new children
     * are leaves that deepen nothing, so the cut does not limit their number. */
    most_left = splitting.depth ? num_min(most_left, splitting.spare) : splitting.spare;
    most_right = splitting.depth ? most_right : deepest_products;
    const NumList *counts = divisors_up_to(ctx, deepest_products, num_add(ctx, most_left, given));
    for (size_t i = 0; i < counts->count; i++) {
        splitting.left.room = num_subtract(ctx, counts->items[i], given);
        splitting.right.room =
            num_subtract(ctx, num_divide(ctx, deepest_products, counts->items[i]), given);
        if (!num_less(most_right, splitting.right.room)) {
            extend(ctx, &splitting, 0);
        }
    }
    forest_free(ctx, &splitting.rest);
    forest_free(ctx, &splitting.left.others);
    forest_free(ctx, &splitting.right.others);
    vector_free(ctx, &splitting.left.trees);
    vector_free(ctx, &splitting.right.trees);
}

static void trace_pairs(const Object *self) {
    const PairList *list = (const PairList *)self;
    for (size_t i = 0; i < list->count; i++) {
        MARK(list->pairs[i].left);
        MARK(list->pairs[i].right);
    }
}

static const Object *compute_splits(Context *ctx, MemoArgument asked, MemoArgument budget) {
    static const ObjectType pairs_type = {trace_pairs, false};
    const Question *question = (const Question *)asked.object;
    const Tree *tree = question->tree;
    PairVector found = {0};
    if (question->cut.left) {
        deepen(ctx, tree, question->before, question->cut, budget.number, &found);
    } else if (!tree->depth) {
        vector_push(ctx, &found, (TreePair){tree, tree});
    } else {
        const PairList *cuts =
            side_splits(ctx, tree_cut(ctx, tree, tree->depth - 1), question->before, budget.number);
        for (size_t i = 0; i < cuts->count; i++) {
            deepen(ctx, tree, question->before, cuts->pairs[i], budget.number, &found);
        }
    }
    PairList *list =
        (PairList *)heap_new(ctx, &pairs_type, sizeof *list + found.count * sizeof(TreePair));
    list->count = found.count;
    for (size_t i = 0; i < list->count; i++) {
        list->pairs[i] = found.items[i];
    }
    vector_free(ctx, &found);
    return &list->object;
}

/* A question is only a key of the memo, which a collection empties; so it need mark nothing. */
static const PairList *ask(Context *ctx, Question question, Num budget) {
    static const ObjectType question_type = {NULL, true};
    static const Recurrence splits = {compute_splits};
    const size_t offset = offsetof(Question, tree);
    const Object *asked = heap_intern(
        ctx, (Identity){&question_type, offset, &question.tree, sizeof question - offset, 0});
    /* No factor has more nodes than the tree, so all larger budgets share one entry. */
    return (const PairList *)memo_call(
        ctx,
        (MemoKey){&splits, MEMO_OBJECT(asked), MEMO_NUMBER(num_min(budget, question.tree->size))});
}

/* The pairs, both as deep as the tree, whose product it is and whose cuts are those given. */
static const PairList *deepenings(Context *ctx, const Tree *tree, TreePair cut, Num budget) {
    return ask(ctx, (Question){.tree = tree, .cut = cut}, budget);
}

const PairList *side_splits(Context *ctx, const Tree *side, TreePair before, Num budget) {
    const uint32_t depth = side->depth ? side->depth - 1 : 0;
    /* A product with a child of the side sees no deeper than this, and l * r is on both sides. */
    before = (TreePair){tree_cut(ctx, before.left, depth), tree_cut(ctx, before.right, depth)};
    return ask(ctx, (Question){.tree = side, .before = before}, budget);
}
