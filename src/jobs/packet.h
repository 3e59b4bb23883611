/* The one binary form in which values pass between contexts and processes. It is no file format.
 *
 * A packet is words, which are read in the order written. Reading checks every length and index,
 * and fails on a packet that is not as it should be. {0} is an empty one. */
#ifndef FDDS_JOBS_PACKET_H
#define FDDS_JOBS_PACKET_H

#include "base/memory.h"
#include "base/text.h"

typedef struct {
    VECTOR(uint64_t) words;
    size_t read;
} Packet;

static inline void packet_free(Context *ctx, Packet *packet) {
    vector_free(ctx, &packet->words);
    *packet = (Packet){0};
}

static inline bool packet_has_more(const Packet *packet) {
    return packet->read < packet->words.count;
}

static inline void pack_word(Context *ctx, Packet *packet, uint64_t word) {
    vector_push(ctx, &packet->words, word);
}

void pack_bytes(Context *ctx, Packet *packet, Span bytes);
void pack_mpz(Context *ctx, Packet *packet, mpz_srcptr value);

void check_packet(Context *ctx, bool is_sound);

uint64_t unpack_word(Context *ctx, Packet *packet);
size_t unpack_below(Context *ctx, Packet *packet, size_t bound);
/* How many things follow, of at least a word each. */
size_t unpack_count(Context *ctx, Packet *packet);

/* These point into the packet. A NUL follows the bytes. */
const uint64_t *unpack_words(Context *ctx, Packet *packet, size_t count);
Span unpack_bytes(Context *ctx, Packet *packet);
mpz_srcptr unpack_mpz(Context *ctx, Packet *packet, mpz_t view);

#endif
