/* Square matrices modulo a power of a prime. Each request begins with the prime, its exponent, the
 * number of rows, and the entries. */
#include "worker/flint.h"

#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>

typedef struct {
    fmpz_t prime, modulus;
    uint64_t exponent;
    slong size;
    fmpz_mat_t matrix;
} Given;

static void given_open(Context *ctx, Given *given, Packet *request) {
    fmpz_init(given->prime);
    fmpz_init(given->modulus);
    unpack_fmpz(ctx, request, given->prime);
    given->exponent = unpack_word(ctx, request);
    fmpz_pow_ui(given->modulus, given->prime, given->exponent);
    const slong size = given->size = (slong)unpack_count(ctx, request);
    fmpz_mat_init(given->matrix, size, size);
    for (slong i = 0; i < size * size; i++) {
        unpack_fmpz(ctx, request, fmpz_mat_entry(given->matrix, i / size, i % size));
    }
}

static void given_close(Given *given) {
    fmpz_mat_clear(given->matrix);
    fmpz_clear(given->modulus);
    fmpz_clear(given->prime);
}

/* The reply is the characteristic polynomial, as in polynomials.c. It is right modulo the prime. */
void characteristic_job(Context *ctx, Errand *errand) {
    Given given;
    given_open(ctx, &given, &errand->request);
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    if (fmpz_abs_fits_ui(given.prime)) {
        nmod_mat_t matrix;
        nmod_poly_t residues;
        nmod_mat_init(matrix, given.size, given.size, fmpz_get_ui(given.prime));
        nmod_poly_init(residues, fmpz_get_ui(given.prime));
        fmpz_mat_get_nmod_mat(matrix, given.matrix);
        nmod_mat_charpoly(residues, matrix);
        fmpz_poly_set_nmod_poly_unsigned(polynomial, residues);
        nmod_poly_clear(residues);
        nmod_mat_clear(matrix);
    } else {
        fmpz_mat_charpoly(polynomial, given.matrix);
    }
    pack_word(ctx, &errand->reply, (uint64_t)polynomial->length);
    for (slong k = 0; k < polynomial->length; k++) {
        pack_fmpz(ctx, &errand->reply, polynomial->coeffs + k);
    }
    fmpz_poly_clear(polynomial);
    given_close(&given);
}

static void multiply_by(const Given *given, fmpz_mat_t product, const fmpz_mat_t factor) {
    fmpz_mat_t whole;
    fmpz_mat_init(whole, given->size, given->size);
    fmpz_mat_mul(whole, product, factor);
    fmpz_mat_scalar_mod_fmpz(product, whole, given->modulus);
    fmpz_mat_clear(whole);
}

static void raise_to(const Given *given, fmpz_mat_t power, const fmpz_t exponent) {
    fmpz_mat_t base;
    fmpz_mat_init_set(base, power);
    for (ulong bit = fmpz_bits(exponent) - 1; bit--;) {
        multiply_by(given, power, power);
        if (fmpz_tstbit(exponent, bit)) {
            multiply_by(given, power, base);
        }
    }
    fmpz_mat_clear(base);
}

/* Of the matrix less `shift`, as a power of the prime. In Howell's form the rows span a product of
 * cyclic groups, one for the first entry of each. */
static uint64_t kernel_of(const Given *given, const fmpz_mat_t matrix, ulong shift) {
    fmpz_mat_t form;
    fmpz_mat_init_set(form, matrix);
    for (slong i = 0; i < given->size; i++) {
        fmpz_sub_ui(fmpz_mat_entry(form, i, i), fmpz_mat_entry(form, i, i), shift);
    }
    fmpz_mat_scalar_mod_fmpz(form, form, given->modulus);
    const slong rows = fmpz_mat_howell_form_mod(form, given->modulus);
    uint64_t kernel = (uint64_t)(given->size - rows) * given->exponent;
    for (slong i = 0, column = 0; i < rows; i++) {
        while (fmpz_is_zero(fmpz_mat_entry(form, i, column))) {
            column++;
        }
        fmpz *first = fmpz_mat_entry(form, i, column);
        kernel += (uint64_t)fmpz_remove(first, first, given->prime);
    }
    fmpz_mat_clear(form);
    return kernel;
}

/* The request goes on with the order and the total of a Chain, and the reply is its kernels. See
 * algebraic/linear_map.h. */
void kernels_job(Context *ctx, Errand *errand) {
    Given given;
    given_open(ctx, &given, &errand->request);
    fmpz_t order;
    fmpz_init(order);
    unpack_fmpz(ctx, &errand->request, order);
    const uint64_t total = unpack_word(ctx, &errand->request);
    const bool is_nilpotent = fmpz_is_zero(order);
    fmpz_mat_t power;
    fmpz_mat_init_set(power, given.matrix);
    for (uint64_t last = 0, gain = 0; last < total && !(is_nilpotent && gain == 1); last += gain) {
        tick_by(ctx, (size_t)(given.size * given.size));
        if (!is_nilpotent) {
            raise_to(&given, power, last ? given.prime : order);
        } else if (last) {
            multiply_by(&given, power, given.matrix);
        }
        gain = kernel_of(&given, power, !is_nilpotent) - last;
        pack_word(ctx, &errand->reply, last + gain);
    }
    fmpz_mat_clear(power);
    fmpz_clear(order);
    given_close(&given);
}
