/* The distinct trees below some roots, children before parents, in an order that depends only on
 * the roots. Anything defined by recursion on trees is a loop over it. {0} is an empty list. */
#ifndef FDDS_SEMIRING_TREE_LIST_H
#define FDDS_SEMIRING_TREE_LIST_H

#include "semiring/system.h"

typedef struct {
    VECTOR(const Tree *) trees;
    Index positions;
} TreeList;

void tree_list_add(Context *ctx, TreeList *list, const Tree *root);
void tree_list_add_system(Context *ctx, TreeList *list, const System *system);
void tree_list_free(Context *ctx, TreeList *list);

static inline size_t tree_list_position(const TreeList *list, const Tree *tree) {
    return index_find(&list->positions, KEY_OF(tree));
}

#endif
