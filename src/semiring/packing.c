/* Words: the distinct trees, children first, and then the terms. A tree is named by its position. A
 * small number is its own odd word, and a large one is twice the count of its limbs, then those. */
#include "semiring/packing.h"

#include "semiring/tree_list.h"

#include <string.h>

typedef VECTOR(uint64_t) Words;

static void put_word(Context *ctx, Words *words, uint64_t word) {
    enum { MOST_WAITING = 1 << 13 };
    if (words->count == MOST_WAITING) {
        child_reply(ctx, words->items, words->count * sizeof word);
        words->count = 0;
    }
    vector_push(ctx, words, word);
}

static void put_number(Context *ctx, Words *words, Num number) {
    NumView view;
    const mpz_srcptr value = num_view(&view, number);
    put_word(ctx, words, num_is_small(number) ? (uint64_t)number.word : 2 * mpz_size(value));
    for (size_t i = 0; !num_is_small(number) && i < mpz_size(value); i++) {
        put_word(ctx, words, mpz_getlimbn(value, (mp_size_t)i));
    }
}

void reply_system(Context *ctx, const System *system) {
    TreeList list = {0};
    tree_list_add_system(ctx, &list, system);
    Words words = {0};
    put_word(ctx, &words, list.trees.count);
    for (size_t i = 0; i < list.trees.count; i++) {
        const Tree *tree = list.trees.items[i];
        put_word(ctx, &words, tree->width);
        for (size_t k = 0; k < tree->width; k++) {
            put_word(ctx, &words, tree_list_position(&list, tree->children[k].tree));
            put_number(ctx, &words, tree->children[k].count);
        }
    }
    put_word(ctx, &words, system->count);
    for (size_t i = 0; i < system->count; i++) {
        const Term term = system->terms[i];
        put_number(ctx, &words, term.length);
        put_number(ctx, &words, term.count);
        put_word(ctx, &words, term.necklace->period);
        for (size_t k = 0; k < term.necklace->period; k++) {
            put_word(ctx, &words, tree_list_position(&list, term.necklace->trees[k]));
        }
    }
    child_reply(ctx, words.items, words.count * sizeof *words.items);
    vector_free(ctx, &words);
    tree_list_free(ctx, &list);
}

static Num take_number(Context *ctx, const mp_limb_t **words) {
    const uint64_t word = *(*words)++;
    if (word % 2) {
        return (Num){.word = (int64_t)word};
    }
    mpz_t value;
    *words += word / 2;
    return num_from_mpz(ctx, mpz_roinit_n(value, *words - word / 2, (mp_size_t)(word / 2)));
}

const System *replied_system(Context *ctx, Bytes *reply) {
    const mp_limb_t *words = (const mp_limb_t *)reply->items;
    const size_t count = *words++;
    const Tree **trees = NEW_ARRAY(ctx, const Tree *, count);
    VECTOR(Branch) children = {0};
    for (size_t i = 0; i < count; i++) {
        children.count = 0;
        for (size_t width = *words++; width--;) {
            const Tree *child = trees[*words++];
            vector_push(ctx, &children, (Branch){child, take_number(ctx, &words)});
        }
        trees[i] = tree_from_sorted(ctx, (Branches){children.items, children.count});
    }
    Bag terms = {0};
    VECTOR(const Tree *) sides = {0};
    for (size_t left = *words++; left--;) {
        const Num length = take_number(ctx, &words);
        const Num copies = take_number(ctx, &words);
        sides.count = 0;
        for (size_t period = *words++; period--;) {
            vector_push(ctx, &sides, trees[*words++]);
        }
        bag_add(ctx, &terms,
                (Term){length, spine_of_sides(ctx, sides.items, sides.count).necklace, copies});
    }
    vector_free(ctx, &sides);
    vector_free(ctx, &children);
    scratch_free(ctx, trees);
    vector_free(ctx, reply);
    return bag_finish(ctx, &terms);
}
