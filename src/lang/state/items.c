/* A sequence is run only where its generator has no shorter way to the answer. */
#include "lang/state/items.h"

static void need_items(Interpreter *in, Location at, Value items) {
    if (!has_items(items)) {
        wrong_kind(in, at, "a list, a range or a sequence", items);
    }
    in->at = at;
}

bool each_item(Interpreter *in, Location at, Value items, ItemVisitor *visitor) {
    need_items(in, at, items);
    return visit_items(in->ctx, in, items, visitor);
}

typedef struct {
    ItemVisitor visitor;
    int64_t seen;
    Num wanted; /* -1 for none */
    Value found;
} Counter;

static bool count_item(Interpreter *in, ItemVisitor *self, Value item) {
    (void)in;
    Counter *counter = (Counter *)self;
    counter->found = item;
    return !num_equal(NUM(counter->seen++), counter->wanted);
}

Value count_items(Interpreter *in, Location at, Value items) {
    need_items(in, at, items);
    if (items.kind == VALUE_LIST) {
        return natural_value(NUM(items.list->count));
    }
    if (items.sequence->generator->count) {
        return items.sequence->generator->count(in, items.sequence);
    }
    Counter counter = {{count_item}, 0, NUM(-1), NONE_VALUE};
    each_item(in, at, items, &counter.visitor);
    return natural_value(NUM(counter.seen));
}

Value item_at(Interpreter *in, Location at, Value items, Num index) {
    Num count;
    if (items.kind == VALUE_SEQUENCE && !items.sequence->generator->item) {
        Counter counter = {{count_item}, 0, index, NONE_VALUE};
        if (!each_item(in, at, items, &counter.visitor)) {
            return counter.found;
        }
        count = NUM(counter.seen);
    } else {
        count = count_items(in, at, items).number;
    }
    if (!num_less(index, count)) {
        fail_at(in, at, "there is no item %s: items count from 0, and there are %s",
                num_brief(index).text, num_brief(count).text);
    }
    return items.kind == VALUE_LIST ? items.list->items[num_small(index)]
                                    : items.sequence->generator->item(in, items.sequence, index);
}

typedef struct {
    ItemVisitor visitor;
    HeldValues held;
} Collector;

static bool collect_item(Interpreter *in, ItemVisitor *self, Value item) {
    vector_push(in->ctx, &((Collector *)self)->held.items, item);
    return true;
}

Value expanded(Interpreter *in, Location at, Value value) {
    if (value.kind != VALUE_SEQUENCE) {
        return value;
    }
    in->at = at;
    if (value.sequence->generator->item) {
        memory_require(in->ctx,
                       num_to_double(count_items(in, at, value).number) * 2 * sizeof(Value));
    }
    Collector collector = {.visitor = {collect_item}};
    hold_values(in->ctx, &collector.held);
    vector_reserve(in->ctx, &collector.held.items, 1);
    each_item(in, at, value, &collector.visitor);
    root_pop(in->ctx, &collector.held.root);
    return list_finish(in->ctx, &collector.held.items);
}
