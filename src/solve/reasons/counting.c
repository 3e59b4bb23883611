/* Reasons from an image in which the unknowns are just numbers.
 *
 * See also docs/algorithms-methods.md#reasons. */
#include "semiring/measures.h"
#include "solve/reasons/reason.h"

/* With the parameter as {n}. */
static const char *what_is_counted(Map map) {
    static const char *const counted[MAP_KIND_COUNT] = {
        [MAP_SIZE] = "states",
        [MAP_MARK] = "the periodic states on cycles whose length divides {n}",
        [MAP_WITHIN] = "the states within {n} step{s} of a cycle",
        [MAP_MEETINGS] = "the lists of {n} states that have the same successor",
        [MAP_DIVIDING] = "the states of the components whose length divides {n}",
        [MAP_SHALLOW] = "the states of the components of depth at most {n}"};
    return map.kind == MAP_MARK && num_is_one(map.parameter)      ? "fixed points"
           : map.kind == MAP_WITHIN && num_is_zero(map.parameter) ? "periodic states"
           : map.kind == MAP_SHALLOW && num_is_zero(map.parameter)
               ? "the states of the components with no trees"
               : counted[map.kind];
}

void say_why_no_numbers(Context *ctx, const Problem *numbers, Num modulus, Reason *reason) {
    const Polynomial *difference =
        difference_of(ctx, numbers->equations[0].left, numbers->equations[0].right);
    const Num constant = num_absolute(ctx, polynomial_constant_term(ctx, difference)->size);
    Num common = ZERO;
    for (size_t i = 0; i < difference->count && difference->summands[i].monomial->count; i++) {
        common = num_gcd(ctx, common, difference->summands[i].coefficient->size);
    }
    if (numbers->count == 1 && num_is_zero(common)) {
        SAY(reason, ", which is false.");
    } else if (numbers->count == 1 && !num_divides(ctx, common, constant)) {
        SAY(reason, ", and {n} does not divide {m}.", .number = common, .other_number = constant);
    } else {
        SAY(reason,
            num_less(ONE, modulus) ? ", which fails modulo {n}."
                                   : ", which no natural numbers satisfy.",
            .number = modulus);
    }
}

/* Refuting by an image heeds no condition but that an unknown is not 0. */
static Draft image_to_quote(Context *ctx, const Problem *problem, Image image) {
    Draft draft = draft_of_image(ctx, problem, image);
    for (size_t u = 0; u < problem->unknown_count; u++) {
        draft.unknowns[u].most = UNBOUNDED;
        draft.unknowns[u].shape = (Shape){.nonzero = draft.unknowns[u].shape.nonzero};
    }
    for (size_t e = problem->count; e--;) {
        if (draft.equations[e].left == draft.equations[e].right) {
            draft_remove(&draft, e);
        }
    }
    return draft;
}

/* With a letter for the copies of each cycle in each unknown, and an equation for each length. */
static Differences copies_by_length(Context *ctx, const Differences *bare, const NameVector *names,
                                    const NumList *lengths) {
    const Polynomial **values = NEW_ARRAY(ctx, const Polynomial *, names->count);
    for (size_t i = 0; i < names->count * lengths->count; i++) {
        const Polynomial *copies =
            polynomial_term(ctx, system_cycle(ctx, lengths->items[i % lengths->count]),
                            (Power){letter_for(ctx, i, names->count * lengths->count), ONE});
        const size_t u = i / lengths->count;
        values[u] = i % lengths->count ? polynomial_add(ctx, values[u], copies) : copies;
    }
    Differences rows = {0};
    for (size_t e = 0; e < bare->count; e++) {
        const Polynomial *whole =
            polynomial_substitute(ctx, bare->items[e], names->items, values, names->count);
        for (size_t k = 0; k < lengths->count; k++) {
            SummandVector row = {0};
            summands_add_all(ctx, &row, whole);
            for (size_t i = 0; i < row.count; i++) {
                const Num copies = system_copies(row.items[i].coefficient,
                                                 (Term){lengths->items[k], ctx->plain, ONE});
                row.items[i].coefficient = system_natural(ctx, copies);
            }
            const Polynomial *finished = polynomial_finish(ctx, &row);
            vector_push(ctx, &rows, finished);
        }
    }
    scratch_free(ctx, values);
    return rows;
}

/* Leaves out each row that the others fail without, and says which lengths are left. */
static void keep_needed_rows(Context *ctx, Differences *rows, const NumList *lengths, Num modulus,
                             Reason *reason) {
    const Polynomial *nothing = polynomial_constant(ctx, system_natural(ctx, ZERO));
    for (size_t r = rows->count; r--;) {
        const Polynomial *row = rows->items[r];
        rows->items[r] = nothing;
        rows->items[r] = fails_modulo(ctx, rows, (Residues){1, num_small(modulus)}) ? nothing : row;
    }
    NumVector kept = {0};
    for (size_t r = 0; r < rows->count; r++) {
        if (rows->items[r] != nothing) {
            rows->items[kept.count] = rows->items[r];
            vector_push(ctx, &kept, lengths->items[r % lengths->count]);
        }
    }
    rows->count = kept.count;
    SAY(reason, "Counting the cycles of length {L} on each side",
        .numbers = distinct_numbers(ctx, &kept));
}

/* The equations in the copies are written out where they are short enough to read. */
static void say_copies(Context *ctx, const Problem *bare, Refutation refutation, Reason *reason) {
    enum { MOST_LETTERS = 8, MOST_DEGREE = 4 };
    Differences differences = differences_of(ctx, bare);
    NameVector names = differences_unknowns(ctx, &differences);
    const NumList *lengths = divisors_up_to(ctx, refutation.multiple, refutation.multiple);
    const size_t letters = names.count * lengths->count;
    if (letters > MOST_LETTERS || num_less(NUM(MOST_DEGREE), differences_degree(&differences))) {
        SAY(reason,
            "Count, modulo {m}, the cycles of each length that divides {n}. However many the "
            "unknowns have of each, the sides then differ.",
            .number = refutation.multiple, .other_number = refutation.modulus);
    } else {
        SAY(reason, "Say that");
        for (size_t i = 0; i < letters; i++) {
            const size_t k = i % lengths->count;
            if (k) {
                SAY(reason, "+");
            } else {
                SAY(reason, joint_before(i / lengths->count, names.count));
                SAY(reason, "{x} has", .unknown = names.items[i / lengths->count]);
            }
            SAY(reason, "{x}*C{n}", .unknown = letter_for(ctx, i, letters),
                .number = lengths->items[k]);
        }
        SAY(reason, ". No other cycle makes one of those lengths.");
        Differences rows = copies_by_length(ctx, &differences, &names, lengths);
        keep_needed_rows(ctx, &rows, lengths, refutation.modulus, reason);
        Draft numbers = draft_in_letters(ctx, &rows, bare->schedule);
        SAY_OF(reason, &numbers.problem, "gives {e}");
        say_why_no_numbers(ctx, &numbers.problem, refutation.modulus, reason);
        draft_free(ctx, &numbers);
        vector_free(ctx, &rows);
    }
    vector_free(ctx, &names);
    vector_free(ctx, &differences);
}

static void by_counting(Context *ctx, const Problem *problem, Refuter *refute, Reason *reason) {
    Refutation refutation;
    if (!is_refuted(ctx, problem, refute, &refutation)) {
        return;
    }
    const Image image = refutation.image;
    const Map map = image.first.kind != MAP_IDENTITY ? image.first : image.second;
    Draft quoted = image_to_quote(ctx, problem, image);
    if (num_is_zero(refutation.multiple)) {
        SAY(reason, "Counting");
        SAY(reason, what_is_counted(map), .number = map.parameter);
        SAY_OF(reason, &quoted.problem, "gives {e}");
        say_why_no_numbers(ctx, &quoted.problem, refutation.modulus, reason);
    } else {
        if (quoted.equations[0].left != problem->equations[0].left ||
            quoted.equations[0].right != problem->equations[0].right) {
            SAY(reason, what_is_kept(map), .number = map.parameter);
            SAY_OF(reason, &quoted.problem, "gives {e}.");
        }
        say_copies(ctx, &quoted.problem, refutation, reason);
    }
    draft_free(ctx, &quoted);
}

const char *what_is_kept(Map map) {
    return map.kind == MAP_CYCLES ? "Cutting off all trees, as cycles does,"
           : map.kind == MAP_DIVIDING
               ? "Keeping the components whose length divides {n}, as dividing does,"
               : "Keeping the components of depth at most {n}, as shallow does,";
}

void by_counting_quickly(Context *ctx, const Problem *problem, size_t room, Reason *reason) {
    (void)room;
    by_counting(ctx, problem, refute_by_numbers, reason);
}

void by_counting_with_effort(Context *ctx, const Problem *problem, size_t room, Reason *reason) {
    (void)room;
    by_counting(ctx, problem, refute_with_effort, reason);
}
