/* Asks FLINT, through worker/polynomials.c, for all but a polynomial of degree 1. */
#include "algebraic/polynomials.h"

#include "base/sort.h"
#include "jobs/worker.h"
#include "numbers/orders.h"
#include "numbers/transfer.h"

const NumList *unpack_coefficients(Context *ctx, Packet *packet) {
    NumVector coefficients = {0};
    for (size_t left = unpack_count(ctx, packet); left--;) {
        vector_push(ctx, &coefficients, unpack_number(ctx, packet));
    }
    return num_list_finish(ctx, &coefficients);
}

static void pack_coefficients(Context *ctx, Packet *packet, const NumList *polynomial, Num prime) {
    pack_word(ctx, packet, polynomial->count);
    for (size_t i = 0; i < polynomial->count; i++) {
        pack_number(ctx, packet, num_modulo(ctx, polynomial->items[i], prime));
    }
}

static Packet request_about(Context *ctx, const NumList *polynomial, Num prime) {
    Packet request = {0};
    pack_number(ctx, &request, prime);
    pack_coefficients(ctx, &request, polynomial, prime);
    return request;
}

typedef struct {
    Element element;
    const NumList *polynomial, *irreducible;
    Num prime;
} Residue;

static bool power_is_one(Context *ctx, const Element *self, Num exponent) {
    const Residue *residue = (const Residue *)self;
    Packet request = request_about(ctx, residue->irreducible, residue->prime);
    pack_coefficients(ctx, &request, residue->polynomial, residue->prime);
    pack_number(ctx, &request, exponent);
    Packet reply = run_job(ctx, JOB_POWER_IS_ONE, "FLINT", &request);
    const bool is_one = unpack_word(ctx, &reply);
    packet_free(ctx, &reply);
    return is_one;
}

Num order_modulo_irreducible(Context *ctx, const NumList *polynomial, const NumList *irreducible,
                             Num prime) {
    const Residue residue = {{power_is_one}, polynomial, irreducible, prime};
    return order_in_field(ctx, &residue.element, prime, irreducible->count - 1);
}

static Num order_of_x(Context *ctx, const NumList *irreducible, Num prime) {
    if (irreducible->count > 2) {
        const NumList *x = num_list(ctx, (const Num[]){ZERO, ONE}, 2);
        return order_modulo_irreducible(ctx, x, irreducible, prime);
    }
    const Num root = num_modulo(ctx, num_negate(ctx, irreducible->items[0]), prime);
    return num_is_zero(root) ? ZERO : order_modulo_prime(ctx, root, prime);
}

static int by_order(Context *ctx, const Irreducible *a, const Irreducible *b) {
    (void)ctx;
    return num_compare(a->order, b->order);
}

DEFINE_SORT(sort_irreducibles, Irreducible, by_order)

Irreducibles irreducibles_of(Context *ctx, const NumList *polynomial, Num prime) {
    Irreducibles factors = {0};
    if (polynomial->count == 2) {
        vector_push(ctx, &factors, (Irreducible){polynomial, 1, ZERO});
    } else if (polynomial->count > 2) {
        Packet request = request_about(ctx, polynomial, prime);
        Packet reply = run_job(ctx, JOB_IRREDUCIBLES, "FLINT", &request);
        while (packet_has_more(&reply)) {
            const uint64_t multiplicity = unpack_word(ctx, &reply);
            vector_push(ctx, &factors,
                        (Irreducible){unpack_coefficients(ctx, &reply), multiplicity, ZERO});
        }
        packet_free(ctx, &reply);
    }
    for (size_t i = 0; i < factors.count; i++) {
        report_progress(ctx, "finding the order of factor", i + 1, factors.count);
        factors.items[i].order = order_of_x(ctx, factors.items[i].coefficients, prime);
    }
    sort_irreducibles(ctx, factors.items, factors.count);
    return factors;
}
