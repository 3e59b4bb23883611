/* Most of these are one pass over the list of a diagram's nodes. */
#include "networks/diagrams/queries.h"

#include <math.h>
#include <string.h>

/* Marks or unmarks at most so many nodes, and returns how many more it could have. */
static size_t flip_marks(Diagrams *dd, Dd f, uint32_t mark, size_t most) {
    for (; most && dd->marks[f] != mark; f = dd_at(dd, f).high) {
        dd->marks[f] = mark;
        most--;
        if (dd_is_terminal(dd, f)) {
            break;
        }
        most = flip_marks(dd, dd_at(dd, f).low, mark, most);
    }
    return most;
}

static size_t size_up_to(Diagrams *dd, Dd f, size_t most) {
    const size_t size = most - flip_marks(dd, f, 1, most);
    flip_marks(dd, f, 0, SIZE_MAX);
    tick_by(dd->ctx, size);
    return size;
}

size_t dd_size(Diagrams *dd, Dd f) {
    return size_up_to(dd, f, SIZE_MAX);
}

Dd dd_simplest(Diagrams *dd, Dd f, Dd set) {
    const Dd simpler = dd_simplify(dd, f, set);
    const size_t size = simpler == f ? 0 : dd_size(dd, simpler);
    return size_up_to(dd, f, size) == size ? simpler : f;
}

void dd_support(Diagrams *dd, Dd f, bool *read) {
    DdVector list = dd_list(dd, &f, 1);
    for (size_t i = 0; i < list.count; i++) {
        if (!dd_is_terminal(dd, list.items[i])) {
            read[dd_at(dd, list.items[i]).variable] = true;
        }
    }
    dd_unlist(dd, &list);
}

/* How many bits lie above a node. */
static uint32_t place_of(const Diagrams *dd, Dd f) {
    return dd_level(dd, f) / 2;
}

double dd_estimate(Diagrams *dd, Dd set) {
    DdVector list = dd_list(dd, &set, 1);
    double *counts = NEW_ARRAY(dd->ctx, double, list.count);
    for (size_t i = 0; i < list.count; i++) {
        const Dd f = list.items[i];
        const Dd children[] = {dd_at(dd, f).low, dd_at(dd, f).high};
        counts[i] = f == DD_ONE;
        for (size_t k = 0; k < 2 && !dd_is_terminal(dd, f); k++) {
            counts[i] += ldexp(counts[dd->marks[children[k]] - 1],
                               (int)(place_of(dd, children[k]) - place_of(dd, f) - 1));
        }
    }
    const double count = ldexp(counts[list.count - 1], (int)place_of(dd, set));
    scratch_free(dd->ctx, counts);
    dd_unlist(dd, &list);
    return count;
}

void dd_tally(Diagrams *dd, Dd f, Forest *values) {
    Context *ctx = dd->ctx;
    DdVector list = dd_list(dd, &f, 1);
    Num *ways = NEW_ARRAY(ctx, Num, list.count); /* to get there from the top */
    for (size_t i = 0; i < list.count; i++) {
        ways[i] = i + 1 < list.count ? ZERO : num_power(ctx, NUM(2), NUM(place_of(dd, f)));
    }
    for (size_t i = list.count; i--;) {
        const Dd at = list.items[i];
        const Dd children[] = {dd_at(dd, at).low, dd_at(dd, at).high};
        tick(ctx);
        for (size_t k = 0; k < 2 && !dd_is_terminal(dd, at); k++) {
            Num *child = &ways[dd->marks[children[k]] - 1];
            const uint32_t skipped = place_of(dd, children[k]) - place_of(dd, at) - 1;
            *child = num_add_product(ctx, *child, ways[i], num_power(ctx, NUM(2), NUM(skipped)));
        }
        if (at && dd_is_terminal(dd, at)) {
            forest_add(ctx, values, dd_at(dd, at).value, ways[i]);
        }
    }
    scratch_free(ctx, ways);
    dd_unlist(dd, &list);
}

Num dd_count(Diagrams *dd, Dd set) {
    Forest values;
    forest_init(&values);
    dd_tally(dd, set, &values);
    const Num count = branches_total(dd->ctx, forest_branches(&values));
    forest_free(dd->ctx, &values);
    return count;
}

Dd dd_where(Diagrams *dd, Dd f, const Tree *value) {
    DdVector list = dd_list(dd, &f, 1);
    Dd *sets = NEW_ARRAY(dd->ctx, Dd, list.count);
    for (size_t i = 0; i < list.count; i++) {
        const DdNode node = dd_at(dd, list.items[i]);
        sets[i] = dd_is_terminal(dd, list.items[i])
                      ? node.value == value
                      : dd_node(dd, node.variable, sets[dd->marks[node.low] - 1],
                                sets[dd->marks[node.high] - 1]);
    }
    const Dd set = dd_keep(dd, sets[list.count - 1]);
    scratch_free(dd->ctx, sets);
    dd_unlist(dd, &list);
    return set;
}

static Dd gate_of(Diagrams *dd, Gate gate, Dd left, Dd right) {
    if (gate.kind == GATE_XOR) {
        return dd_choose(dd, left, dd_without(dd, DD_ONE, right), right);
    }
    right = gate.right % 2 ? dd_without(dd, DD_ONE, right) : right;
    return gate.left % 2 ? dd_without(dd, right, left) : dd_and(dd, right, left);
}

/* The stack has a place for each gate, which is cleared after its last reader. */
void dd_of_signals(Diagrams *dd, const Circuit *circuit, const Dd *bits, uint32_t *signals,
                   size_t count) {
    uint32_t *readers = count_readers(dd->ctx, circuit, signals, count);
    const size_t mark = dd_mark(dd);
    for (size_t i = 0; i < circuit->gates.count; i++) {
        const Gate gate = circuit->gates.items[i];
        Dd value = gate.kind == GATE_BIT ? bits[gate.right] : DD_ZERO;
        if (readers[i] && (gate.kind == GATE_AND || gate.kind == GATE_XOR)) {
            const size_t read[] = {gate.left / 2, gate.right / 2};
            value =
                gate_of(dd, gate, dd->kept.items[mark + read[0]], dd->kept.items[mark + read[1]]);
            for (size_t k = 0; k < 2; k++) {
                dd->kept.items[mark + read[k]] *= --readers[read[k]] > 0;
            }
        }
        KEEP_ONLY(dd, mark + i, value);
    }
    for (size_t i = 0; i < count; i++) {
        const Dd value = dd->kept.items[mark + signals[i] / 2];
        signals[i] = signals[i] % 2 ? dd_without(dd, DD_ONE, value) : value;
    }
    dd_keep_only(dd, mark, signals, count);
    scratch_free(dd->ctx, readers);
}

void signals_of_dd(Diagrams *dd, Circuit *circuit, const Signal *bits, uint32_t *sets,
                   size_t count) {
    DdVector list = dd_list(dd, sets, count);
    Signal *signals = NEW_ARRAY(dd->ctx, Signal, list.count);
    for (size_t i = 0; i < list.count; i++) {
        const DdNode node = dd_at(dd, list.items[i]);
        signals[i] = list.items[i] <= DD_ONE
                         ? list.items[i]
                         : signal_choose(dd->ctx, circuit, bits[node.variable / 2],
                                         signals[dd->marks[node.high] - 1],
                                         signals[dd->marks[node.low] - 1]);
    }
    for (size_t i = 0; i < count; i++) {
        sets[i] = signals[dd->marks[sets[i]] - 1];
    }
    scratch_free(dd->ctx, signals);
    dd_unlist(dd, &list);
}
