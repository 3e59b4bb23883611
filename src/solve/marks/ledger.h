/* A ledger records what is known of an unknown system while a search chooses its marks.
 *
 * The mark of a necklace at d is the number of periodic states that have that necklace and lie on a
 * cycle whose length divides d. The mark at 0 counts them on all cycles. A slot is a component that
 * the system may have, with bounds on its number of copies, so each mark is a linear equation in
 * the copies of the slots.
 *
 * The caller adds the slots, fixes marks one at a time, and backtracks with bookmarks. Copies that
 * the marks force are settled at once. The other marks are kept as equations, whose solutions are
 * listed only when the caller asks for systems. So a search never steps through systems that have
 * the same marks, of which there can be astronomically many. The proofs are in
 * docs/algorithms-marks.md#the-ledger. */
#ifndef FDDS_SOLVE_MARKS_LEDGER_H
#define FDDS_SOLVE_MARKS_LEDGER_H

#include "semiring/system.h"

/* A component that the system may have. It is settled when the two bounds meet. */
typedef struct {
    Num length;
    const Necklace *necklace;
    /* Bounds on its copies. Until the slot is settled, `most` serves only to prune: the systems
     * that a ledger lists or counts may exceed it, unless the marks rule that out. */
    Num least, most;
} Slot;

/* An equation that a mark has left: these slots have `states` periodic states together. */
typedef struct {
    size_t first, end; /* its slots are this range of `members`, in increasing order */
    Num states;
} SlotSum;

/* What a slot's bounds were before they were narrowed. */
typedef struct {
    size_t slot;
    Num least, most;
} OldBounds;

/* {0} is an empty one. The slots are added first, by increasing length. */
typedef struct {
    VECTOR(Slot) slots;
    VECTOR(SlotSum) sums;
    VECTOR(size_t) members;  /* slot numbers, one sum after another */
    VECTOR(OldBounds) trail; /* for ledger_restore() to undo, the newest last */
    VECTOR(bool) selected;   /* working space, by slot; all false between calls */
} Ledger;

void ledger_free(Context *ctx, Ledger *ledger);

typedef struct {
    size_t sums, members, trail;
} Bookmark;

static inline Bookmark ledger_bookmark(const Ledger *ledger) {
    return (Bookmark){ledger->sums.count, ledger->members.count, ledger->trail.count};
}

/* Undoes every mark and every bound since the bookmark was taken. */
void ledger_restore(Ledger *ledger, Bookmark bookmark);

static inline bool slot_is_settled(const Slot *slot) {
    return num_equal(slot->least, slot->most);
}

/* Replaces the bounds of a slot by ones that lie within them, with least <= most. */
void ledger_narrow(Context *ctx, Ledger *ledger, size_t slot, Num least, Num most);

/* Intersects the bounds of a slot with these. False, with no change, when nothing would be left. */
static inline bool ledger_limit(Context *ctx, Ledger *ledger, size_t slot, Num least, Num most) {
    const Slot *known = &ledger->slots.items[slot];
    least = num_max(least, known->least);
    most = num_min(most, known->most);
    if (num_less(most, least)) {
        return false;
    }
    if (!num_equal(least, known->least) || !num_equal(most, known->most)) {
        ledger_narrow(ctx, ledger, slot, least, most);
    }
    return true;
}

/* Includes every value that a mark can have within the bounds, and perhaps others: least, least +
 * stride,
 * ..., at most `most`. A stride of 0
 * means that only `least` is possible. */
typedef struct {
    Num least, most, stride;
} MarkRange;

MarkRange ledger_range(Context *ctx, Ledger *ledger, const Necklace *necklace, Num d);
bool range_has(Context *ctx, MarkRange range, Num value);
/* How many values it has. */
Num range_count(Context *ctx, MarkRange range);
/* Records a mark. False means that no system is left, but true does not promise one. Either way the
 * ledger may have changed, so take a bookmark first. */
bool ledger_fix(Context *ctx, Ledger *ledger, const Necklace *necklace, Num d, Num mark);

/* False only when a short search proves that no system has the marks. */
bool ledger_seems_possible(Context *ctx, const Ledger *ledger);
/* Whether every slot is settled. The sums are not checked. */
bool ledger_is_settled(const Ledger *ledger);
/* The system with the least copies of each slot. It need not have the marks. */
const System *ledger_least(Context *ctx, const Ledger *ledger);

/* The rest solve the equations. A slot that is in none of them gets its least copies. */

/* NULL when no system has the marks. */
const System *ledger_first(Context *ctx, const Ledger *ledger);
/* One with the fewest components. */
const System *ledger_fewest(Context *ctx, const Ledger *ledger);
Num ledger_count(Context *ctx, const Ledger *ledger);
/* False when the visitor stopped it. */
bool ledger_each(Context *ctx, const Ledger *ledger, SystemVisitor *visitor);

#endif
