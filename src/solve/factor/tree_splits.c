/* Long division with both factors unknown. The greatest tree left comes from a new tree on the
 * left, on the right, or both. The number of trees that reach each depth multiplies, so those
 * counts are chosen among divisors first and bound the search. */
#include "solve/factor/tree_splits.h"

#include "base/memo.h"
#include "base/primes.h"
#include "semiring/tree_product.h"
#include "solve/division/order.h"
#include "solve/division/quotient.h"

typedef struct {
    VECTOR(Branch) trees;
    Num total;  /* how many so far */
    Num degree; /* how many in the end */
} Factor;

typedef struct {
    Forest rest;
    Factor left, right;
    size_t given; /* trees that each factor began with */
    Num budget;
    Num spare; /* nodes that the left may still take */
    VECTOR(TreePair) found;
} Splitting;

/* How many trees of each factor reach the depth being worked on. */
typedef struct {
    uint32_t depth;
    Num left, right;
} Quota;

bool next_share(Context *ctx, Sharing *sharing) {
    const Num beyond_right = num_subtract(
        ctx, sharing->total, num_multiply(ctx, sharing->right_room, sharing->right_each));
    const Num most =
        num_min(sharing->left_room, num_divide(ctx, sharing->total, sharing->left_each));
    Num u = num_max(num_add(ctx, sharing->left, ONE),
                    num_divide_up(ctx, beyond_right, sharing->left_each));
    for (; !num_less(most, u); u = num_add(ctx, u, ONE)) {
        search_step(ctx);
        const Num rest =
            num_subtract(ctx, sharing->total, num_multiply(ctx, u, sharing->left_each));
        if (num_divides(ctx, sharing->right_each, rest)) {
            sharing->left = u;
            sharing->right = num_divide(ctx, rest, sharing->right_each);
            return true;
        }
    }
    return false;
}

static Branches trees_of(const Factor *factor) {
    return (Branches){factor->trees.items, factor->trees.count};
}

static const PairList *tree_splits(Context *ctx, const Tree *tree, Num budget);
static void extend(Context *ctx, Splitting *splitting, size_t at, Quota quota);

static void push_branch(Context *ctx, Factor *factor, Branch branch) {
    if (!num_is_zero(branch.count)) {
        vector_push(ctx, &factor->trees, branch);
        factor->total = num_add(ctx, factor->total, branch.count);
    }
}

static void pop_branch(Context *ctx, Factor *factor, Branch branch) {
    if (!num_is_zero(branch.count)) {
        factor->trees.count--;
        factor->total = num_subtract(ctx, factor->total, branch.count);
    }
}

static void try_move(Context *ctx, Splitting *splitting, size_t at, Quota quota, Branch left,
                     Branch right) {
    search_step(ctx);
    const Num spare = splitting->spare;
    const Num nodes = left.tree ? num_multiply(ctx, left.count, left.tree->size) : ZERO;
    if (num_less(spare, nodes)) {
        return;
    }
    Forest gain;
    forest_init(&gain);
    forest_add_products(ctx, &gain, trees_of(&splitting->left),
                        (Branches){&right, !num_is_zero(right.count)});
    push_branch(ctx, &splitting->right, right);
    forest_add_products(ctx, &gain, (Branches){&left, !num_is_zero(left.count)},
                        trees_of(&splitting->right));
    push_branch(ctx, &splitting->left, left);
    size_t taken = 0;
    while (taken < gain.count &&
           forest_remove(ctx, &splitting->rest, gain.items[taken].tree, gain.items[taken].count)) {
        taken++;
    }
    if (taken == gain.count) {
        splitting->spare = num_subtract(ctx, spare, nodes);
        extend(ctx, splitting, at, quota);
        splitting->spare = spare;
    }
    while (taken--) {
        forest_remove(ctx, &splitting->rest, gain.items[taken].tree,
                      num_negate(ctx, gain.items[taken].count));
    }
    pop_branch(ctx, &splitting->left, left);
    pop_branch(ctx, &splitting->right, right);
    forest_free(ctx, &gain);
}

/* What one step knows: the greatest tree left, each factor's leading tree, cut, and its room. */
typedef struct {
    size_t at;
    Quota quota;
    Branch top, left, right;
    Num left_room, right_room;
} Position;

/* The top is below the product of the leading trees, so it is one of them times a new tree. */
static void share_lesser(Context *ctx, Splitting *splitting, const Position *p) {
    const Tree *left =
        num_is_zero(p->left_room) ? NULL : tree_quotient(ctx, p->top.tree, p->right.tree);
    const Tree *right =
        num_is_zero(p->right_room) ? NULL : tree_quotient(ctx, p->top.tree, p->left.tree);
    Sharing sharing = {
        p->top.count, p->right.count, p->left.count, ZERO, right ? p->right_room : ZERO, NUM(-1),
        ZERO};
    if (left) {
        sharing.left_room = num_min(p->left_room, num_divide(ctx, splitting->spare, left->size));
    }
    while (next_share(ctx, &sharing)) {
        try_move(ctx, splitting, p->at, p->quota, (Branch){left, sharing.left},
                 (Branch){right, sharing.right});
    }
}

/* The pair become the leading trees, so their multiplicities multiply to the top's. */
static void try_leaders(Context *ctx, Splitting *splitting, const Position *p, TreePair pair) {
    if (!pair.left || !pair.right ||
        (p->left.tree && (tree_compare(ctx, pair.left, p->left.tree) < 0 ||
                          tree_compare(ctx, pair.right, p->right.tree) < 0))) {
        return;
    }
    const Num had_left = pair.left == p->left.tree ? p->left.count : ZERO;
    const Num had_right = pair.right == p->right.tree ? p->right.count : ZERO;
    const Num total = num_add_product(ctx, p->top.count, had_left, had_right);
    const NumList *counts = divisors_up_to(ctx, total, num_add(ctx, splitting->budget, ONE));
    for (size_t i = 0; i < counts->count; i++) {
        const Num left = num_subtract(ctx, counts->items[i], had_left);
        const Num right = num_subtract(ctx, num_divide(ctx, total, counts->items[i]), had_right);
        if (num_sign(left) >= 0 && num_sign(right) >= 0 && !num_less(p->left_room, left) &&
            !num_less(p->right_room, right)) {
            try_move(ctx, splitting, p->at, p->quota, (Branch){pair.left, left},
                     (Branch){pair.right, right});
        }
    }
}

/* The left keeps its leading tree or gets a greater one. The first case is a quotient, and must be:
 * that tree may be cut from a spine, and then the budget does not bound it. */
static void try_new_leaders(Context *ctx, Splitting *splitting, const Position *p) {
    const Tree *top = p->top.tree;
    if (p->left.tree && !num_is_zero(p->right_room)) {
        try_leaders(ctx, splitting, p,
                    (TreePair){p->left.tree, tree_quotient(ctx, top, p->left.tree)});
    }
    if (num_is_zero(p->left_room)) {
        return;
    }
    if (p->right.tree && num_is_zero(p->right_room)) {
        try_leaders(ctx, splitting, p,
                    (TreePair){tree_quotient(ctx, top, p->right.tree), p->right.tree});
        return;
    }
    const PairList *splits = tree_splits(ctx, top, splitting->budget);
    for (size_t i = 0; i < splits->count; i++) {
        if (splits->pairs[i].left != p->left.tree) {
            try_leaders(ctx, splitting, p, splits->pairs[i]);
        }
    }
}

static Branch leading_cut(Context *ctx, const Factor *factor, uint32_t depth) {
    const Branch lead = leading_tree(ctx, trees_of(factor), depth);
    return (Branch){lead.tree ? tree_cut(ctx, lead.tree, depth) : NULL, lead.count};
}

static void account_for_top(Context *ctx, Splitting *splitting, size_t at, Quota quota) {
    const Position p = {at,
                        quota,
                        splitting->rest.items[at],
                        leading_cut(ctx, &splitting->left, quota.depth),
                        leading_cut(ctx, &splitting->right, quota.depth),
                        num_subtract(ctx, quota.left, splitting->left.total),
                        num_subtract(ctx, quota.right, splitting->right.total)};
    const Tree *top = p.top.tree;
    const bool led = p.left.tree && p.right.tree;
    const int order =
        led ? tree_compare(ctx, top, tree_product(ctx, p.left.tree, p.right.tree)) : 1;
    if (order < 0) {
        share_lesser(ctx, splitting, &p);
    } else if (order == 0) {
        try_leaders(ctx, splitting, &p, (TreePair){p.left.tree, p.right.tree});
    } else {
        try_new_leaders(ctx, splitting, &p);
    }
}

static void choose_quota(Context *ctx, Splitting *splitting, size_t at) {
    const Factor *left = &splitting->left;
    const Factor *right = &splitting->right;
    const uint32_t depth = splitting->rest.items[at].tree->depth;
    Num reach = num_multiply(ctx, left->total, right->total);
    for (size_t i = at; i < splitting->rest.count && splitting->rest.items[i].tree->depth == depth;
         i++) {
        reach = num_add(ctx, reach, splitting->rest.items[i].count);
    }
    const NumList *counts = divisors_up_to(ctx, reach, left->degree);
    for (size_t i = 0; i < counts->count; i++) {
        const Quota quota = {depth, counts->items[i], num_divide(ctx, reach, counts->items[i])};
        const Num more = num_subtract(ctx, quota.left, left->total);
        const Num least_nodes =
            num_add_product(ctx, num_subtract(ctx, left->degree, left->total), more, NUM(depth));
        if (num_sign(more) >= 0 && !num_less(splitting->spare, least_nodes) &&
            !num_less(quota.right, right->total) && !num_less(right->degree, quota.right)) {
            account_for_top(ctx, splitting, at, quota);
        }
    }
}

static const Tree *tree_of(Context *ctx, const Factor *factor, size_t given) {
    Forest forest;
    forest_init(&forest);
    for (size_t i = given; i < factor->trees.count; i++) {
        forest_add(ctx, &forest, factor->trees.items[i].tree, factor->trees.items[i].count);
    }
    return forest_finish(ctx, &forest);
}

static void extend(Context *ctx, Splitting *splitting, size_t at, Quota quota) {
    check_stack(ctx);
    while (at < splitting->rest.count && num_is_zero(splitting->rest.items[at].count)) {
        at++;
    }
    if (at < splitting->rest.count && splitting->rest.items[at].tree->depth == quota.depth) {
        account_for_top(ctx, splitting, at, quota);
    } else if (!num_equal(splitting->left.total, quota.left) ||
               !num_equal(splitting->right.total, quota.right)) {
        return;
    } else if (at < splitting->rest.count) {
        choose_quota(ctx, splitting, at);
    } else if (num_equal(splitting->left.total, splitting->left.degree)) {
        const TreePair pair = {tree_of(ctx, &splitting->left, splitting->given),
                               tree_of(ctx, &splitting->right, splitting->given)};
        vector_push(ctx, &splitting->found, pair);
    }
}

static void trace_pairs(const Object *self) {
    const PairList *list = (const PairList *)self;
    for (size_t i = 0; i < list->count; i++) {
        MARK(list->pairs[i].left);
        MARK(list->pairs[i].right);
    }
}

const PairList *side_splits(Context *ctx, const Tree *side, TreePair before, Num budget) {
    static const ObjectType pairs_type = {trace_pairs, false};
    Splitting splitting = {.left.total = ZERO,
                           .right.total = ZERO,
                           .given = before.left != NULL,
                           .budget = budget,
                           .spare = num_subtract(ctx, budget, ONE)};
    const Num given = NUM(splitting.given);
    push_branch(ctx, &splitting.left, (Branch){before.left, given});
    push_branch(ctx, &splitting.right, (Branch){before.right, given});
    forest_init(&splitting.rest);
    forest_add_all(ctx, &splitting.rest, children_of(side));
    const Num degree = num_add(ctx, branches_total(ctx, children_of(side)), given);
    if (num_is_zero(degree)) {
        vector_push(ctx, &splitting.found, (TreePair){side, side});
    } else {
        const NumList *degrees = divisors_up_to(ctx, degree, budget);
        for (size_t i = 0; i < degrees->count; i++) {
            splitting.left.degree = degrees->items[i];
            splitting.right.degree = num_divide(ctx, degree, degrees->items[i]);
            extend(ctx, &splitting, 0, (Quota){INFINITE_DEPTH, given, given});
        }
    }
    PairList *list = (PairList *)heap_new(ctx, &pairs_type,
                                          sizeof *list + splitting.found.count * sizeof(TreePair));
    list->count = splitting.found.count;
    for (size_t i = 0; i < list->count; i++) {
        list->pairs[i] = splitting.found.items[i];
    }
    forest_free(ctx, &splitting.rest);
    vector_free(ctx, &splitting.found);
    vector_free(ctx, &splitting.left.trees);
    vector_free(ctx, &splitting.right.trees);
    return list;
}

static const Object *compute_splits(Context *ctx, MemoArgument tree, MemoArgument budget) {
    return &side_splits(ctx, (const Tree *)tree.object, (TreePair){NULL, NULL}, budget.number)
                ->object;
}

/* The pairs, both as deep as the tree, whose product it is. */
static const PairList *tree_splits(Context *ctx, const Tree *tree, Num budget) {
    static const Recurrence splits = {compute_splits};
    const MemoKey key = {&splits, MEMO_OBJECT(tree), MEMO_NUMBER(num_min(budget, tree->size))};
    return (const PairList *)memo_call(ctx, key);
}
