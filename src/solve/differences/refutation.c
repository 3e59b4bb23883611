/* Looks for an image (semiring/images.h) in which the equations plainly have no solution, the
 * cheapest images first.
 *
 * An image in numbers is a set of equations in naturals. It is refuted if the gcd of the other
 * coefficients does not divide a constant term, if there is one unknown and no natural root, if
 * a short search through boxes (size_vectors.h) ends with nothing, or if no residues solve it
 * modulo a small number. An image in sums of cycles is refuted by its copies modulo a small
 * number (residues.h).
 *
 * Each test is a proof when it succeeds, and says nothing when it fails. The lists of depths,
 * lengths and moduli are short, to keep this quick.
 *
 * Terms and proofs are in docs/algorithms-images.md#the-maps. */
#include "solve/differences/refutation.h"

#include "solve/differences/size_vectors.h"

enum {
    MOST_OF_A_SORT = 32, /* of the images that are numbers, so that this stays a quick look */
    MOST_BOXES = 256
};

typedef struct {
    SizeHunt hunt;
    bool has_found;
} FirstHunt;

static bool stop_at_first(Context *ctx, SizeHunt *hunt, const Num *sizes) {
    (void)ctx;
    (void)sizes;
    ((FirstHunt *)hunt)->has_found = true;
    return false;
}

/* What one equation shows by itself. `modulus` receives one that shows it, or 0. */
static bool plainly_fails(Context *ctx, const Polynomial *natural, bool has_one_unknown,
                          Num *modulus) {
    Num common = ZERO;
    for (size_t i = 0; i < natural->count && natural->summands[i].monomial->count; i++) {
        common = num_gcd(ctx, common, natural->summands[i].coefficient->size);
    }
    const bool divides = num_divides(ctx, common, polynomial_constant_term(ctx, natural)->size);
    *modulus = divides ? ZERO : common;
    const NumList *roots = divides && has_one_unknown ? vanishing_sizes(ctx, natural) : NULL;
    return !divides || (roots && !roots->count);
}

/* `nonzero` may be NULL. */
static bool has_no_naturals(Context *ctx, const Differences *naturals, const NameVector *nonzero,
                            Num *modulus) {
    static const int64_t moduli[] = {2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17};
    NameVector unknowns = differences_unknowns(ctx, naturals);
    bool has_none = false;
    for (size_t e = 0; !has_none && e < naturals->count; e++) {
        has_none = plainly_fails(ctx, naturals->items[e], unknowns.count == 1, modulus);
    }
    Num *least = NEW_ARRAY(ctx, Num, unknowns.count);
    for (size_t u = 0; u < unknowns.count; u++) {
        least[u] = NUM(nonzero && names_have(nonzero, unknowns.items[u]));
    }
    FirstHunt first = {
        {stop_at_first, naturals, unknowns.items, unknowns.count, MOST_BOXES, .least = least},
        false};
    has_none = has_none || (num_less(differences_degree(naturals), NUM(MOST_DEGREE_IN_BOXES)) &&
                            each_size_vector(ctx, &first.hunt));
    for (size_t i = 0; !has_none && !first.has_found && i < COUNT_OF(moduli); i++) {
        *modulus = NUM(moduli[i]);
        has_none = fails_modulo(ctx, naturals, (Residues){1, moduli[i]});
    }
    scratch_free(ctx, least);
    vector_free(ctx, &unknowns);
    return has_none;
}

static bool is_refuted_by(Context *ctx, Suspect suspect, Image image, Refutation *refutation) {
    Differences naturals = differences_image(ctx, suspect.differences, image);
    Num modulus = ZERO;
    const bool refuted = has_no_naturals(
        ctx, &naturals, keeps_every_component(image) ? suspect.nonzero : NULL, &modulus);
    *refutation = (Refutation){image, ZERO, modulus};
    vector_free(ctx, &naturals);
    return refuted;
}

/* The lengths of the coefficients, and the small divisors of their lcm. */
static const NumList *lengths_to_try(Context *ctx, const Differences *differences) {
    const NumList *lists[] = {
        differences_lengths(ctx, differences),
        divisors_up_to(ctx, common_length(ctx, differences), NUM(MOST_OF_A_SORT))};
    NumVector lengths = {0};
    for (size_t which = 0; which < COUNT_OF(lists); which++) {
        for (size_t i = 0; i < MIN(lists[which]->count, MOST_OF_A_SORT); i++) {
            vector_push(ctx, &lengths, lists[which]->items[i]);
        }
    }
    return distinct_numbers(ctx, &lengths);
}

bool refute_by_numbers(Context *ctx, Suspect suspect, Refutation *refutation) {
    const uint32_t depth = MIN(differences_depth(suspect.differences), MOST_OF_A_SORT);
    bool refuted = is_refuted_by(ctx, suspect, SIZE_IMAGE, refutation);
    for (uint32_t k = 0; !refuted && k < depth; k++) {
        refuted =
            is_refuted_by(ctx, suspect, image_by(MAP_WITHIN, NUM(k)), refutation) ||
            is_refuted_by(ctx, suspect, image_then(image_by(MAP_SHALLOW, NUM(k)), MAP_SIZE, ZERO),
                          refutation);
    }
    const NumList *lengths = refuted ? NULL : lengths_to_try(ctx, suspect.differences);
    for (size_t i = 0; !refuted && i < lengths->count; i++) {
        const Num d = lengths->items[i];
        refuted = is_refuted_by(ctx, suspect, image_by(MAP_MARK, d), refutation) ||
                  (depth && is_refuted_by(ctx, suspect,
                                          image_then(image_by(MAP_DIVIDING, d), MAP_SIZE, ZERO),
                                          refutation));
    }
    return refuted;
}

static bool refute_by_copies(Context *ctx, Suspect suspect, Refutation *refutation) {
    static const int64_t moduli[] = {2, 3, 4, 5, 8, 9};
    static const int64_t multiples[] = {2, 3, 4, 5, 6, 7, 8, 9, 12};
    const Image images[] = {CYCLES_IMAGE, image_by(MAP_SHALLOW, ZERO)};
    const Num common = common_length(ctx, suspect.differences);
    bool refuted = false;
    for (size_t i = 0; !refuted && i < (differences_depth(suspect.differences) ? 2 : 1); i++) {
        Differences bare = differences_image(ctx, suspect.differences, images[i]);
        for (size_t k = 0; !refuted && k < COUNT_OF(moduli) * COUNT_OF(multiples); k++) {
            const Residues residues = {multiples[k % COUNT_OF(multiples)],
                                       moduli[k / COUNT_OF(multiples)]};
            *refutation = (Refutation){images[i], NUM(residues.multiple), NUM(residues.modulus)};
            refuted = num_divides(ctx, NUM(residues.multiple), common) &&
                      fails_modulo(ctx, &bare, residues);
        }
        vector_free(ctx, &bare);
    }
    return refuted;
}

bool refute_with_effort(Context *ctx, Suspect suspect, Refutation *refutation) {
    enum { MOST_MEETING = 6 };
    bool refuted = false;
    for (int64_t k = 2; !refuted && k <= MOST_MEETING && differences_depth(suspect.differences);
         k++) {
        refuted = is_refuted_by(ctx, suspect, image_by(MAP_MEETINGS, NUM(k)), refutation);
    }
    return refuted || refute_by_copies(ctx, suspect, refutation);
}

/* Adds the image unless it gives the same equations as an earlier one. The first call only
 * records the equations themselves. Two keys that collide would lose an image, which can cost a
 * refutation but cannot make a false one. */
static void add_if_new(Context *ctx, const Differences *differences, Image image, Index *seen,
                       Images *images) {
    uint64_t key = 0;
    for (size_t e = 0; e < differences->count; e++) {
        key = hash_mix(key, KEY_OF(polynomial_image(ctx, differences->items[e], image)));
    }
    const size_t known = seen->count;
    if (index_add(ctx, seen, key) == known && known) {
        vector_push(ctx, images, image);
    }
}

Images simpler_images(Context *ctx, const Differences *differences) {
    enum { MOST_DEPTHS = 3, MOST_LENGTHS = 6 };
    Images images = {0};
    Index seen = {0};
    add_if_new(ctx, differences, image_by(MAP_IDENTITY, ZERO), &seen, &images);
    for (uint32_t k = 0; k < MIN(differences_depth(differences), MOST_DEPTHS); k++) {
        add_if_new(ctx, differences, image_by(MAP_SHALLOW, NUM(k)), &seen, &images);
    }
    add_if_new(ctx, differences, CYCLES_IMAGE, &seen, &images);
    const NumList *lengths = lengths_to_try(ctx, differences);
    for (size_t i = 0; i < MIN(lengths->count, MOST_LENGTHS); i++) {
        add_if_new(ctx, differences, image_by(MAP_DIVIDING, lengths->items[i]), &seen, &images);
    }
    index_free(ctx, &seen);
    return images;
}
