/* The distinct trees come first, children before parents, and are then named by their positions. */
#include "semiring/packing.h"

#include "numbers/transfer.h"
#include "semiring/tree_list.h"

typedef VECTOR(const Tree *) TreeVector;

static void pack_trees(Context *ctx, Packet *packet, const TreeList *list) {
    pack_word(ctx, packet, list->trees.count);
    for (size_t i = 0; i < list->trees.count; i++) {
        const Tree *tree = list->trees.items[i];
        pack_word(ctx, packet, tree->width);
        for (size_t k = 0; k < tree->width; k++) {
            pack_word(ctx, packet, tree_list_position(list, tree->children[k].tree));
            pack_number(ctx, packet, tree->children[k].count);
        }
    }
}

static Num unpack_positive(Context *ctx, Packet *packet) {
    const Num number = unpack_number(ctx, packet);
    check_packet(ctx, num_sign(number) > 0);
    return number;
}

static TreeVector unpack_trees(Context *ctx, Packet *packet) {
    TreeVector trees = {0};
    VECTOR(Branch) children = {0};
    for (size_t left = unpack_count(ctx, packet); left--;) {
        children.count = 0;
        for (size_t width = unpack_count(ctx, packet); width--;) {
            const size_t child = unpack_below(ctx, packet, trees.count);
            ASSUME(trees.items);
            vector_push(ctx, &children, (Branch){trees.items[child], unpack_positive(ctx, packet)});
        }
        vector_push(ctx, &trees, tree_from_sorted(ctx, (Branches){children.items, children.count}));
    }
    vector_free(ctx, &children);
    return trees;
}

void pack_tree(Context *ctx, Packet *packet, const Tree *tree) {
    TreeList list = {0};
    tree_list_add(ctx, &list, tree);
    pack_trees(ctx, packet, &list);
    tree_list_free(ctx, &list);
}

const Tree *unpack_tree(Context *ctx, Packet *packet) {
    TreeVector trees = unpack_trees(ctx, packet);
    check_packet(ctx, trees.count > 0);
    ASSUME(trees.items);
    const Tree *root = vector_last(&trees);
    vector_free(ctx, &trees);
    return root;
}

void pack_system(Context *ctx, Packet *packet, const System *system) {
    TreeList list = {0};
    tree_list_add_system(ctx, &list, system);
    pack_trees(ctx, packet, &list);
    pack_word(ctx, packet, system->count);
    for (size_t i = 0; i < system->count; i++) {
        const Term term = system->terms[i];
        pack_number(ctx, packet, term.length);
        pack_number(ctx, packet, term.count);
        pack_word(ctx, packet, term.necklace->period);
        for (size_t k = 0; k < term.necklace->period; k++) {
            pack_word(ctx, packet, tree_list_position(&list, term.necklace->trees[k]));
        }
    }
    tree_list_free(ctx, &list);
}

const System *unpack_system(Context *ctx, Packet *packet) {
    TreeVector trees = unpack_trees(ctx, packet);
    TreeVector sides = {0};
    Bag terms = {0};
    for (size_t left = unpack_count(ctx, packet); left--;) {
        const Num length = unpack_positive(ctx, packet);
        const Num copies = unpack_positive(ctx, packet);
        sides.count = 0;
        for (size_t period = unpack_count(ctx, packet); period--;) {
            const size_t side = unpack_below(ctx, packet, trees.count);
            ASSUME(trees.items);
            vector_push(ctx, &sides, trees.items[side]);
        }
        check_packet(ctx, num_divides(ctx, NUM(sides.count), length));
        bag_add(ctx, &terms,
                (Term){length, spine_of_sides(ctx, sides.items, sides.count).necklace, copies});
    }
    vector_free(ctx, &sides);
    vector_free(ctx, &trees);
    return bag_finish(ctx, &terms);
}
