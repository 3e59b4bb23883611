/* A value is padded only while some unknown that it was written in is missing from it. */
#include "lang/values/algebraic.h"
#include "lang/values/list.h"
#include "lang/values/printer.h"

void value_unknowns(Context *ctx, Value value, NameVector *unknowns) {
    if (value.kind == VALUE_PADDED) {
        const List *dropped = value.padded->dropped;
        for (size_t i = 0; i < dropped->count; i++) {
            names_add(ctx, unknowns, dropped->items[i].text);
        }
        value = value.padded->bare;
    }
    if (value.kind == VALUE_POLYNOMIAL) {
        polynomial_unknowns(ctx, value.polynomial, unknowns);
    } else if (value.kind == VALUE_SIGNED) {
        signed_unknowns(ctx, value.with_signs->polynomial, unknowns);
    } else if (value.kind == VALUE_EQUATION) {
        signed_unknowns(ctx, value.equation->sides[0], unknowns);
        signed_unknowns(ctx, value.equation->sides[1], unknowns);
    }
}

static void trace_padded(const Object *self) {
    mark_value(((const Padded *)self)->bare);
    MARK(((const Padded *)self)->dropped);
}

Value padded_value(Context *ctx, Value bare, NameVector *unknowns) {
    static const ObjectType padded_type = {trace_padded, true};
    NameVector present = {0};
    ValueVector dropped = {0};
    value_unknowns(ctx, bare, &present);
    for (size_t i = 0, next = 0; i < unknowns->count; i++) {
        if (next < present.count && present.items[next] == unknowns->items[i]) {
            next++;
        } else {
            vector_push(ctx, &dropped, text_value(unknowns->items[i]));
        }
    }
    vector_free(ctx, &present);
    vector_free(ctx, unknowns);
    if (!dropped.count) {
        return bare;
    }
    const Padded padded = {.bare = bare, .dropped = list_finish(ctx, &dropped).list};
    const size_t offset = offsetof(Padded, bare);
    const Identity identity = {&padded_type, offset, (const char *)&padded + offset,
                               sizeof padded - offset, 0};
    return (Value){.kind = VALUE_PADDED, .object = heap_intern(ctx, identity)};
}

Value padded_like(Context *ctx, Value bare, Value left, Value right) {

    NameVector unknowns = {0};
    value_unknowns(ctx, left, &unknowns);
    value_unknowns(ctx, right, &unknowns);
    return padded_value(ctx, bare, &unknowns);
}

/* C2 - 3 would not read back without its unknowns. */
static void write_padded(const Printer *printer, Value value) {
    const List *dropped = value.padded->dropped;
    write_value(printer, value.padded->bare);
    const bool is_shown = printer->shows_padding || is_constant_difference(value.padded->bare);
    for (size_t i = 0; is_shown && i < dropped->count; i++) {
        put(printer, " + 0*");
        write_unknown(printer->ctx, &printer->notation, dropped->items[i].text);
    }
}

static void gather(Context *ctx, Contents *contents, Value value) {
    value_unknowns(ctx, value, &contents->unknowns);
    gather_value(ctx, contents, value.padded->bare);
}

const Kind padded_kind = {"a polynomial",   "polynomial",          .trace = trace_object,
                          .bare = unpadded, .write = write_padded, .save = write_in_brackets,
                          .gather = gather};
