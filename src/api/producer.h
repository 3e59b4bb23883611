/* Pulls items from a sequence, which can only push them.
 *
 * The sequence runs on a thread with a context of its own, because a generator that is set aside
 * half way would break the order that roots and regions rely on. The two threads take turns, so
 * they share no lock, and nothing runs between calls. Items cross over in packets. */
#ifndef FDDS_API_PRODUCER_H
#define FDDS_API_PRODUCER_H

#include "lang/state/interpreter.h"

typedef struct Producer Producer;

/* It is a block of scratch memory, and freeing that stops it. */
Producer *producer_start(Interpreter *in, Value sequence);

/* The list, with a heading whose source is the caller's sequence, so that one handle keeps both. */
Value as_batch(Context *ctx, Value list, Value sequence);

/* The next few items, or none after the last, as_batch(). */
Value producer_batch(Interpreter *in, Producer *producer, Value sequence);

#endif
