#include "semiring/arithmetic.h"
#include "solve/factor/divisors.h"
#include "support/naive.h"

TEST(a_region_keeps_what_is_older_or_rooted_and_frees_the_rest) {
    Random random = {2};
    const System *older = some_system(ctx, &random, 30, 30);
    const size_t objects = ctx->heap.count;
    SystemVector kept = {0};
    SystemsRoot held;
    systems_root_push(ctx, &held, &kept);
    Region region = region_open(ctx);
    for (uint64_t seed = 0; seed < 300; seed++) {
        const System *product =
            system_multiply(ctx, older, some_system(ctx, &(Random){seed}, 1, 20));
        if (seed % 10 == 0) {
            vector_push(ctx, &kept, product);
        }
        region_collect(ctx, &region);
    }
    for (uint64_t i = 0; i < kept.count; i++) {
        CHECK(kept.items[i] ==
              system_multiply(ctx, older, some_system(ctx, &(Random){i * 10}, 1, 20)));
    }
    root_pop(ctx, &held.root);
    vector_free(ctx, &kept);
    region_collect(ctx, &region);
    CHECK(ctx->heap.count == objects);
}

TEST(a_long_loop_runs_in_flat_memory) {
    Random random = {3};
    Region region = region_open(ctx);
    ctx->limits.memory = 8 << 20;
    size_t made = 0;
    for (size_t i = 0; i < 10000; i++) {
        const size_t before = ctx->heap.bytes;
        system_multiply(ctx, some_system(ctx, &random, 20, 30), some_system(ctx, &random, 20, 30));
        made += ctx->heap.bytes - before;
        region_reclaim(ctx, &region);
    }
    CHECK(made > 2 * ctx->limits.memory);
}
