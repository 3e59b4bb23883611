/* Lists the solutions in naturals of polynomial equations, by increasing sum, with branch and
 * bound.
 *
 * A box gives each unknown a range, which may have no upper end. The positive terms of an
 * equation grow with every unknown, and so do its negative terms. If either sort, at the box's
 * greatest corner, falls short of the other at its least corner, the box has no solution and is
 * dropped. Any other box is split in two: a finite range in the middle, and an endless one at
 * twice its start. A single point that is not dropped is a solution.
 *
 * The boxes wait in a heap, by the sum of their least corner, which gives the order. A stretch
 * that the corners rule out is crossed in about as many steps as its length has digits. The
 * search may never end, but if it runs out of boxes it has proved that there are no more
 * solutions.
 *
 * Terms and proofs are in docs/algorithms-images.md#boxes. */
#include "solve/differences/size_vectors.h"

#include <string.h>

#define ENDLESS NUM(-1)

/* A box is the sum of its least corner, that corner, and the opposite one. */
typedef struct {
    Root root;
    const SizeHunt *hunt;
    size_t width;
    NumVector numbers; /* the box in hand, then the others as a heap */
} Boxes;

static Num *box_at(const Boxes *boxes, size_t position) {
    return boxes->numbers.items + position * boxes->width;
}

static size_t count_boxes(const Boxes *boxes) {
    return boxes->numbers.count / boxes->width - 1;
}

static void swap_boxes(const Boxes *boxes, size_t a, size_t b) {
    for (size_t i = 0; i < boxes->width; i++) {
        const Num kept = box_at(boxes, a)[i];
        box_at(boxes, a)[i] = box_at(boxes, b)[i];
        box_at(boxes, b)[i] = kept;
    }
}

static bool is_before(const Boxes *boxes, size_t a, size_t b) {
    return b > count_boxes(boxes) || num_less(*box_at(boxes, a), *box_at(boxes, b));
}

static Num monomial_at(Context *ctx, const SizeHunt *hunt, const Monomial *monomial,
                       const Num *corner) {
    Num product = ONE;
    bool endless = false;
    for (size_t i = 0, u = 0; i < monomial->count; i++, u = 0) {
        while (hunt->unknowns[u] != monomial->powers[i].unknown) {
            u++;
        }
        if (num_equal(corner[u], ENDLESS)) {
            endless = true;
        } else {
            product =
                num_multiply(ctx, product, num_power(ctx, corner[u], monomial->powers[i].exponent));
        }
    }
    return endless && !num_is_zero(product) ? ENDLESS : product;
}

/* Whether the terms of this sign, at their most, make up for the others at their least. */
static bool can_win(Context *ctx, const SizeHunt *hunt, const Polynomial *natural, int sign,
                    const Num *box) {
    Num sum = ZERO;
    for (size_t i = 0; i < natural->count; i++) {
        const Num weight = natural->summands[i].coefficient->size;
        const Num value = monomial_at(ctx, hunt, natural->summands[i].monomial,
                                      box + 1 + (num_sign(weight) == sign ? hunt->count : 0));
        if (num_equal(value, ENDLESS)) {
            return true;
        }
        sum = num_add_product(ctx, sum, weight, value);
    }
    return num_sign(sum) != -sign;
}

/* The box in hand, if it may hold a solution. */
static void push_box(Context *ctx, Boxes *boxes) {
    const Differences *naturals = boxes->hunt->naturals;
    for (size_t e = 0; e < naturals->count; e++) {
        if (!can_win(ctx, boxes->hunt, naturals->items[e], 1, box_at(boxes, 0)) ||
            !can_win(ctx, boxes->hunt, naturals->items[e], -1, box_at(boxes, 0))) {
            return;
        }
    }
    vector_reserve(ctx, &boxes->numbers, boxes->numbers.count + boxes->width);
    boxes->numbers.count += boxes->width;
    memcpy(box_at(boxes, count_boxes(boxes)), box_at(boxes, 0), boxes->width * sizeof(Num));
    for (size_t at = count_boxes(boxes); at > 1 && is_before(boxes, at, at / 2); at /= 2) {
        swap_boxes(boxes, at, at / 2);
    }
}

static void pop_box(Boxes *boxes) {
    swap_boxes(boxes, 0, 1);
    swap_boxes(boxes, 1, count_boxes(boxes));
    boxes->numbers.count -= boxes->width;
    for (size_t at = 1, child; 2 * at <= count_boxes(boxes); at = child) {
        child = 2 * at + !is_before(boxes, 2 * at, 2 * at + 1);
        if (!is_before(boxes, child, at)) {
            break;
        }
        swap_boxes(boxes, at, child);
    }
}

/* The endless side that starts lowest, or else the widest. NOT_FOUND for a point. */
static size_t side_to_split(Context *ctx, const Num *least, const Num *most, size_t count) {
    size_t best = NOT_FOUND;
    Num widest = ZERO;
    for (size_t u = 0; u < count; u++) {
        if (num_equal(most[u], ENDLESS)) {
            best = num_equal(widest, ENDLESS) && !num_less(least[u], least[best]) ? best : u;
            widest = ENDLESS;
        } else if (!num_equal(widest, ENDLESS) &&
                   num_less(widest, num_subtract(ctx, most[u], least[u]))) {
            best = u;
            widest = num_subtract(ctx, most[u], least[u]);
        }
    }
    return best;
}

static void split_box(Context *ctx, Boxes *boxes, size_t side) {
    const size_t low = 1 + side;
    const size_t high = low + boxes->hunt->count;
    const Num least = box_at(boxes, 0)[low];
    const Num most = box_at(boxes, 0)[high];
    const Num width =
        num_equal(most, ENDLESS) ? least : num_divide(ctx, num_subtract(ctx, most, least), NUM(2));
    box_at(boxes, 0)[high] = num_add(ctx, least, width);
    push_box(ctx, boxes);
    Num *box = box_at(boxes, 0);
    box[low] = num_add(ctx, box[high], ONE);
    box[high] = most;
    box[0] = num_add(ctx, box[0], num_add(ctx, width, ONE));
    push_box(ctx, boxes);
}

static void trace_boxes(const Root *root) {
    const Boxes *boxes = (const Boxes *)root;
    mark_numbers(boxes->numbers.items, boxes->numbers.count);
}

bool each_size_vector(Context *ctx, SizeHunt *hunt) {
    Boxes boxes = {.hunt = hunt, .width = 1 + 2 * hunt->count};
    const Num most = hunt->most ? *hunt->most : ENDLESS;
    vector_push(ctx, &boxes.numbers, ZERO);
    for (size_t i = 0; i < 2 * hunt->count; i++) {
        const Num least = hunt->least && i < hunt->count ? hunt->least[i] : ZERO;
        vector_push(ctx, &boxes.numbers, i < hunt->count ? least : most);
        boxes.numbers.items[0] = num_add(ctx, boxes.numbers.items[0], least);
    }
    root_push(ctx, &boxes.root, trace_boxes);
    push_box(ctx, &boxes);
    Region region = region_open(ctx);
    bool going = true;
    for (uint64_t turn = 1; going && count_boxes(&boxes); turn++) {
        count_steps(ctx, !hunt->most_boxes);
        region_reclaim(ctx, &region);
        pop_box(&boxes);
        const Num *box = box_at(&boxes, 0);
        if (hunt->reached) {
            *hunt->reached = MAX(*hunt->reached, num_to_double(box[0]));
        }
        const size_t side = side_to_split(ctx, box + 1, box + 1 + hunt->count, hunt->count);
        if (side != NOT_FOUND) {
            split_box(ctx, &boxes, side);
        }
        going = (side != NOT_FOUND || hunt->visit(ctx, hunt, box + 1)) && turn != hunt->most_boxes;
    }
    root_pop(ctx, &boxes.root);
    vector_free(ctx, &boxes.numbers);
    return going;
}

typedef struct {
    SizeHunt hunt;
    Root root;
    Num *greatest; /* by unknown */
} Extremes;

static void trace_extremes(const Root *root) {
    const Extremes *extremes = OWNER(Extremes, root, root);
    mark_numbers(extremes->greatest, extremes->hunt.count);
}

static bool keep_greatest(Context *ctx, SizeHunt *hunt, const Num *sizes) {
    (void)ctx;
    for (size_t u = 0; u < hunt->count; u++) {
        ((Extremes *)hunt)->greatest[u] = num_max(((Extremes *)hunt)->greatest[u], sizes[u]);
    }
    return true;
}

bool bound_by_boxes(Context *ctx, const Differences *naturals, const NameVector *unknowns, Num most,
                    SizeBound *bound) {
    enum { MOST_BOXES = 4096 };
    Extremes extremes = {{keep_greatest, naturals, unknowns->items, unknowns->count,
                          .most_boxes = MOST_BOXES, .most = num_sign(most) < 0 ? NULL : &most},
                         .greatest = NEW_ARRAY(ctx, Num, unknowns->count)};
    for (size_t u = 0; u < unknowns->count; u++) {
        extremes.greatest[u] = ZERO;
    }
    root_push(ctx, &extremes.root, trace_extremes);
    const bool ends = num_less(differences_degree(naturals), NUM(MOST_DEGREE_IN_BOXES)) &&
                      each_size_vector(ctx, &extremes.hunt);
    root_pop(ctx, &extremes.root);
    size_t best = 0;
    for (size_t u = 1; u < unknowns->count; u++) {
        best = num_less(extremes.greatest[u], extremes.greatest[best]) ? u : best;
    }
    if (ends) {
        *bound = (SizeBound){{0}, extremes.greatest[best]};
        vector_push(ctx, &bound->unknowns, unknowns->items[best]);
    }
    scratch_free(ctx, extremes.greatest);
    return ends;
}
