#include "lang/eval/evaluate.h"
#include "networks/circuits/automaton.h"
#include "networks/parts.h"
#include "semiring/arithmetic.h"
#include "semiring/tables/table.h"
#include "semiring/tree_product.h"
#include "solve/factor/divisors.h"
#include "solve/factor/tree_splits.h"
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

/* How many of the region's objects outlive a collection when only this one is held. */
static size_t survivors(Context *ctx, Region region, const Object *object) {
    Held held;
    hold(ctx, &held);
    KEEP(&held, object);
    region_collect(ctx, &region);
    root_pop(ctx, &held.root);
    return ctx->heap.count - region.first;
}

TEST(lists_keep_their_items) {
    Region region = region_open(ctx);
    const Num large = num_power(ctx, NUM(10), NUM(40));
    CHECK(survivors(ctx, region, &num_list(ctx, &large, 1)->object) == 2);

    region = region_open(ctx);
    SystemVector systems = {0};
    vector_push(ctx, &systems, system_cycle(ctx, NUM(1234)));
    const size_t reached = survivors(ctx, region, &systems.items[0]->object);
    CHECK(reached &&
          survivors(ctx, region, &system_list_finish(ctx, &systems)->object) == reached + 1);
}

TEST(the_splits_of_a_tree_keep_their_factors) {
    const uint32_t star[12] = {0};
    const Tree *side =
        system_from_table(ctx, star, COUNT_OF(star), NULL)->terms[0].necklace->trees[0];
    const Tree *leaf = tree_cut(ctx, side, 0);
    const Region region = region_open(ctx);
    const PairList *splits = side_splits(ctx, side, (TreePair){leaf, leaf}, NUM(12));
    /* Stars of 2, 3, 4 and 6 states are new. */
    CHECK(survivors(ctx, region, &splits->object) == 1 + 4);
}

TEST(a_part_of_a_network_keeps_its_rules) {
    Network network = elementary_automaton(ctx, 110, NUM(5), BOUNDARY_OF_A_RING);
    Circuit circuit;
    network_compile(ctx, &network, &circuit);
    const Region region = region_open(ctx);
    Parts parts;
    const Part *whole = parts_open(ctx, &parts, &circuit, 0);
    parts_close(&parts);
    CHECK(survivors(ctx, region, &whole->object) == 2);
    circuit_free(ctx, &circuit);
    network_free(ctx, &network);
}

TEST(a_comprehension_keeps_its_syntax) {
    static const ObjectType bare = {NULL, false};
    const Region region = region_open(ctx);
    Node *node = (Node *)heap_new(ctx, &bare, sizeof *node);
    *node = (Node){node->object, .kind = NODE_COMPREHENSION};
    const Value items = evaluate_stream(&(Interpreter){.ctx = ctx}, node).value;
    CHECK(survivors(ctx, region, (const Object *)items.sequence) == 2);
}
