/* The items of a list that fall to this process under --shard: every Nth, so that neighbours, which
 * often cost alike, go to different shares. Like a family, it is cut only if it runs inside no
 * other. */
#include "lang/sequences/generators.h"
#include "lang/state/shares.h"

typedef struct {
    Sequence sequence;
    Value items;
} Share;

static void trace(const Object *self) {
    mark_value(((const Share *)self)->items);
}

typedef struct {
    ItemVisitor visitor;
    ItemVisitor *receiver;
    Shard shard;
    uint64_t position;
} Sieve;

static bool pass_own_item(Interpreter *in, ItemVisitor *self, Value item) {
    Sieve *sieve = (Sieve *)self;
    return sieve->position++ % sieve->shard.count != sieve->shard.index ||
           sieve->receiver->visit(in, sieve->receiver, item);
}

static bool each(Interpreter *in, const Sequence *sequence, ItemVisitor *visitor) {
    const Cut cut = cut_open(in);
    Sieve sieve = {{pass_own_item, visitor->needs_an_end}, visitor, cut.shard, 0};
    const bool finished =
        visit_items(in->ctx, in, ((const Share *)sequence)->items, &sieve.visitor);
    cut_close(in, cut);
    return finished;
}

static void write_recipe(const Printer *printer, const Sequence *sequence) {
    put(printer, "a share of ");
    write_brief(printer, ((const Share *)sequence)->items);
}

Value share_sequence(Context *ctx, Value items) {
    static const Generator generator = {{trace, false}, each, write_recipe, .is_fleeting = true};
    const Share share = {{.generator = &generator}, items};
    return sequence_value(ctx, &share.sequence, sizeof share);
}
