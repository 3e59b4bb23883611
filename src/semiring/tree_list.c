/* A depth-first walk on a stack of its own, so any depth works. */
#include "semiring/tree_list.h"

typedef struct {
    const Tree *tree;
    size_t next_child;
} Visit;

void tree_list_add(Context *ctx, TreeList *list, const Tree *root) {
    tick(ctx);
    if (tree_list_position(list, root) != NOT_FOUND) {
        return;
    }
    VECTOR(Visit) path = {0};
    vector_push(ctx, &path, (Visit){root, 0});
    while (path.count) {
        Visit *visit = &vector_last(&path);
        if (visit->next_child == visit->tree->width) {
            index_add(ctx, &list->positions, KEY_OF(visit->tree));
            vector_push(ctx, &list->trees, visit->tree);
            path.count--;
            continue;
        }
        const Tree *child = visit->tree->children[visit->next_child++].tree;
        if (tree_list_position(list, child) == NOT_FOUND) {
            vector_push(ctx, &path, (Visit){child, 0});
        }
    }
    vector_free(ctx, &path);
}

void tree_list_add_system(Context *ctx, TreeList *list, const System *system) {
    for (size_t i = 0; i < system->count; i++) {
        const Necklace *necklace = system->terms[i].necklace;
        for (size_t k = 0; k < necklace->period; k++) {
            tree_list_add(ctx, list, necklace->trees[k]);
        }
    }
}

void tree_list_free(Context *ctx, TreeList *list) {
    vector_free(ctx, &list->trees);
    index_free(ctx, &list->positions);
}
