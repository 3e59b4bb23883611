/* The items of sequences in packets: lists of anything but polynomials, networks and code. */
#ifndef FDDS_LANG_VALUES_PACKING_H
#define FDDS_LANG_VALUES_PACKING_H

#include "lang/values/value.h"
#include "semiring/packing.h"

void pack_value(Context *ctx, Packet *packet, Value value);
Value unpack_value(Context *ctx, Packet *packet);

#endif
