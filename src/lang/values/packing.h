/* The items of sequences in packets: lists of anything but polynomials, networks and code. */
#ifndef FDDS_LANG_VALUES_PACKING_H
#define FDDS_LANG_VALUES_PACKING_H

#include "lang/values/value.h"
#include "semiring/packing.h"

/* `source` is each side's own copy of the sequence. A table keeps its heading unless it has another
 * source. */
void pack_value(Context *ctx, Packet *packet, Value value, Value source);
Value unpack_value(Context *ctx, Packet *packet, Value source);

#endif
