/* Systems and trees in packets. */
#ifndef FDDS_SEMIRING_PACKING_H
#define FDDS_SEMIRING_PACKING_H

#include "jobs/packet.h"
#include "semiring/system.h"

void pack_system(Context *ctx, Packet *packet, const System *system);
const System *unpack_system(Context *ctx, Packet *packet);

void pack_tree(Context *ctx, Packet *packet, const Tree *tree);
const Tree *unpack_tree(Context *ctx, Packet *packet);

#endif
