/* first..last, with both ends. It is empty when they are the wrong way round. */
#include "lang/sequences/generators.h"

static void trace(const Object *self) {
    mark_number(((const Range *)self)->first);
    mark_number(((const Range *)self)->last);
}

static Value count(Interpreter *in, const Sequence *sequence) {
    const Range *range = (const Range *)sequence;
    const Num span = num_subtract(in->ctx, range->last, range->first);
    return natural_value(num_max(ZERO, num_add(in->ctx, span, ONE)));
}

static Value item(Interpreter *in, const Sequence *sequence, Num index) {
    return integer_value(num_add(in->ctx, ((const Range *)sequence)->first, index));
}

static bool contains(Interpreter *in, const Sequence *sequence, Value value) {
    (void)in;
    const Range *range = (const Range *)sequence;
    return is_integer(value) && !num_less(value.number, range->first) &&
           !num_less(range->last, value.number);
}

static bool each(Interpreter *in, const Sequence *sequence, ItemVisitor *visitor) {
    const Num items = count(in, sequence).number;
    Region region = region_open(in->ctx);
    for (int64_t i = 0; num_less(NUM(i), items); i++) {
        tick(in->ctx);
        region_reclaim(in->ctx, &region);
        if (!visitor->visit(in, visitor, item(in, sequence, NUM(i)))) {
            return false;
        }
    }
    return true;
}

static void write_recipe(const Printer *printer, const Sequence *sequence) {
    write_value(printer, integer_value(((const Range *)sequence)->first));
    put(printer, printer->notation.latex ? ", \\ldots, " : "..");
    write_value(printer, integer_value(((const Range *)sequence)->last));
}

static void gather(Context *ctx, Contents *contents, const Sequence *sequence) {
    const Range *range = (const Range *)sequence;
    gather_value(ctx, contents, integer_value(num_min(range->first, range->last)));
}

static const Generator generator = {{trace, false},   each,
                                    write_recipe,     .count = count,
                                    .item = item,     .contains = contains,
                                    .gather = gather, .prints_as_recipe = true};

const Range *as_range(Value value) {
    return value.kind == VALUE_SEQUENCE && value.sequence->generator == &generator
               ? (const Range *)value.sequence
               : NULL;
}

Value range_sequence(Context *ctx, Num first, Num last) {
    const Range range = {{.generator = &generator}, first, last};
    return sequence_value(ctx, &range.sequence, sizeof range);
}
