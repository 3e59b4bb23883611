/* Most columns are refused as they are offered: they make a length that nothing could cancel. */
#include "solve/equations/lengths_program.h"

#include "semiring/arithmetic.h"

static size_t row_of(Context *ctx, LengthsProgram *program, size_t equation, Num length) {
    const size_t equations = program->differences->count;
    const size_t at = bag_add(ctx, &program->rows, (Term){length, ctx->plain, ONE});
    while (program->system.targets.count < program->rows.terms.count * equations) {
        vector_push(ctx, &program->system.targets, ZERO);
    }
    return at * equations + equation;
}

void program_open(Context *ctx, LengthsProgram *program, const Differences *differences,
                  const NameVector *unknowns, bool homogeneous) {
    *program =
        (LengthsProgram){differences, unknowns, .tried = NEW_ZEROED(ctx, Bag, unknowns->count)};
    for (size_t e = 0; !homogeneous && e < differences->count; e++) {
        const System *constant = polynomial_constant_term(ctx, differences->items[e]);
        for (size_t i = 0; i < constant->count; i++) {
            const size_t row = row_of(ctx, program, e, constant->terms[i].length);
            program->system.targets.items[row] = num_negate(ctx, constant->terms[i].count);
        }
    }
}

void program_close(Context *ctx, LengthsProgram *program) {
    for (size_t u = 0; u < program->unknowns->count; u++) {
        bag_free(ctx, &program->tried[u]);
    }
    scratch_free(ctx, program->tried);
    bag_free(ctx, &program->rows);
    vector_free(ctx, &program->columns);
    signed_free(ctx, &program->system);
}

/* Whether the other side can have cycles of this length too. */
static bool can_cancel(Context *ctx, const Polynomial *difference, Term made) {
    for (size_t i = 0; i < difference->count; i++) {
        const Summand summand = difference->summands[i];
        tick_by(ctx, summand.coefficient->count);
        for (size_t j = 0; j < summand.coefficient->count; j++) {
            const Term term = summand.coefficient->terms[j];
            if (num_sign(term.count) != num_sign(made.count) &&
                (summand.monomial->count ? num_divides(ctx, term.length, made.length)
                                         : num_equal(term.length, made.length))) {
                return true;
            }
        }
    }
    return false;
}

static const System *image_of(Context *ctx, const LengthsProgram *program, size_t equation,
                              Cycles cycles) {
    const System *weight = polynomial_linear_term(ctx, program->differences->items[equation],
                                                  program->unknowns->items[cycles.unknown]);
    return system_multiply(ctx, weight, system_cycle(ctx, cycles.length));
}

static void offer_column(Context *ctx, LengthsProgram *program, Cycles cycles) {
    Bag *tried = &program->tried[cycles.unknown];
    if (bag_find(tried, cycles.length, ctx->plain) != NOT_FOUND) {
        return;
    }
    search_step(ctx);
    bag_add(ctx, tried, (Term){cycles.length, ctx->plain, ONE});
    for (size_t e = 0; e < program->differences->count; e++) {
        const System *image = image_of(ctx, program, e, cycles);
        for (size_t i = 0; i < image->count; i++) {
            if (!can_cancel(ctx, program->differences->items[e], image->terms[i])) {
                return;
            }
        }
    }
    for (size_t e = 0; e < program->differences->count; e++) {
        const System *image = image_of(ctx, program, e, cycles);
        for (size_t i = 0; i < image->count; i++) {
            const SignedEntry entry = {row_of(ctx, program, e, image->terms[i].length),
                                       program->columns.count, image->terms[i].count};
            vector_push(ctx, &program->system.entries, entry);
        }
    }
    vector_push(ctx, &program->columns, cycles);
    vector_push(ctx, &program->system.costs, cycles.length);
}

static void meet_row(Context *ctx, LengthsProgram *program, size_t unknown, const System *weight,
                     Num row) {
    for (size_t i = 0; i < weight->count; i++) {
        if (num_divides(ctx, weight->terms[i].length, row)) {
            const Num least = anti_lcm(ctx, weight->terms[i].length, row);
            const Num room = num_divide(ctx, row, least);
            const NumList *factors = divisors_up_to(ctx, room, room);
            for (size_t j = 0; j < factors->count; j++) {
                offer_column(ctx, program,
                             (Cycles){unknown, num_multiply(ctx, least, factors->items[j])});
            }
        }
    }
}

bool program_grow(Context *ctx, LengthsProgram *program) {
    const size_t before = program->closed;
    const size_t unknowns = program->unknowns->count;
    for (const size_t end = program->rows.terms.count; program->closed < end; program->closed++) {
        for (size_t i = 0; i < program->differences->count * unknowns; i++) {
            meet_row(ctx, program, i % unknowns,
                     polynomial_linear_term(ctx, program->differences->items[i / unknowns],
                                            program->unknowns->items[i % unknowns]),
                     program->rows.terms.items[program->closed].length);
        }
    }
    program->system.rows_in_use = program->closed * program->differences->count;
    return program->closed > before;
}

static void gather_values(Context *ctx, const LengthsProgram *program, const Num *copies,
                          const System **values) {
    for (size_t u = 0; u < program->unknowns->count; u++) {
        Bag bag = {0};
        for (size_t i = 0; i < program->columns.count; i++) {
            if (program->columns.items[i].unknown == u && !num_is_zero(copies[i])) {
                bag_add(ctx, &bag, (Term){program->columns.items[i].length, ctx->plain, copies[i]});
            }
        }
        values[u] = bag_finish(ctx, &bag);
    }
}

bool program_solve(Context *ctx, const LengthsProgram *program, Num least, Wanted wanted,
                   const System **values) {
    Num *copies = NEW_ARRAY(ctx, Num, program->columns.count);
    const bool solved = signed_solve(ctx, &program->system, least, wanted, copies);
    gather_values(ctx, program, copies, values);
    scratch_free(ctx, copies);
    return solved;
}

typedef struct {
    ValuesVisitor visitor;
    const LengthsProgram *program;
    const System **values;
    TupleVisitor *receiver;
} Relay;

static bool relay_copies(Context *ctx, ValuesVisitor *self, const Num *copies) {
    const Relay *relay = (const Relay *)self;
    gather_values(ctx, relay->program, copies, relay->values);
    return relay->receiver->visit(ctx, relay->receiver, relay->values);
}

bool program_each(Context *ctx, const LengthsProgram *program, Num cost, TupleVisitor *visitor) {
    Relay relay = {
        {relay_copies}, program, NEW_ARRAY(ctx, const System *, program->unknowns->count), visitor};
    const bool finished = signed_each(ctx, &program->system, cost, &relay.visitor);
    scratch_free(ctx, relay.values);
    return finished;
}

static void open_up_to(Context *ctx, LengthsProgram *program, const ProgramStock *stock,
                       Num longest) {
    program_open(ctx, program, stock->differences, stock->unknowns, stock->homogeneous);
    const NumList *lengths = divisors_up_to(ctx, stock->common, longest);
    for (size_t i = 0; i < lengths->count; i++) {
        bool allowed = true;
        for (size_t j = 0; allowed && stock->barred && j < stock->barred->count; j++) {
            allowed = !num_divides(ctx, lengths->items[i], stock->barred->items[j]);
        }
        for (size_t u = 0; allowed && u < stock->unknowns->count; u++) {
            offer_column(ctx, program, (Cycles){u, lengths->items[i]});
        }
    }
}

/* A cycle longer than the cheapest solution so far cannot be in a cheaper one. */
static Num next_size(Context *ctx, const Stock *self, Num least) {
    const ProgramStock *stock = (const ProgramStock *)self;
    const System **values = NEW_ARRAY(ctx, const System *, stock->unknowns->count);
    Num size;
    for (Num longest = num_max(least, NUM(16));;
         longest = num_sign(size) < 0 ? num_multiply(ctx, longest, NUM(16)) : size) {
        LengthsProgram program;
        open_up_to(ctx, &program, stock, longest);
        size = program_solve(ctx, &program, least, WANT_CHEAPEST, values) ? ZERO : NUM(-1);
        program_close(ctx, &program);
        for (size_t u = 0; u < stock->unknowns->count; u++) {
            size = num_add(ctx, size, values[u]->size);
        }
        if (!num_less(longest, stock->common) ||
            (num_sign(size) >= 0 && !num_less(longest, size))) {
            break;
        }
    }
    scratch_free(ctx, values);
    return size;
}

static bool each_of_size(Context *ctx, const Stock *self, Num size, TupleVisitor *visitor) {
    LengthsProgram program;
    open_up_to(ctx, &program, (const ProgramStock *)self, num_max(size, ONE));
    const bool finished = program_each(ctx, &program, size, visitor);
    program_close(ctx, &program);
    return finished;
}

const Stock program_stock = {next_size, each_of_size};
