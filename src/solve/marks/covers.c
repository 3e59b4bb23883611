/* A pruning rule for X*Y = B, where X is called left and Y right. A cycle of length a on the left
 * and one of length b on the right make gcd(a, b) cycles of length lcm(a, b). The cover of a length
 * of B is the set of pairs of slots, neither absent, that can make it.
 *
 * Each cycle of B comes from some pair. So the copies that B has of a length lie between what its
 * cover makes with the least copies of each slot and with the most. And if all pairs in a cover
 * have the same left slot, or the same right one, that slot is present. The rule alternates with
 * narrow_by_fit() until it changes nothing. Each round looks at every pair of slots.
 *
 * Terms and proofs are in docs/algorithms-marks.md#covers. */
#include "solve/marks/search.h"

/* The pairs that can make one length of the whole. */
typedef struct {
    size_t lefts;       /* how many left slots they have */
    size_t left, right; /* of the last pair */
    bool one_right;     /* they all have the same right slot */
    bool present_left;  /* one of them has a left slot that is present */
    Num least, most;    /* copies that they make */
} Cover;

static void add_pair(Context *ctx, const MarkSearch *search, Cover *covers, size_t i, size_t j) {
    const System *whole = search->constraints.equations.items[0].target;
    const Slot *left = &search->ledgers[0].slots.items[i];
    const Slot *right = &search->ledgers[1].slots.items[j];
    Num common;
    const size_t at = place_product(ctx, whole, left->length, right->length, &common);
    if (at == NOT_FOUND || num_less(whole->terms[at].count, common)) {
        return;
    }
    Cover *cover = &covers[at];
    cover->one_right = !cover->lefts || (cover->one_right && cover->right == j);
    cover->lefts += !cover->lefts || cover->left != i;
    cover->left = i;
    cover->right = j;
    cover->present_left |= !num_is_zero(left->least);
    cover->least =
        num_add_product(ctx, cover->least, common, num_multiply(ctx, left->least, right->least));
    cover->most =
        num_add_product(ctx, cover->most, common, num_multiply(ctx, left->most, right->most));
}

/* One round of the rule. False when some length cannot get its copies. */
static bool need_covers(Context *ctx, MarkSearch *search, Cover *covers) {
    const System *whole = search->constraints.equations.items[0].target;
    Ledger *left = &search->ledgers[0];
    Ledger *right = &search->ledgers[1];
    for (size_t at = 0; at < whole->count; at++) {
        covers[at] = (Cover){.least = ZERO, .most = ZERO};
    }
    for (size_t i = left->slots.count; i--;) {
        tick_by(ctx, 8 * right->slots.count);
        for (size_t j = 0; !num_is_zero(left->slots.items[i].most) && j < right->slots.count; j++) {
            if (!num_is_zero(right->slots.items[j].most)) {
                add_pair(ctx, search, covers, i, j);
            }
        }
    }
    for (size_t at = 0; at < whole->count; at++) {
        const Cover cover = covers[at];
        const Num count = whole->terms[at].count;
        if (num_less(count, cover.least) || num_less(cover.most, count) ||
            (cover.lefts == 1 && !ledger_limit(ctx, left, cover.left, ONE, count)) ||
            (cover.one_right && !ledger_limit(ctx, right, cover.right, ONE, count))) {
            return false;
        }
    }
    return true;
}

static size_t count_changes(const MarkSearch *search) {
    return search->ledgers[0].trail.count + search->ledgers[1].trail.count;
}

bool narrow_by_covers(Context *ctx, MarkSearch *search) {
    const size_t lengths = search->lengths->count;
    Cover *covers = NEW_ARRAY(ctx, Cover, lengths);
    search_step(ctx);
    size_t changes;
    bool possible;
    do {
        changes = count_changes(search);
        possible = need_covers(ctx, search, covers);
    } while (possible && count_changes(search) != changes &&
             (possible = narrow_by_fit(ctx, search)));
    /* Branching on the length with the fewest left slots gives the fewest cases. */
    search->branch_slot = NOT_FOUND;
    for (size_t at = 0, fewest = SIZE_MAX; possible && at < lengths; at++) {
        if (!covers[at].present_left && covers[at].lefts < fewest) {
            fewest = covers[at].lefts;
            search->branch_slot = covers[at].left;
        }
    }
    scratch_free(ctx, covers);
    return possible;
}
