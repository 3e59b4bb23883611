/* Unit propagation over the pairs of slots: a length that only one slot can make needs that slot.
 */
#include "solve/factor/covers.h"

#include "solve/factor/supports.h"

/* The pairs that can make one length of the whole. */
typedef struct {
    size_t lefts;       /* how many left slots they have */
    size_t left, right; /* of the last pair */
    bool one_right, present_left;
    Num least, most; /* copies that they make */
} Cover;

typedef struct {
    const System *cycles;
    Ledger *left, *right;
    Cover *covers;
    bool changed;
} Covering;

static bool limit_slot(Context *ctx, Covering *covering, Ledger *ledger, size_t at, Num least,
                       Num most) {
    const Slot slot = ledger->slots.items[at];
    least = num_max(least, slot.least);
    most = num_min(most, slot.most);
    if (!num_less(most, least) && !(num_equal(least, slot.least) && num_equal(most, slot.most))) {
        ledger_narrow(ctx, ledger, at, least, most);
        covering->changed = true;
    }
    return !num_less(most, least);
}

static bool fit_beside(Context *ctx, Covering *covering, const Ledger *known, Ledger *other) {
    for (size_t i = 0; i < known->slots.count; i++) {
        const Slot slot = known->slots.items[i];
        for (size_t j = 0; !num_is_zero(slot.least) && j < other->slots.count; j++) {
            if (num_is_zero(other->slots.items[j].most)) {
                continue;
            }
            const Num copies =
                copies_that_fit(ctx, covering->cycles, slot.length, other->slots.items[j].length);
            if (!limit_slot(ctx, covering, other, j, ZERO, num_divide(ctx, copies, slot.least))) {
                return false;
            }
        }
    }
    return true;
}

static void add_pair(Context *ctx, Covering *covering, size_t i, size_t j) {
    const Slot left = covering->left->slots.items[i];
    const Slot right = covering->right->slots.items[j];
    Num common;
    const size_t at = place_product(ctx, covering->cycles, left.length, right.length, &common);
    if (at == NOT_FOUND) {
        return;
    }
    Cover *cover = &covering->covers[at];
    cover->one_right = !cover->lefts || (cover->one_right && cover->right == j);
    cover->lefts += !cover->lefts || cover->left != i;
    cover->left = i;
    cover->right = j;
    cover->present_left |= !num_is_zero(left.least);
    cover->least =
        num_add_product(ctx, cover->least, common, num_multiply(ctx, left.least, right.least));
    cover->most =
        num_add_product(ctx, cover->most, common, num_multiply(ctx, left.most, right.most));
}

static bool need_covers(Context *ctx, Covering *covering) {
    for (size_t at = 0; at < covering->cycles->count; at++) {
        covering->covers[at] = (Cover){.least = ZERO, .most = ZERO};
    }
    for (size_t i = covering->left->slots.count; i--;) {
        tick_by(ctx, covering->right->slots.count);
        for (size_t j = 0;
             !num_is_zero(covering->left->slots.items[i].most) && j < covering->right->slots.count;
             j++) {
            if (!num_is_zero(covering->right->slots.items[j].most)) {
                add_pair(ctx, covering, i, j);
            }
        }
    }
    for (size_t at = 0; at < covering->cycles->count; at++) {
        const Cover cover = covering->covers[at];
        const Num count = covering->cycles->terms[at].count;
        if (num_less(count, cover.least) || num_less(cover.most, count) ||
            (cover.lefts == 1 &&
             !limit_slot(ctx, covering, covering->left, cover.left, ONE, count)) ||
            (cover.one_right &&
             !limit_slot(ctx, covering, covering->right, cover.right, ONE, count))) {
            return false;
        }
    }
    return true;
}

bool propagate_covers(Context *ctx, const System *cycles, Ledger *left, Ledger *right,
                      size_t *branch) {
    Covering covering = {cycles, left, right, NEW_ARRAY(ctx, Cover, cycles->count), true};
    bool possible = true;
    while (possible && covering.changed) {
        possible =
            fit_beside(ctx, &covering, left, right) && fit_beside(ctx, &covering, right, left);
        covering.changed = false;
        possible = possible && need_covers(ctx, &covering);
    }
    *branch = NOT_FOUND;
    for (size_t at = 0, fewest = SIZE_MAX; possible && at < cycles->count; at++) {
        const Cover cover = covering.covers[at];
        if (!cover.present_left && cover.lefts < fewest) {
            fewest = cover.lefts;
            *branch = cover.left;
        }
    }
    scratch_free(ctx, covering.covers);
    return possible;
}
