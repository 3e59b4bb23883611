/* A small number goes as its word, and a large one through GMP. */
#include "numbers/transfer.h"

void pack_number(Context *ctx, Packet *packet, Num number) {
    NumView view;
    if (num_is_small(number)) {
        pack_word(ctx, packet, (uint64_t)number.word);
    } else {
        pack_mpz(ctx, packet, num_view(&view, number));
    }
}

Num unpack_number(Context *ctx, Packet *packet) {
    mpz_t view;
    if (packet_has_more(packet) && packet->words.items[packet->read] % 2) {
        return (Num){.word = (int64_t)unpack_word(ctx, packet)};
    }
    return num_from_mpz(ctx, unpack_mpz(ctx, packet, view));
}

void write_number(Context *ctx, Writer *writer, Num number) {
    if (num_is_small(number)) {
        write_word(ctx, writer, (uint64_t)num_small(number));
    } else if (writer->most && num_bits(number) / 4 > writer->most) {
        writer->overflowed = true;
    } else {
        char *digits = num_to_string(ctx, number);
        write_string(ctx, writer, digits);
        scratch_free(ctx, digits);
    }
}
