/* A value is its kind, and then what that kind has. */
#include "lang/values/packing.h"

#include "lang/values/list.h"
#include "numbers/transfer.h"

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
        pack_word(ctx, packet, values_equal(origin_of(value), source));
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
    const Value origin = unpack_word(ctx, packet) ? source : NONE_VALUE;
    ValueVector items = {0};
    for (size_t left = unpack_count(ctx, packet); left--;) {
        const Value item = unpack_value(ctx, packet, source);
        vector_push(ctx, &items, item);
    }
    return with_origin(ctx, list_finish(ctx, &items), origin);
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
