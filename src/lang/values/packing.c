/* A value is its kind, and then what that kind has. */
#include "lang/values/packing.h"

#include "lang/values/heading.h"
#include "lang/values/list.h"
#include "numbers/transfer.h"

/* Both sides are in one process, so they share the address of a type. */
static void pack_heading(Context *ctx, Packet *packet, Heading heading, Value source) {
    const bool has_source = heading.source.kind != VALUE_NONE;
    const bool is_kept = heading.type && (!has_source || values_equal(heading.source, source));
    pack_word(ctx, packet, is_kept ? (uintptr_t)heading.type : 0);
    if (is_kept) {
        pack_word(ctx, packet, has_source);
        pack_value(ctx, packet, heading.detail, source);
    }
}

static Heading unpack_heading(Context *ctx, Packet *packet, Value source) {
    const Value type = {.word = unpack_word(ctx, packet)};
    Heading heading = {(const TableType *)type.object, NONE_VALUE, NONE_VALUE};
    if (heading.type) {
        heading.source = unpack_word(ctx, packet) ? source : NONE_VALUE;
        heading.detail = unpack_value(ctx, packet, source);
    }
    return heading;
}

void pack_value(Context *ctx, Packet *packet, Value value, Value source) {
    pack_word(ctx, packet, value.kind);
    switch (value.kind) {
    case VALUE_NATURAL:
    case VALUE_NEGATIVE:
        pack_number(ctx, packet, value.number);
        break;
    case VALUE_SYSTEM:
        pack_system(ctx, packet, value.system);
        break;
    case VALUE_TREE:
        pack_tree(ctx, packet, value.tree);
        break;
    case VALUE_TEXT:
        pack_bytes(ctx, packet, span_of(value.text->chars));
        break;
    case VALUE_LIST:
        pack_heading(ctx, packet, heading_of(value), source);
        pack_word(ctx, packet, value.list->count);
        for (size_t i = 0; i < value.list->count; i++) {
            pack_value(ctx, packet, value.list->items[i], source);
        }
        break;
    default:
        ASSUME(!kind_of(value)->trace);
        pack_word(ctx, packet, value.word);
    }
}

static Value unpack_list(Context *ctx, Packet *packet, Value source) {
    const Heading heading = unpack_heading(ctx, packet, source);
    ValueVector items = {0};
    for (size_t left = unpack_count(ctx, packet); left--;) {
        const Value item = unpack_value(ctx, packet, source);
        vector_push(ctx, &items, item);
    }
    return with_heading(ctx, list_finish(ctx, &items), heading);
}

Value unpack_value(Context *ctx, Packet *packet, Value source) {
    const ValueKind kind = (ValueKind)unpack_below(ctx, packet, VALUE_KIND_COUNT);
    switch (kind) {
    case VALUE_NATURAL:
    case VALUE_NEGATIVE:
        return integer_value(unpack_number(ctx, packet));
    case VALUE_SYSTEM:
        return (Value){.kind = kind, .system = unpack_system(ctx, packet)};
    case VALUE_TREE:
        return tree_value(unpack_tree(ctx, packet));
    case VALUE_TEXT:
        return text_value(text_of(ctx, unpack_bytes(ctx, packet).chars));
    case VALUE_LIST:
        return unpack_list(ctx, packet, source);
    default:
        return (Value){.kind = kind, .word = unpack_word(ctx, packet)};
    }
}
