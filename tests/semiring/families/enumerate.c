#include "semiring/families/census.h"
#include "semiring/measures.h"
#include "solve/factor/divisors.h"
#include "support/naive.h"

typedef struct {
    SystemVisitor visitor;
    SystemVector systems;
} Listing;

static bool list_system(Context *ctx, SystemVisitor *self, const System *system) {
    vector_push(ctx, &((Listing *)self)->systems, system);
    return true;
}

static bool belongs(Context *ctx, const System *system, Family family) {
    if (is_connected_family(family)) {
        return num_is_one(family == FAMILY_TREES ? system_periodic_states(ctx, system)
                                                 : system_component_count(ctx, system));
    }
    return family == FAMILY_ALL || system_depth(system) == 0;
}

static void check_shares(Context *ctx, const SystemVector *all, Family family, size_t states,
                         uint64_t shares) {
    Listing listing = {.visitor = {list_system}};
    SystemsRoot held;
    systems_root_push(ctx, &held, &listing.systems);
    for (uint64_t share = 0; share < shares; share++) {
        each_system(ctx, family, NUM(states), (Shard){share, shares}, &listing.visitor);
    }
    root_pop(ctx, &held.root);
    const size_t count = listing.systems.count;
    CHECK(sort_distinct_systems(ctx, listing.systems.items, count) == count);
    size_t matched = 0;
    for (size_t i = 0; i < all->count; i++) {
        if (belongs(ctx, all->items[i], family)) {
            CHECK(matched < count && listing.systems.items[matched++] == all->items[i]);
        }
    }
    CHECK(matched == count && num_equal(count_systems(ctx, family, NUM(states)), NUM(count)));
    vector_free(ctx, &listing.systems);
}

TEST(shares_are_disjoint_and_make_up_the_whole_family) {
    static const uint64_t shares[] = {1, 2, 7};
    Catalogue catalogue = catalogue_new(ctx, CATALOGUE_MOST);
    for (size_t states = 0; states <= CATALOGUE_MOST; states++) {
        for (Family family = FAMILY_ALL; family <= FAMILY_TREES; family++) {
            for (size_t i = 0; i < COUNT_OF(shares); i++) {
                set_case("family %d, %zu states, %d shares", (int)family, states, (int)shares[i]);
                check_shares(ctx, &catalogue.of_size[states], family, states, shares[i]);
            }
        }
    }
    catalogue_free(ctx, &catalogue);
}
