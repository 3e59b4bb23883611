/* State i takes the i-th draw. Scripts depend on that. */
#include "semiring/families/random_system.h"

#include "base/random.h"
#include "semiring/tables/table.h"

const System *random_system(Context *ctx, Num states, uint64_t seed) {
    const size_t count = require_states(ctx, states, TABLE_BYTES_PER_STATE);
    State *successors = NEW_ARRAY(ctx, State, count);
    Random random = {seed};
    for (size_t i = 0; i < count; i++) {
        tick(ctx);
        successors[i] = random_below(&random, (uint32_t)count);
    }
    const System *system = system_from_table(ctx, successors, count, NULL);
    scratch_free(ctx, successors);
    return system;
}
