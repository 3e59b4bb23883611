/* One running child, for base/child.c and base/race.c alone. */
#ifndef FDDS_BASE_CHILD_PROCESS_H
#define FDDS_BASE_CHILD_PROCESS_H

#include "base/child.h"

#include <poll.h>

enum { CHILD_STREAMS = 3 };

typedef struct Child Child;

/* It may take `room` more bytes. scratch_free() kills it. */
Child *child_start(Context *ctx, const ChildJob *job, size_t room);

/* Our ends of its standard streams, to be polled. */
struct pollfd *child_streams(Child *child);

/* Takes in what its streams are ready with. False once it has closed them. */
bool child_listen(Context *ctx, Child *child, Bytes *reply);

/* Then waits for its end, and fails as it did. */
void child_judge(Context *ctx, Child *child, const char *name);

void child_pause(const Child *child, bool paused);

/* What it last reported, with the bytes that it has taken. */
Progress child_progress(const Child *child);

#endif
