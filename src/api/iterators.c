/* The calls of fdds.h that go through items: by their index where they have one, or else a batch at
 * a time from a producer. */
#include "api/producer.h"
#include "api/session.h"
#include "lang/state/items.h"

struct fdds_iterator {
    Handle handle; /* the items, or the producer's last batch */
    int64_t position;
    Producer *producer; /* NULL unless there are more batches */
};

typedef struct {
    Request request;
    const fdds_value *items;
    fdds_iterator **result;
} Beginning;

static bool serve_iterate(Context *ctx, const Request *self) {
    const Beginning *call = (const Beginning *)self;
    Interpreter *in = interpreter_of(ctx);
    Value items = value_in(ctx, call->items);
    if (!has_items(items)) {
        wrong_kind(in, in->at, "a list, a range or a sequence", items);
    }
    fdds_iterator *iterator = NEW_ZEROED(ctx, fdds_iterator, 1);
    if (items.kind == VALUE_SEQUENCE && !items.sequence->generator->item) {
        iterator->producer = producer_start(in, items);
        items = as_batch(ctx, list_value(ctx, NULL, 0), items);
    }
    handle_attach(ctx, &iterator->handle, items);
    *call->result = iterator;
    return true;
}

fdds_status fdds_iterate(fdds_context *context, const fdds_value *items, fdds_iterator **result) {
    return submit(context, &(Beginning){{serve_iterate}, items, result}.request);
}

typedef struct {
    Request request;
    fdds_iterator *iterator;
    fdds_value **item;
} Advancing;

static bool is_used_up(Interpreter *in, const fdds_iterator *iterator) {
    return !num_less(NUM(iterator->position),
                     count_items(in, in->at, iterator->handle.value).number);
}

static bool serve_next(Context *ctx, const Request *self) {
    const Advancing *call = (const Advancing *)self;
    Interpreter *in = interpreter_of(ctx);
    fdds_iterator *iterator = call->iterator;
    check_handle(ctx, (const Handle *)iterator, "an iterator");
    if (iterator->producer && is_used_up(in, iterator)) {
        iterator->handle.value =
            producer_batch(in, iterator->producer, heading_of(iterator->handle.value).source);
        iterator->position = 0;
    }
    if (is_used_up(in, iterator)) {
        scratch_free(ctx, iterator->producer);
        iterator->producer = NULL;
        return false;
    }
    give_value(ctx, item_at(in, in->at, iterator->handle.value, NUM(iterator->position)),
               call->item);
    iterator->position++;
    return true;
}

fdds_status fdds_next(fdds_context *context, fdds_iterator *iterator, fdds_value **item) {
    return submit(context, &(Advancing){{serve_next}, iterator, item}.request);
}

void fdds_iterator_free(fdds_context *context, fdds_iterator *iterator) {
    (void)context;
    if (iterator) {
        scratch_free(context_of(&iterator->handle), iterator->producer);
        handle_free(&iterator->handle);
    }
}
