/* What keeps the shares of --shard complete.
 *
 * Each process goes through only its own part of the outermost generator. That is complete as long
 * as nothing else in the loop differs between the processes. So a variable remembers whether its
 * value was made from a share. Going through such a value counts as the outermost generator, and
 * reading one inside a loop that is already cut is an error. Nor may it decide which cases are run.
 * Without --shard none of this applies.
 */
#ifndef FDDS_LANG_STATE_SHARES_H
#define FDDS_LANG_STATE_SHARES_H

#include "lang/state/interpreter.h"

/* A generator that is running at the current place. */
typedef struct {
    Shard shard; /* what it is to give, which is all of it inside another */
    bool is_outermost;
} Cut;

Cut cut_open(Interpreter *in);
/* The same, for going through a value that is a share already. */
Cut cut_reopen(Interpreter *in);
void cut_close(Interpreter *in, Cut cut);

/* For a variable whose `cut` is set, before its value is used. */
void read_share(Interpreter *in, const Binding *binding, Location at);

/* "under --shard, `what` was made from only this process's share, so ...", with the remedy. */
_Noreturn void refuse_share(Interpreter *in, Location at, const char *what, const char *harm);

/* Says that the variables of a pattern were just given values that were made from a share. */
void mark_as_shares(Interpreter *in, const Node *pattern);

#endif
