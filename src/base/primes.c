/* Trial division, then Pollard's rho. The lists that it gives are increasing. */
#include "base/primes.h"

#include "base/gmp_call.h"
#include "base/memo.h"
#include "base/sort.h"

enum { MOST_TRIAL_DIVISOR = 1 << 12, RHO_BATCH = 64 };

static void trace_list(const Object *self) {
    const NumList *list = (const NumList *)self;
    mark_numbers(list->items, list->count);
}

static const ObjectType list_type = {trace_list, false};

const NumList *num_list(Context *ctx, const Num *items, size_t count) {
    NumList *list = (NumList *)heap_new(ctx, &list_type, sizeof *list + count * sizeof *items);
    list->count = count;
    for (size_t i = 0; i < count; i++) {
        list->items[i] = items[i];
    }
    return list;
}

const NumList *num_list_finish(Context *ctx, NumVector *numbers) {
    const NumList *list = num_list(ctx, numbers->items, numbers->count);
    vector_free(ctx, numbers);
    return list;
}

static int compare_numbers(Context *ctx, const Num *a, const Num *b) {
    (void)ctx;
    return num_compare(*a, *b);
}

DEFINE_SORT(sort_numbers, Num, compare_numbers)

size_t sort_distinct_numbers(Context *ctx, Num *items, size_t count) {
    sort_numbers(ctx, items, count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (!kept || !num_equal(items[kept - 1], items[i])) {
            items[kept++] = items[i];
        }
    }
    return kept;
}

const NumList *distinct_numbers(Context *ctx, NumVector *numbers) {
    numbers->count = sort_distinct_numbers(ctx, numbers->items, numbers->count);
    return num_list_finish(ctx, numbers);
}

static const NumList *finish_list(Context *ctx, NumVector *numbers) {
    sort_numbers(ctx, numbers->items, numbers->count);
    return num_list_finish(ctx, numbers);
}

typedef struct {
    mpz_t slow, fast, saved, gap, product;
} Rho;

static void release_rho(void *block) {
    Rho *rho = block;
    mpz_clears(rho->slow, rho->fast, rho->saved, rho->gap, rho->product, NULL);
}

static void rho_advance(mpz_t x, unsigned long increment, mpz_srcptr n) {
    mpz_mul(x, x, x);
    mpz_add_ui(x, x, increment);
    mpz_mod(x, x, n);
}

/* Advances `count` steps, and leaves in `gap` the gcd of n with the product of their distances. */
static void rho_batch(Context *ctx, Rho *rho, unsigned long increment, mpz_srcptr n, size_t count) {
    count_steps(ctx, count);
    tick_by(ctx, count * mpz_size(n) * mpz_size(n) * 4);
    mpz_set_ui(rho->product, 1);
    for (size_t i = 0; i < count; i++) {
        rho_advance(rho->fast, increment, n);
        mpz_sub(rho->gap, rho->slow, rho->fast);
        mpz_mul(rho->product, rho->product, rho->gap);
        mpz_mod(rho->product, rho->product, n);
    }
    mpz_gcd(rho->gap, rho->product, n);
}

/* Brent's form of Pollard's rho. Leaves in `gap` a divisor other than 1, which may be n. Returns
 * roughly how many steps it took. */
static size_t rho_run(Context *ctx, Rho *rho, unsigned long increment, mpz_srcptr n) {
    mpz_set_ui(rho->fast, 2);
    for (size_t lap = RHO_BATCH;; lap *= 2) {
        mpz_set(rho->slow, rho->fast);
        for (size_t done = 0; done < lap; done += RHO_BATCH) {
            mpz_set(rho->saved, rho->fast);
            rho_batch(ctx, rho, increment, n, RHO_BATCH);
            if (mpz_cmp(rho->gap, n) == 0) {
                mpz_set(rho->fast, rho->saved);
                do {
                    rho_batch(ctx, rho, increment, n, 1);
                } while (mpz_cmp_ui(rho->gap, 1) == 0);
            }
            if (mpz_cmp_ui(rho->gap, 1) != 0) {
                return lap;
            }
        }
    }
}

static void remember_divisor(Context *ctx, mpz_srcptr divisor) {
    mpz_ptr kept = ctx->hard_divisors[ctx->hard_divisor_count % HARD_DIVISORS];
    if (ctx->hard_divisor_count++ < HARD_DIVISORS) {
        mpz_init(kept);
    }
    mpz_set(kept, divisor);
}

static bool is_proper(mpz_srcptr divisor, mpz_srcptr n) {
    return mpz_cmp_ui(divisor, 1) > 0 && mpz_cmp(divisor, n) < 0;
}

/* A proper divisor of a composite number. Searches factor many numbers with the same large primes,
 * so those that were hard to find are tried first. */
static Num some_divisor(Context *ctx, Num composite) {
    enum { LEAST_HARD_STEPS = 1 << 12 };
    NumView view;
    mpz_srcptr n = num_view(&view, composite);
    Rho *rho = scratch_guard(ctx, sizeof *rho, release_rho);
    mpz_inits(rho->slow, rho->fast, rho->saved, rho->gap, rho->product, NULL);
    for (size_t i = 0; i < MIN(ctx->hard_divisor_count, HARD_DIVISORS) && !is_proper(rho->gap, n);
         i++) {
        mpz_gcd(rho->gap, ctx->hard_divisors[i], n);
    }
    /* Every prime of n is above MOST_TRIAL_DIVISOR, which bounds the exponent of a power. */
    for (unsigned long k = 2; k <= num_bits(composite) / 12 && !is_proper(rho->gap, n); k++) {
        tick_by(ctx, mpz_size(n) * 64);
        if (!mpz_root(rho->gap, n, k)) {
            mpz_set_ui(rho->gap, 1);
        }
    }
    for (unsigned long increment = 1; !is_proper(rho->gap, n); increment++) {
        if (rho_run(ctx, rho, increment, n) >= LEAST_HARD_STEPS) {
            remember_divisor(ctx, rho->gap);
        }
    }
    const Num divisor = num_from_mpz(ctx, rho->gap);
    scratch_free(ctx, rho);
    return divisor;
}

bool is_prime(Context *ctx, Num n) {
    NumView view;
    mpz_srcptr number = num_view(&view, n);
    gmp_call(ctx, GMP_IS_PRIME, number, number, (double)num_bits(n));
    return mpz_sgn(ctx->result) != 0;
}

static void add_large_primes(Context *ctx, NumVector *primes, Num n, Num bound) {
    enum { MOST_FACTORED_BITS = 8192 };
    if (num_bits(n) > MOST_FACTORED_BITS) {
        fail(ctx, STATUS_LIMIT, "this needs the prime factors of a number that is %s",
             num_brief(n).text);
    }
    if (is_prime(ctx, n)) {
        if (!num_less(bound, n)) {
            vector_push(ctx, primes, n);
        }
        return;
    }
    const Num divisor = some_divisor(ctx, n);
    add_large_primes(ctx, primes, divisor, bound);
    add_large_primes(ctx, primes, num_divide(ctx, n, divisor), bound);
}

/* Takes every power of the divisor out of n, in logarithmically many divisions; gives the exponent.
 */
static size_t divide_out(Context *ctx, Num *n, Num divisor) {
    if (!num_divides(ctx, divisor, *n)) {
        return 0;
    }
    *n = num_divide(ctx, *n, divisor);
    const size_t exponent = 1 + 2 * divide_out(ctx, n, num_multiply(ctx, divisor, divisor));
    const bool one_more = num_divides(ctx, divisor, *n);
    *n = one_more ? num_divide(ctx, *n, divisor) : *n;
    return exponent + one_more;
}

const NumList *prime_factors(Context *ctx, Num n, Num bound) {
    NumVector primes = {0};
    int64_t trial = 2;
    for (; trial <= MOST_TRIAL_DIVISOR && !num_less(bound, NUM(trial)) &&
           !num_less(n, NUM(trial * trial));
         trial += 1 + trial % 2) {
        tick(ctx);
        for (size_t left = divide_out(ctx, &n, NUM(trial)); left; left--) {
            vector_push(ctx, &primes, NUM(trial));
        }
    }
    if (!num_is_one(n) && !num_less(bound, NUM(trial))) {
        add_large_primes(ctx, &primes, n, bound);
    }
    return finish_list(ctx, &primes);
}

static const Object *compute_divisors(Context *ctx, MemoArgument n, MemoArgument bound) {
    const NumList *primes = prime_factors(ctx, n.number, bound.number);
    NumVector divisors = {0};
    if (num_sign(bound.number) > 0) {
        vector_push(ctx, &divisors, ONE);
    }
    size_t newest = 0; /* where the multiples of the last prime power begin */
    for (size_t i = 0; i < primes->count; i++) {
        const bool repeated = i && num_equal(primes->items[i], primes->items[i - 1]);
        const size_t end = divisors.count;
        for (size_t j = repeated ? newest : 0; j < end; j++) {
            tick(ctx);
            const Num divisor = num_multiply(ctx, divisors.items[j], primes->items[i]);
            if (!num_less(bound.number, divisor)) {
                vector_push(ctx, &divisors, divisor);
            }
        }
        newest = end;
    }
    return &finish_list(ctx, &divisors)->object;
}

const NumList *divisors_up_to(Context *ctx, Num n, Num bound) {
    static const Recurrence divisors = {compute_divisors};
    const MemoKey key = {&divisors, MEMO_NUMBER(n), MEMO_NUMBER(num_min(n, bound))};
    return (const NumList *)memo_call(ctx, key);
}

/* The order modulo a prime divides one less than it. */
static Num order_modulo_prime(Context *ctx, Num a, Num prime) {
    Num order = num_subtract(ctx, prime, ONE);
    const NumList *factors = prime_factors(ctx, order, order);
    for (size_t i = 0; i < factors->count; i++) {
        const Num smaller = num_divide(ctx, order, factors->items[i]);
        order = num_is_one(num_power_modulo(ctx, a, smaller, prime)) ? smaller : order;
    }
    return order;
}

/* Modulo a power of a prime, the order is that modulo the prime times a power of it. */
Num multiplicative_order(Context *ctx, Num a, Num modulus) {
    const NumList *primes = prime_factors(ctx, modulus, modulus);
    Num total = ONE;
    for (size_t first = 0, end = 0; first < primes->count; first = end) {
        const Num prime = primes->items[first];
        while (end < primes->count && num_equal(primes->items[end], prime)) {
            end++;
        }
        const Num part = num_power(ctx, prime, NUM(end - first));
        Num order = order_modulo_prime(ctx, a, prime);
        for (Num power = num_power_modulo(ctx, a, order, part); !num_is_one(power);
             power = num_power_modulo(ctx, power, prime, part)) {
            order = num_multiply(ctx, order, prime);
        }
        total = num_lcm(ctx, total, order);
    }
    return total;
}

/* The full power in b of each prime of b / a. Each round doubles the exponents reached. */
Num anti_lcm(Context *ctx, Num a, Num b) {
    Num part = num_divide(ctx, b, a);
    for (;;) {
        const Num missing = num_gcd(ctx, part, num_divide(ctx, b, part));
        if (num_is_one(missing)) {
            return part;
        }
        part = num_multiply(ctx, part, missing);
    }
}
