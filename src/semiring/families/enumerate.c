/* Lists each system of n states once, without remembering those that were listed.
 *
 * A system is spelled as a word with one number, its level, for each state. A component is its
 * trees in the direction of motion, and a tree is its nodes in preorder. The first root of a
 * component has level 0, its other roots have 1, and any other node has its depth plus 1. So
 * C(2, {{}}, {}) + C1 is 0 2 1 0. A word is canonical when no subtree exceeds its previous
 * sibling, no component exceeds the one before, and no rotation of a component exceeds it. Each
 * system has exactly one canonical word.
 *
 * The words are made in decreasing order. The next one comes from lowering the last level that
 * can be lowered, and then repeating the previous sibling for as long as there is room, since
 * that is the greatest continuation allowed. Only the condition on rotations can then fail, and
 * a word that fails it is skipped. A word usually costs time linear in n, and at worst quadratic.
 * Only the trees in its changed part are built again.
 *
 * Terms and proofs are in docs/algorithms-trees.md#generating-systems. */
#include "semiring/families/enumerate.h"

#include "semiring/tables/table.h"

enum { COMPONENT_ROOT, CYCLE_ROOT, FIRST_TRANSIENT };

typedef struct {
    Root root;
    Family family;
    size_t length;
    uint32_t *levels;
    const Tree **trees; /* the subtree at each position */
    size_t *ends;       /* where that subtree ends */
    size_t built;       /* the word is unchanged before here since `trees` was filled */
    const Tree **sides;
    Term *terms;
} Word;

static void trace_word(const Root *root) {
    const Word *word = (const Word *)root;
    for (size_t i = 0; i < word->length; i++) {
        MARK(word->trees[i]);
    }
}

static uint32_t level_as_tree(const Word *word, size_t at) {
    return MAX(word->levels[at], CYCLE_ROOT);
}

/* Whether the component that ends before `end` is its own greatest rotation. It is known to be a
 * prefix of such a word, so it is one unless it stops between two trees of a repetition. */
static bool is_greatest_rotation(const Word *word, size_t end) {
    size_t start = end - 1;
    while (word->levels[start] != COMPONENT_ROOT) {
        start--;
    }
    size_t matched = 0; /* how much of the beginning is being repeated */
    for (size_t at = start + 1; at < end; at++) {
        const bool repeats = word->levels[at] == level_as_tree(word, start + matched);
        matched = repeats ? matched + 1 : word->levels[at] == CYCLE_ROOT;
    }
    const size_t period = end - start - matched;
    const bool last_tree_is_smaller = word->levels[start + matched] >= FIRST_TRANSIENT;
    return last_tree_is_smaller || matched % period == 0;
}

/* Moves to the greatest smaller word that differs before `end`, and returns where, or 0. */
static size_t advance(Word *word, size_t end) {
    uint32_t *levels = word->levels;
    size_t at = end;
    while (--at) {
        if (levels[at] > (word->family == FAMILY_TREES ? FIRST_TRANSIENT : CYCLE_ROOT) ||
            (levels[at] == CYCLE_ROOT && !is_connected_family(word->family) &&
             is_greatest_rotation(word, at))) {
            break;
        }
    }
    if (!at) {
        return 0;
    }
    const uint32_t level = --levels[at];
    const uint32_t sought = level >= FIRST_TRANSIENT ? level : COMPONENT_ROOT;
    size_t sibling = at - 1;
    while (levels[sibling] != sought) {
        sibling--;
    }
    for (size_t i = at + 1; i < word->length; i++) {
        levels[i] = levels[i - (at - sibling)];
    }
    word->built = MIN(word->built, at);
    return at;
}

static void build_trees(Context *ctx, Word *word) {
    for (size_t at = word->length; at--;) {
        if (word->ends[at] < word->built) {
            continue;
        }
        Forest children;
        forest_init(&children);
        size_t end = at + 1;
        for (; end < word->length && word->levels[end] > level_as_tree(word, at);
             end = word->ends[end]) {
            forest_add(ctx, &children, word->trees[end], ONE);
        }
        word->trees[at] = forest_finish(ctx, &children);
        word->ends[at] = end;
    }
    word->built = word->length;
}

static const System *build_system(Context *ctx, Word *word) {
    build_trees(ctx, word);
    size_t components = 0;
    for (size_t at = 0; at < word->length;) {
        size_t length = 0;
        do {
            word->sides[length++] = word->trees[at];
            at = word->ends[at];
        } while (at < word->length && word->levels[at] == CYCLE_ROOT);
        const Necklace *necklace = spine_of_sides(ctx, word->sides, length).necklace;
        word->terms[components++] = (Term){NUM(length), necklace, ONE};
    }
    const System *system = system_from_terms(ctx, word->terms, components);
    ASSUME(num_equal(system->size, NUM(word->length)));
    return system;
}

/* Words that agree on this many levels go to one share, and the other shares skip them all. */
static size_t shared_prefix(Family family, size_t length) {
    enum { SKIPPED_LEVELS = 6 };
    if (family == FAMILY_PERMUTATIONS) {
        return length - length / 3;
    }
    return length - MIN(length / 3, SKIPPED_LEVELS);
}

static bool visit_words(Context *ctx, Word *word, Shard shard, SystemVisitor *visitor) {
    const size_t prefix = shared_prefix(word->family, word->length);
    Region region = region_open(ctx);
    for (uint64_t group = 0;;) {
        tick_by(ctx, word->length);
        const bool ours = group == shard.index;
        if (ours && is_greatest_rotation(word, word->length)) {
            region_reclaim(ctx, &region);
            if (!visitor->visit(ctx, visitor, build_system(ctx, word))) {
                return false;
            }
        }
        const size_t changed = advance(word, ours ? word->length : prefix);
        if (!changed) {
            return true;
        }
        if (changed < prefix && ++group == shard.count) {
            group = 0;
        }
    }
}

bool each_system(Context *ctx, Family family, Num states, Shard shard, SystemVisitor *visitor) {
    enum { BYTES_PER_STATE = 128 };
    const size_t length = require_states(ctx, states, BYTES_PER_STATE);
    if (length == 0) {
        return is_connected_family(family) || shard.index != 0 ||
               visitor->visit(ctx, visitor, system_natural(ctx, ZERO));
    }
    Word word = {.family = family,
                 .length = length,
                 .levels = NEW_ZEROED(ctx, uint32_t, length),
                 .trees = NEW_ZEROED(ctx, const Tree *, length),
                 .ends = NEW_ZEROED(ctx, size_t, length),
                 .sides = NEW_ARRAY(ctx, const Tree *, length),
                 .terms = NEW_ARRAY(ctx, Term, length)};
    for (size_t i = 1; i < length; i++) {
        word.levels[i] = family == FAMILY_PERMUTATIONS ? CYCLE_ROOT : (uint32_t)i + 1;
    }
    root_push(ctx, &word.root, trace_word);
    const bool finished = visit_words(ctx, &word, shard, visitor);
    root_pop(ctx, &word.root);
    scratch_free(ctx, word.terms);
    scratch_free(ctx, word.sides);
    scratch_free(ctx, word.ends);
    scratch_free(ctx, word.trees);
    scratch_free(ctx, word.levels);
    return finished;
}
