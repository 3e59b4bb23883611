#include "lang/state/items.h"

#include "formats/load.h"
#include "lang/eval/solving.h"
#include "semiring/census.h"

typedef struct {
    SystemVisitor visitor;
    Interpreter *in;
    Location at;
    ItemVisitor *receiver;
    uint64_t done, total;
} Relay;

static bool relay_system(Context *ctx, SystemVisitor *self, const System *system) {
    Relay *relay = (Relay *)self;
    ctx->search_steps = 0;
    const bool going =
        relay->receiver->visit(relay->in, relay->receiver, system_value(ctx, system));
    relay->in->at = relay->at;
    report_progress(ctx, "going through systems", ++relay->done, relay->total);
    return going;
}

static bool each_in_file(Interpreter *in, const Sequence *sequence, Shard shard, Relay *relay) {
    take_input(in, sequence->path);
    ReadOptions options = sequence->options;
    options.fix = sequence->fix ? sequence->fix->chars : NULL;
    options.notes = &in->notes;
    LineReader *reader = lines_open(in->ctx, sequence->path->chars);
    const bool finished = load_each(in->ctx, reader, &options, shard, &relay->visitor);
    lines_close(in->ctx, reader);
    return finished;
}

/* Only a generator that runs inside no other is cut into shares. */
static bool each_generated(Interpreter *in, Location at, const Sequence *sequence,
                           ItemVisitor *visitor) {
    enum { LEAST_WORTH_COUNTING = 12, MOST_WORTH_COUNTING = 40 };
    const Shard shard = in->generators || sequence->whole ? WHOLE : in->settings.shard;
    Relay relay = {{relay_system}, in, at, visitor, 0, 0};
    in->generators += !sequence->whole;
    bool finished;
    if (sequence->kind == SEQUENCE_FILE) {
        finished = each_in_file(in, sequence, shard, &relay);
    } else {
        if (num_less(NUM(LEAST_WORTH_COUNTING), sequence->last) &&
            num_less(sequence->last, NUM(MOST_WORTH_COUNTING))) {
            relay.total =
                (uint64_t)num_small(count_systems(in->ctx, sequence->family, sequence->last)) /
                shard.count;
        }
        finished = each_system(in->ctx, sequence->family, sequence->last, shard, &relay.visitor);
    }
    in->generators -= !sequence->whole;
    return finished;
}

static bool each_in_order(Interpreter *in, Value items, ItemVisitor *visitor) {
    Context *ctx = in->ctx;
    const bool listed = items.kind == VALUE_LIST;
    const Num count = listed ? NUM(items.list->count) : count_items(in, in->at, items).number;
    Region region = region_open(ctx);
    for (int64_t i = 0; num_less(NUM(i), count); i++) {
        tick(ctx);
        region_reclaim(ctx, &region);
        const Value item = listed ? items.list->items[i]
                                  : natural_value(num_add(ctx, items.sequence->first, NUM(i)));
        if (!visitor->visit(in, visitor, item)) {
            return false;
        }
    }
    return true;
}

static void need_items(Interpreter *in, Location at, Value items) {
    if (!has_items(items)) {
        wrong_kind(in, at, "a list, a range or a sequence", items);
    }
    in->at = at;
}

bool each_item(Interpreter *in, Location at, Value items, ItemVisitor *visitor) {
    need_items(in, at, items);
    if (items.kind == VALUE_LIST || items.sequence->kind == SEQUENCE_RANGE) {
        return each_in_order(in, items, visitor);
    }
    if (items.sequence->kind == SEQUENCE_SOLUTIONS) {
        return each_solution_value(in, items.sequence, visitor);
    }
    return each_generated(in, at, items.sequence, visitor);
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
    const Sequence *sequence = items.sequence;
    Counter counter = {{count_item}, 0, NUM(-1), NONE_VALUE};
    switch (sequence->kind) {
    case SEQUENCE_RANGE:
        return natural_value(num_max(
            ZERO, num_add(in->ctx, num_subtract(in->ctx, sequence->last, sequence->first), ONE)));
    case SEQUENCE_SYSTEMS:
        return natural_value(count_systems(in->ctx, sequence->family, sequence->last));
    case SEQUENCE_SOLUTIONS:
        return count_solution_values(in, sequence);
    default:
        each_item(in, at, items, &counter.visitor);
        return natural_value(NUM(counter.seen));
    }
}

Value item_at(Interpreter *in, Location at, Value items, Num index) {
    Num count;
    if (items.kind == VALUE_SEQUENCE && items.sequence->kind != SEQUENCE_RANGE) {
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
                                    : natural_value(num_add(in->ctx, items.sequence->first, index));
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
    if (value.sequence->kind == SEQUENCE_RANGE) {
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
