/* Union and find. Each item has a parent, at first itself, and a group is named by its root. */
#ifndef FDDS_BASE_GROUPS_H
#define FDDS_BASE_GROUPS_H

#include <stdint.h>

static inline uint32_t group_of(uint32_t *parents, uint32_t item) {
    while (parents[item] != item) {
        item = parents[item] = parents[parents[item]];
    }
    return item;
}

/* The group keeps the name that the first had. */
static inline void join_groups(uint32_t *parents, uint32_t first, uint32_t second) {
    const uint32_t name = group_of(parents, first);
    parents[group_of(parents, second)] = name;
}

#endif
