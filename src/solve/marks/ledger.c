/* Keeps the marks of an unknown system as bounds on its slots, and as sums: equations that say how
 * many periodic states a set of slots has together. A slot is one component that the system may
 * have: a cycle length and a necklace, which is the trees around that cycle. An upper bound that
 * the marks do not imply only prunes the search, and is no promise about what is listed (ledger.h).
 *
 * A new mark is an equation on the slots whose lengths divide d. It is simplified first. The least
 * copies of each slot are subtracted, and so is every earlier sum whose unsettled slots are all
 * still in the mark. If one slot remains, or no states do, that settles the slots. Otherwise the
 * remainder becomes a new sum. When the marks come at all the divisors of a length in increasing
 * order, this is Moebius inversion, and no sum is ever made.
 *
 * Subtracting one true equation from another changes no solution, so every system that the ledger
 * lists has the marks, and every system within the bounds that has the marks solves the sums.
 * Simplifying a mark takes a pass over the slots and the sums. If it shares a slot with an earlier
 * sum, a short search for a contradiction follows. Finding, counting or listing systems hands the
 * sums to solve/integer/linear_search.h, and can take exponential time. */
#include "solve/marks/ledger.h"

#include "solve/integer/linear_search.h"

void ledger_free(Context *ctx, Ledger *ledger) {
    vector_free(ctx, &ledger->slots);
    vector_free(ctx, &ledger->sums);
    vector_free(ctx, &ledger->members);
    vector_free(ctx, &ledger->trail);
    vector_free(ctx, &ledger->selected);
    *ledger = (Ledger){0};
}

void ledger_restore(Ledger *ledger, Bookmark bookmark) {
    ASSUME(bookmark.trail <= ledger->trail.count && bookmark.sums <= ledger->sums.count);
    while (ledger->trail.count > bookmark.trail) {
        const OldBounds old = ledger->trail.items[--ledger->trail.count];
        ledger->slots.items[old.slot].least = old.least;
        ledger->slots.items[old.slot].most = old.most;
    }
    ledger->sums.count = bookmark.sums;
    ledger->members.count = bookmark.members;
}

void ledger_narrow(Context *ctx, Ledger *ledger, size_t slot, Num least, Num most) {
    Slot *narrowed = &ledger->slots.items[slot];
    ASSUME(!num_less(least, narrowed->least) && !num_less(most, least) &&
           !num_less(narrowed->most, most));
    vector_push(ctx, &ledger->trail, (OldBounds){slot, narrowed->least, narrowed->most});
    narrowed->least = least;
    narrowed->most = most;
}

/* Whether the sum has unsettled slots, and all of those are selected. */
static bool is_inside(const Ledger *ledger, SlotSum sum) {
    bool open = false;
    for (size_t i = sum.first; i < sum.end; i++) {
        const size_t slot = ledger->members.items[i];
        if (!slot_is_settled(&ledger->slots.items[slot])) {
            open = true;
            if (!ledger->selected.items[slot]) {
                return false;
            }
        }
    }
    return open;
}

/* Negative if the least copies have since been raised too far, so that no system is left. */
static Num states_beyond_least(Context *ctx, const Ledger *ledger, SlotSum sum) {
    Num states = sum.states;
    for (size_t i = sum.first; i < sum.end; i++) {
        const Slot *slot = &ledger->slots.items[ledger->members.items[i]];
        if (!num_is_zero(slot->least)) {
            states = num_subtract(ctx, states, num_multiply(ctx, slot->least, slot->length));
        }
    }
    return states;
}

/* Simplifies the mark at d, and pushes on `members` the slots that remain in it: those that are
 * neither settled nor in a sum that was subtracted. The range begins at the states that were
 * subtracted, and the remaining slots can add multiples of the gcd of their lengths. */
static MarkRange reduce_mark(Context *ctx, Ledger *ledger, const Necklace *necklace, Num d) {
    while (ledger->selected.count < ledger->slots.count) {
        vector_push(ctx, &ledger->selected, false);
    }
    const size_t first = ledger->members.count;
    Num known = ZERO;
    tick_by(ctx, ledger->slots.count + first);
    for (size_t i = 0; i < ledger->slots.count; i++) {
        const Slot *slot = &ledger->slots.items[i];
        if (!num_is_zero(d) && num_less(d, slot->length)) {
            break;
        }
        if (slot->necklace == necklace && !num_is_zero(slot->most) &&
            num_divides(ctx, slot->length, d)) {
            known = num_add_product(ctx, known, slot->least, slot->length);
            if (!slot_is_settled(slot)) {
                vector_push(ctx, &ledger->members, i);
                ledger->selected.items[i] = true;
            }
        }
    }
    for (size_t p = 0; p < ledger->sums.count && ledger->members.count > first; p++) {
        const SlotSum sum = ledger->sums.items[p];
        if (is_inside(ledger, sum)) {
            known = num_add(ctx, known, states_beyond_least(ctx, ledger, sum));
            for (size_t i = sum.first; i < sum.end; i++) {
                ledger->selected.items[ledger->members.items[i]] = false;
            }
        }
    }
    MarkRange range = {known, known, ZERO};
    size_t kept = first;
    for (size_t i = first; i < ledger->members.count; i++) {
        const size_t at = ledger->members.items[i];
        if (ledger->selected.items[at]) {
            const Slot *slot = &ledger->slots.items[at];
            ledger->selected.items[at] = false;
            ledger->members.items[kept++] = at;
            range.stride = num_gcd(ctx, range.stride, slot->length);
            range.most = num_add_product(ctx, range.most,
                                         num_subtract(ctx, slot->most, slot->least), slot->length);
        }
    }
    ledger->members.count = kept;
    return range;
}

MarkRange ledger_range(Context *ctx, Ledger *ledger, const Necklace *necklace, Num d) {
    const size_t first = ledger->members.count;
    const MarkRange range = reduce_mark(ctx, ledger, necklace, d);
    ledger->members.count = first;
    return range;
}

bool range_has(Context *ctx, MarkRange range, Num value) {
    return !num_less(value, range.least) && !num_less(range.most, value) &&
           num_divides(ctx, range.stride, num_subtract(ctx, value, range.least));
}

Num range_count(Context *ctx, MarkRange range) {
    if (num_less(range.most, range.least)) {
        return ZERO;
    }
    const Num width = num_subtract(ctx, range.most, range.least);
    return num_is_zero(range.stride) ? ONE
                                     : num_add(ctx, num_divide(ctx, width, range.stride), ONE);
}

/* The sums as a linear system: a row for each sum, and a column for the copies that each unsettled
 * slot has beyond its least. */
typedef struct {
    ValuesVisitor visitor;
    const Ledger *ledger;
    LinearSystem system;
    VECTOR(size_t) slots;    /* by column */
    SystemVisitor *receiver; /* NULL to keep the first solution instead */
    const System *first;
} Equations;

static bool receive_values(Context *ctx, ValuesVisitor *self, const Num *values) {
    Equations *equations = (Equations *)self;
    const Ledger *ledger = equations->ledger;
    Bag bag = {0};
    bag_add_all(ctx, &bag, terms_of(ledger_least(ctx, ledger)));
    for (size_t i = 0; i < equations->slots.count; i++) {
        const Slot *slot = &ledger->slots.items[equations->slots.items[i]];
        bag_add(ctx, &bag, (Term){slot->length, slot->necklace, values[i]});
    }
    equations->first = bag_finish(ctx, &bag);
    return equations->receiver &&
           equations->receiver->visit(ctx, equations->receiver, equations->first);
}

/* Adds a column for each unsettled slot that is in a sum, if one more copy fits in all its sums.
 * The longest go first, so that the short ones, which have the most values, are computed and not
 * searched. The members of a sum increase, so they are met from its end: `ends` has, by sum, the
 * end of those not yet met. */
static void add_columns(Context *ctx, Equations *equations, size_t *ends) {
    const Ledger *ledger = equations->ledger;
    LinearSystem *system = &equations->system;
    for (size_t at = ledger->slots.count; at--;) {
        const Slot *slot = &ledger->slots.items[at];
        bool fits = !slot_is_settled(slot);
        tick_by(ctx, ledger->sums.count);
        for (size_t p = 0; p < ledger->sums.count; p++) {
            if (ends[p] > ledger->sums.items[p].first && ledger->members.items[ends[p] - 1] == at) {
                ends[p]--;
                fits = fits && !num_less(system->targets.items[p], slot->length);
                linear_add_entry(ctx, system, p, slot->length);
            }
        }
        if (linear_end_column(ctx, system, fits && system->entries.count > system->open_entry)) {
            vector_push(ctx, &equations->slots, at);
        }
    }
}

/* False when they plainly have no solution. */
static bool equations_open(Context *ctx, Equations *equations, const Ledger *ledger) {
    *equations = (Equations){.visitor = {receive_values}, .ledger = ledger};
    size_t *ends = NEW_ARRAY(ctx, size_t, ledger->sums.count);
    bool natural = true;
    for (size_t p = 0; p < ledger->sums.count; p++) {
        const Num target = states_beyond_least(ctx, ledger, ledger->sums.items[p]);
        linear_add_row(ctx, &equations->system, target);
        natural = natural && num_sign(target) >= 0;
        ends[p] = ledger->sums.items[p].end;
    }
    if (natural) {
        add_columns(ctx, equations, ends);
    }
    scratch_free(ctx, ends);
    return natural && linear_prepare(ctx, &equations->system);
}

static void equations_close(Context *ctx, Equations *equations) {
    linear_free(ctx, &equations->system);
    vector_free(ctx, &equations->slots);
}

bool ledger_seems_possible(Context *ctx, const Ledger *ledger) {
    Equations equations;
    const bool possible =
        equations_open(ctx, &equations, ledger) && linear_seems_solvable(ctx, &equations.system);
    equations_close(ctx, &equations);
    return possible;
}

/* Whether a slot among the members from `first` on is also in an earlier sum. */
static bool shares_a_slot(Ledger *ledger, size_t first) {
    bool shared = false;
    for (size_t i = first; i < ledger->members.count; i++) {
        ledger->selected.items[ledger->members.items[i]] = true;
    }
    for (size_t i = 0; i < first && !shared; i++) {
        shared = ledger->selected.items[ledger->members.items[i]];
    }
    for (size_t i = first; i < ledger->members.count; i++) {
        ledger->selected.items[ledger->members.items[i]] = false;
    }
    return shared;
}

bool ledger_fix(Context *ctx, Ledger *ledger, const Necklace *necklace, Num d, Num mark) {
    const size_t first = ledger->members.count;
    const MarkRange range = reduce_mark(ctx, ledger, necklace, d);
    const size_t end = ledger->members.count;
    const bool possible = range_has(ctx, range, mark);
    /* Only a mark that shares a slot with an earlier sum can contradict that sum. */
    const bool shared = possible && end > first && shares_a_slot(ledger, first);
    const Num rest = num_subtract(ctx, mark, range.least);
    if (possible && !num_is_zero(rest) && end - first > 1) {
        /* A sum counts all the states of its slots, but `rest` leaves out their least copies, so
         * those are added back. states_beyond_least() of an empty sum is minus their states. */
        const Num least_states =
            num_negate(ctx, states_beyond_least(ctx, ledger, (SlotSum){first, end, ZERO}));
        vector_push(ctx, &ledger->sums, (SlotSum){first, end, num_add(ctx, least_states, rest)});
    } else {
        for (size_t i = first; possible && i < end; i++) {
            const Slot *slot = &ledger->slots.items[ledger->members.items[i]];
            const Num copies = num_add(ctx, slot->least, num_divide(ctx, rest, slot->length));
            ledger_narrow(ctx, ledger, ledger->members.items[i], copies, copies);
        }
        ledger->members.count = first;
    }
    return possible && (!shared || ledger_seems_possible(ctx, ledger));
}

bool ledger_is_settled(const Ledger *ledger) {
    for (size_t i = ledger->slots.count; i--;) {
        if (!slot_is_settled(&ledger->slots.items[i])) {
            return false;
        }
    }
    return true;
}

const System *ledger_least(Context *ctx, const Ledger *ledger) {
    Bag bag = {0};
    tick_by(ctx, ledger->slots.count);
    for (size_t i = 0; i < ledger->slots.count; i++) {
        const Slot *slot = &ledger->slots.items[i];
        if (!num_is_zero(slot->least)) {
            bag_add(ctx, &bag, (Term){slot->length, slot->necklace, slot->least});
        }
    }
    return bag_finish(ctx, &bag);
}

const System *ledger_first(Context *ctx, const Ledger *ledger) {
    Equations equations;
    if (equations_open(ctx, &equations, ledger)) {
        linear_each(ctx, &equations.system, &equations.visitor);
    }
    equations_close(ctx, &equations);
    return equations.first;
}

const System *ledger_fewest(Context *ctx, const Ledger *ledger) {
    Equations equations;
    if (equations_open(ctx, &equations, ledger)) {
        linear_fewest(ctx, &equations.system, &equations.visitor);
    }
    equations_close(ctx, &equations);
    return equations.first;
}

Num ledger_count(Context *ctx, const Ledger *ledger) {
    Equations equations;
    const Num count =
        equations_open(ctx, &equations, ledger) ? linear_count(ctx, &equations.system) : ZERO;
    equations_close(ctx, &equations);
    return count;
}

bool ledger_each(Context *ctx, const Ledger *ledger, SystemVisitor *visitor) {
    Equations equations;
    bool finished = true;
    if (equations_open(ctx, &equations, ledger)) {
        equations.receiver = visitor;
        finished = linear_each(ctx, &equations.system, &equations.visitor);
    }
    equations_close(ctx, &equations);
    return finished;
}
