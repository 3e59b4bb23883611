/* Polynomials. A request about one modulo a prime begins with the prime, a count, and so many
 * coefficients, the constant first. */
#include "worker/flint.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fq.h>

typedef struct {
    fmpz_mod_ctx_t field;
    fmpz_mod_poly_t polynomial;
    fmpz_t number; /* room for one */
} Given;

static void unpack_polynomial(Context *ctx, Given *given, Packet *request, fmpz_mod_poly_t into) {
    for (slong i = 0, count = (slong)unpack_count(ctx, request); i < count; i++) {
        unpack_fmpz(ctx, request, given->number);
        fmpz_mod_poly_set_coeff_fmpz(into, i, given->number, given->field);
    }
}

static void pack_polynomial(Context *ctx, Packet *reply, const fmpz_mod_poly_struct *polynomial) {
    pack_word(ctx, reply, (uint64_t)polynomial->length);
    for (slong i = 0; i < polynomial->length; i++) {
        pack_fmpz(ctx, reply, polynomial->coeffs + i);
    }
}

/* It reads only the prime, which it leaves in `number`. */
static void given_open(Context *ctx, Given *given, Packet *request) {
    fmpz_init(given->number);
    unpack_fmpz(ctx, request, given->number);
    fmpz_mod_ctx_init(given->field, given->number);
    fmpz_mod_poly_init(given->polynomial, given->field);
}

static void given_close(Given *given) {
    fmpz_mod_poly_clear(given->polynomial, given->field);
    fmpz_mod_ctx_clear(given->field);
    fmpz_clear(given->number);
}

/* The reply has the multiplicity of each irreducible factor, and then that factor. */
void irreducibles_job(Context *ctx, Errand *errand) {
    Given given;
    given_open(ctx, &given, &errand->request);
    unpack_polynomial(ctx, &given, &errand->request, given.polynomial);
    fmpz_mod_poly_factor_t factors;
    fmpz_mod_poly_factor_init(factors, given.field);
    fmpz_mod_poly_factor(factors, given.polynomial, given.field);
    for (slong i = 0; i < factors->num; i++) {
        pack_word(ctx, &errand->reply, (uint64_t)factors->exp[i]);
        pack_polynomial(ctx, &errand->reply, factors->poly + i);
    }
    fmpz_mod_poly_factor_clear(factors, given.field);
    given_close(&given);
}

/* The request goes on with a shorter polynomial and an exponent. The reply is whether that power is
 * 1 modulo the first, whose degree is at least 2. */
void power_is_one_job(Context *ctx, Errand *errand) {
    Given given;
    given_open(ctx, &given, &errand->request);
    unpack_polynomial(ctx, &given, &errand->request, given.polynomial);
    const slong length = given.polynomial->length;
    fmpz_mod_poly_t inverse;
    fmpz_mod_poly_t power;
    fmpz_mod_poly_init(inverse, given.field);
    fmpz_mod_poly_init(power, given.field);
    fmpz_mod_poly_reverse(power, given.polynomial, length, given.field);
    fmpz_mod_poly_inv_series(inverse, power, length, given.field);
    fmpz_mod_poly_zero(power, given.field);
    unpack_polynomial(ctx, &given, &errand->request, power);
    unpack_fmpz(ctx, &errand->request, given.number);
    if (fmpz_mod_poly_is_gen(power, given.field)) {
        fmpz_mod_poly_powmod_x_fmpz_preinv(power, given.number, given.polynomial, inverse,
                                           given.field);
    } else {
        fmpz_mod_poly_powmod_fmpz_binexp_preinv(power, power, given.number, given.polynomial,
                                                inverse, given.field);
    }
    pack_word(ctx, &errand->reply, fmpz_mod_poly_is_one(power, given.field) != 0);
    fmpz_mod_poly_clear(power, given.field);
    fmpz_mod_poly_clear(inverse, given.field);
    given_close(&given);
}

/* Counts through the monic polynomials of the degree, with the constant as the lowest digit. */
static void find_least_irreducible(Given *given, slong degree) {
    fmpz_mod_poly_set_coeff_ui(given->polynomial, degree, 1, given->field);
    do {
        fmpz *digit = given->polynomial->coeffs;
        do {
            fmpz_add_ui(digit, digit, 1);
            fmpz_mod(digit, digit, given->number);
        } while (fmpz_is_zero(digit++));
    } while (!fmpz_mod_poly_is_irreducible(given->polynomial, given->field));
}

/* The request is a prime and a degree, and the reply is as field_polynomial() says. */
void field_job(Context *ctx, Errand *errand) {
    Given given;
    given_open(ctx, &given, &errand->request);
    const slong degree = (slong)unpack_word(ctx, &errand->request);
    fq_ctx_t field;
    if (_fq_ctx_init_conway(field, given.number, degree, "a")) {
        pack_polynomial(ctx, &errand->reply, fq_ctx_modulus(field));
        fq_ctx_clear(field);
    } else {
        find_least_irreducible(&given, degree);
        pack_polynomial(ctx, &errand->reply, given.polynomial);
    }
    given_close(&given);
}

/* The request is just coefficients. The reply has the value at 1 of each irreducible factor over
 * the integers, other than the constants. */
void factors_at_one_job(Context *ctx, Errand *errand) {
    fmpz_t number;
    fmpz_t one;
    fmpz_poly_t polynomial;
    fmpz_poly_factor_t factors;
    fmpz_init(number);
    fmpz_init_set_ui(one, 1);
    fmpz_poly_init(polynomial);
    fmpz_poly_factor_init(factors);
    for (slong i = 0; packet_has_more(&errand->request); i++) {
        unpack_fmpz(ctx, &errand->request, number);
        fmpz_poly_set_coeff_fmpz(polynomial, i, number);
    }
    fmpz_poly_factor(factors, polynomial);
    for (slong i = 0; i < factors->num; i++) {
        fmpz_poly_evaluate_fmpz(number, factors->p + i, one);
        pack_fmpz(ctx, &errand->reply, number);
    }
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(polynomial);
    fmpz_clear(one);
    fmpz_clear(number);
}
