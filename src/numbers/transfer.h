/* Numbers into writers, and into and out of packets. */
#ifndef FDDS_NUMBERS_TRANSFER_H
#define FDDS_NUMBERS_TRANSFER_H

#include "base/writer.h"
#include "jobs/packet.h"
#include "numbers/number.h"

void write_number(Context *ctx, Writer *writer, Num number);

void pack_number(Context *ctx, Packet *packet, Num number);
Num unpack_number(Context *ctx, Packet *packet);

#endif
