/* Bounds an unknown by factoring. Write the equation of sizes as F = c, where F has no constant
 * term.
 *
 * If c is not 0, each factor of F takes a value that divides c. So an unknown that is in every
 * term is at most |c|. With two unknowns and a proper factor G of F, each divisor d of c, of
 * either sign, gives the pair of equations G = d and F = c. Their resultant is a polynomial in
 * one unknown, whose roots bound it unless it is 0. For x^2 - y^2 = 3, that leaves y = 1.
 *
 * If c is 0, some irreducible factor vanishes. One whose terms all have the same degree, 2 or
 * more, would have a linear factor if it vanished anywhere but at (0, 0). That settles x^2 =
 * 2y^2. The factors and resultants are FLINT's, in worker/eliminating.c.
 *
 * Terms and proofs are in docs/algorithms-images.md#factors. */
#include "solve/differences/factored_sizes.h"

#include "base/memo.h"
#include "jobs/worker.h"
#include "numbers/transfer.h"
#include "solve/integer/roots.h"

/* Beyond these, factoring and eliminating take too long for what may be no use. */
enum { MOST_DEGREE = 16, MOST_BITS = 40, MOST_DIVISORS = 256 };

static Packet request_for(Context *ctx, const Polynomial *sizes, const Text *const names[2]) {
    const Num constant = num_negate(ctx, polynomial_constant_term(ctx, sizes)->size);
    const Num amount = num_absolute(ctx, constant);
    const NumList *divisors = num_is_zero(amount) ? NULL : divisors_up_to(ctx, amount, amount);
    Packet request = {0};
    if (divisors && divisors->count > MOST_DIVISORS) {
        return request;
    }
    pack_number(ctx, &request, constant);
    pack_word(ctx, &request, sizes->count - (divisors != NULL));
    for (size_t i = 0; i < sizes->count && sizes->summands[i].monomial->count; i++) {
        pack_number(ctx, &request, sizes->summands[i].coefficient->size);
        for (size_t u = 0; u < 2; u++) {
            const Num exponent = monomial_exponent(sizes->summands[i].monomial, names[u]);
            pack_word(ctx, &request, (uint64_t)num_small(exponent));
        }
    }
    for (size_t i = 0; divisors && i < divisors->count; i++) {
        pack_number(ctx, &request, divisors->items[i]);
    }
    return request;
}

/* The greatest natural root of any of the polynomials in the reply, or 0. */
static Num greatest_root(Context *ctx, Packet *reply) {
    Num greatest = ZERO;
    IntegerPolynomial polynomial = {0};
    while (packet_has_more(reply)) {
        polynomial.count = 0;
        for (size_t degree = unpack_count(ctx, reply); degree--;) {
            const IntegerTerm term = {NUM(degree), unpack_number(ctx, reply)};
            if (!num_is_zero(term.coefficient)) {
                vector_push(ctx, &polynomial, term);
            }
        }
        check_packet(ctx, polynomial.count > 0);
        const NumList *roots = natural_roots(ctx, &polynomial);
        greatest = roots->count ? num_max(greatest, roots->items[roots->count - 1]) : greatest;
    }
    vector_free(ctx, &polynomial);
    return greatest;
}

/* A bound on the first unknown, as the system of so many fixed points, or NULL. It is kept in
 * the memo, since each turn of a search asks for it again. */
static const System *most_of_first(Context *ctx, const Polynomial *sizes,
                                   const Text *const names[2]) {
    static const Recurrence eliminating = {NULL};
    const MemoKey key = {&eliminating, MEMO_OBJECT(sizes), MEMO_OBJECT(names[0])};
    const Object *known;
    if (memo_find(ctx, key, &known)) {
        return (const System *)known;
    }
    Packet request = request_for(ctx, sizes, names);
    const System *most = NULL;
    if (request.words.count) {
        Packet reply = run_job(ctx, JOB_ELIMINATING, "FLINT", &request);
        most = unpack_word(ctx, &reply) ? system_natural(ctx, greatest_root(ctx, &reply)) : NULL;
        packet_free(ctx, &reply);
    }
    memo_store(ctx, key, (const Object *)most);
    return most;
}

static bool is_in_every_term(const Polynomial *sizes, const Text *name) {
    size_t i = 0;
    while (i + 1 < sizes->count &&
           !num_is_zero(monomial_exponent(sizes->summands[i].monomial, name))) {
        i++;
    }
    return i + 1 == sizes->count && !sizes->summands[i].monomial->count;
}

/* Of degree 1 in one unknown, F can have only a factor in the other alone, and that other unknown
 * is then nearly always in every term. Leaving those out spares most equations a worker. */
static bool may_have_factors(const Polynomial *sizes, const NameVector *names) {
    return num_less(ONE, polynomial_degree_in(sizes, names->items[0])) &&
           num_less(ONE, polynomial_degree_in(sizes, names->items[1]));
}

bool bound_by_factors(Context *ctx, const Polynomial *sizes, SizeBound *bound) {
    NameVector names = {0};
    polynomial_unknowns(ctx, sizes, &names);
    const Num constant = num_absolute(ctx, polynomial_constant_term(ctx, sizes)->size);
    const bool is_in_reach = names.count == 2 && may_have_factors(sizes, &names) &&
                             !num_less(NUM(MOST_DEGREE), polynomial_degree(sizes)) &&
                             num_bits(constant) <= MOST_BITS;
    const Text *best = NULL;
    Num least = ZERO;
    for (size_t u = 0; u < names.count; u++) {
        const System *most =
            is_in_reach
                ? most_of_first(ctx, sizes, (const Text *[]){names.items[u], names.items[!u]})
                : NULL;
        most =
            !most && is_in_every_term(sizes, names.items[u]) ? system_natural(ctx, constant) : most;
        if (most && (!best || num_less(most->size, least))) {
            best = names.items[u];
            least = most->size;
        }
    }
    vector_free(ctx, &names);
    if (best) {
        *bound = (SizeBound){{0}, least};
        vector_push(ctx, &bound->unknowns, best);
    }
    return best != NULL;
}
