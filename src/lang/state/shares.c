/* A cut is known by the place of its loop. So a loop that runs once for each size may carry a count
 * from one run to the next. */
#include "lang/state/shares.h"

static CutId id_of(Location at) {
    const uint64_t line = at.line ? hash_mix((uintptr_t)at.line->file, at.line->number) : 0;
    return MAX(hash_mix(line, at.offset), FINISHED_CUT + 1);
}

Cut cut_reopen(Interpreter *in) {
    const Cut cut = {WHOLE, in->running.cut == NO_CUT};
    in->running.generators++;
    in->running.cut = cut.is_outermost ? id_of(in->at) : in->running.cut;
    return cut;
}

Cut cut_open(Interpreter *in) {
    if (in->running.generators || in->settings.shard.count == 1) {
        in->running.generators++;
        return (Cut){WHOLE, false};
    }
    in->was_cut = true;
    return (Cut){in->settings.shard, cut_reopen(in).is_outermost};
}

void cut_close(Interpreter *in, Cut cut) {
    in->running.generators--;
    if (cut.is_outermost) {
        in->running.cut = NO_CUT;
        in->share_uses++;
    }
}

void read_share(Interpreter *in, const Binding *binding, Location at) {
    if (in->running.cut == NO_CUT) {
        in->share_uses++;
    } else if (binding->cut != in->running.cut) {
        fail_at(in, at,
                "under --shard, %.100s was made from only this process's share, so using it in a "
                "loop over another share would lose cases; make it from the whole, as with "
                "systems(3, shard: false), or without shard(...)",
                binding->name->chars);
    }
}

void mark_as_shares(Interpreter *in, const Node *pattern) {
    if (pattern->kind == NODE_NAME) {
        find_binding(in, pattern->text)->cut = FINISHED_CUT;
    }
    for (size_t i = 0; i < pattern->count; i++) {
        mark_as_shares(in, pattern->children[i]);
    }
}
