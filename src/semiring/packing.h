/* A system as bytes, to pass from a child process to its parent. It is no file format. */
#ifndef FDDS_SEMIRING_PACKING_H
#define FDDS_SEMIRING_PACKING_H

#include "base/child.h"
#include "semiring/system.h"

void reply_system(Context *ctx, const System *system);

/* Frees the bytes. */
const System *replied_system(Context *ctx, Bytes *reply);

#endif
