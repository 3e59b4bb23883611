/* Words for the methods on several unknowns, on both sides and on several equations. */
#include "lang/print/narrator.h"
#include "lang/print/results.h"
#include "solve/equations/difference.h"

#include <string.h>

static void tell_roots(Context *ctx, Narrator *narrator, const Step *step) {
    const char *x = step->polynomial->summands[0].monomial->powers[0].unknown->chars;
    if (step->numbers && !step->numbers->count) {
        say(narrator, "Fails: no size of %s makes the two sides equally large.", x);
        return;
    }
    say(narrator,
        "%s is %s. Unrolling keeps the trees and forgets the cycle lengths. Unrolls have no zero "
        "divisors, so the equation has few roots among them, found greatest tree first.",
        x,
        step->difference_count > 1 ? "the one unknown, and only shared roots count"
                                   : "on both sides");
    if (!step->systems->count) {
        say(narrator, "Fails: it has none.");
        return;
    }
    for (size_t i = 0; i < step->systems->count; i++) {
        say(narrator, "%s may unroll as %s does.", x, BRIEF(step->systems->items[i]));
    }
    say(narrator,
        "The cycles of %s whose length divides any d unroll to a root too, of the equation cut "
        "down likewise. Choosing one for each d gives the lengths.",
        x);
}

static const char *method_for_several(const Step *step) {
    if (num_is_one(polynomial_degree(step->polynomial))) {
        return "There are several unknowns, and the equation is linear. Each component that an "
               "unknown could have makes a fixed part of the right side, so their numbers solve a "
               "system of linear equations, which is searched.";
    }
    if (step->kind == STEP_LIFTS) {
        return "The cycles are solved first, with all trees cut off. The states within each depth "
               "of the cycles solve the same equation in naturals, which says how many one unknown "
               "can have. It is given each way to plant so many on its cycles.";
    }
    return step->kind == STEP_MARKS
               ? "There are several unknowns, all sums of cycles. For each length d of the right "
                 "side, the states on cycles whose length divides d solve the same equation in "
                 "naturals. Those numbers are chosen, and the lengths that can go together; the "
                 "copies then solve linear equations."
               : "There are several unknowns. One at a time is given each value that could fit "
                 "into the right side, until what is left is linear or has one unknown.";
}

static void tell_no_naturals(Context *ctx, Narrator *narrator, const Step *step) {
    Writer words = writer_in_memory(ctx, 0);
    write_string(ctx, &words, step->depth ? "the states" : "the periodic states");
    if (step->depth && step->depth != INFINITE_DEPTH) {
        write_format(ctx, &words, " of depth at most %u", step->depth);
    }
    if (!num_is_zero(step->number)) {
        write_format(ctx, &words, " of the components whose length divides d = %s",
                     DIGITS(step->number));
    } else if (!step->depth) {
        write_string(ctx, &words, ", of depth 0,");
    }
    for (size_t e = 0; e < step->difference_count; e++) {
        const Sides sides = sides_of(ctx, step->differences[e]);
        write_format(ctx, &words, " %s %s = %s", e ? "and" : "gives", BRIEF_POLYNOMIAL(sides.left),
                     BRIEF_POLYNOMIAL(sides.right));
    }
    const bool is_modular = num_less(ONE, step->term.count);
    say(narrator, "Fails: counting %.900s, which has no solution %s%s.",
        writer_contents(ctx, &words).chars, is_modular ? "modulo " : "in naturals",
        is_modular ? DIGITS(step->term.count) : "");
    writer_free(ctx, &words);
}

static void tell_together(Narrator *narrator, const Step *step) {
    if (num_is_zero(step->term.count)) {
        say(narrator, "The equations are solved together, in one search that each of them prunes.");
    } else {
        say(narrator, "%s of the equations %s first, and the rest for each solution of %s.",
            DIGITS(step->number), num_is_one(step->number) ? "is solved" : "are solved together",
            num_is_one(step->number) ? "it" : "those");
    }
}

static void tell_elimination(Context *ctx, Narrator *narrator, const Step *step) {
    const Sides value = sides_of(ctx, step->other_polynomial);
    say(narrator, "One equation says that %s is %s%s%s, which is put into the others.",
        BRIEF_POLYNOMIAL(step->polynomial), BRIEF_POLYNOMIAL(value.left),
        value.right->count ? " less " : "",
        value.right->count ? BRIEF_POLYNOMIAL(value.right) : "");
}

/* Each of these takes the step's number. */
static const char *words_about_a_number(const Step *step) {
    switch (step->kind) {
    case STEP_FREE_LENGTHS:
        return "The sides differ only in the lengths of their cycles, so any component whose "
               "length is a multiple of %s can be added to a solution: there are none or "
               "infinitely many. For each d at which the cycles whose length divides d make the "
               "sides differ, those of the unknown unroll to one of a few roots. Choosing one for "
               "each d gives the rest.";
    case STEP_PROGRAM:
        return "This is linear, on sums of cycles. The sizes leave room only for cycles whose "
               "length divides %s, and the copies of each solve an integer program.";
    case STEP_OPEN_PROGRAM:
        return "This is linear, on sums of cycles. Copies of C%s can be added to any solution, so "
               "there are none or infinitely many. If there is one, there is one whose lengths all "
               "divide that, and the copies of each solve an integer program.";
    case STEP_OPEN:
        return "Nothing bounds the unknowns. If there is a solution, there is one no deeper than "
               "the coefficients, whose lengths divide %s. Such values are tried, the smallest "
               "first, and the last unknown is solved for.";
    case STEP_NO_ROOT:
        return num_is_zero(step->number) ? "Fails: no system agrees with a root at every d."
                                         : "Fails: at d = %s, no unroll is a root.";
    case STEP_NO_PROGRAM:
        return "Fails: at d = %s, the program has no solution in naturals.";
    case STEP_SMALL:
        return num_is_one(step->number)
                   ? "There are unknowns on both sides, and in any solution that is sought, one "
                     "has at most %s state. So it is given each such system in turn."
                   : "There are unknowns on both sides, and in any solution that is sought, one "
                     "has at most %s states. So it is given each such system in turn.";
    default:
        return NULL;
    }
}

bool tell_method(Context *ctx, Narrator *narrator, const Step *step) {
    const char *words = words_about_a_number(step);
    const char *gap = words ? strstr(words, "%s") : NULL;
    if (gap) {
        say(narrator, "%.*s%s%s", (int)(gap - words), words, DIGITS(step->number), gap + 2);
    } else if (words) {
        say(narrator, "%s", words);
    } else if (step->kind == STEP_CANCELLED) {
        say(narrator, "Cancelling what the sides share leaves %s = %s.",
            BRIEF_POLYNOMIAL(step->polynomial), BRIEF_POLYNOMIAL(step->other_polynomial));
    } else if (step->kind == STEP_SEARCH || step->kind == STEP_MARKS || step->kind == STEP_LIFTS) {
        say(narrator, "%s", method_for_several(step));
    } else if (step->kind == STEP_ROOTS) {
        tell_roots(ctx, narrator, step);
    } else if (step->kind == STEP_TOGETHER) {
        tell_together(narrator, step);
    } else if (step->kind == STEP_ELIMINATED) {
        tell_elimination(ctx, narrator, step);
    } else if (step->kind == STEP_NO_NATURALS) {
        tell_no_naturals(ctx, narrator, step);
    } else {
        return false;
    }
    return true;
}
