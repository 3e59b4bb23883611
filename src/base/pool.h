/* Memory for heap objects. Small ones come from slabs of one size each, since profiles of loading
 * and multiplying were mostly malloc() and page faults. Memory that empties goes back to the
 * system. */
#ifndef FDDS_BASE_POOL_H
#define FDDS_BASE_POOL_H

#include "base/heap.h"

Object *pool_take(Context *ctx, size_t bytes);
void pool_give_back(Context *ctx, Object *object);
void pool_destroy(Context *ctx);

#endif
