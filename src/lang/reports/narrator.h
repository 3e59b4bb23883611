/* Puts a solver's steps into words, tables and pictures. */
#ifndef FDDS_LANG_REPORTS_NARRATOR_H
#define FDDS_LANG_REPORTS_NARRATOR_H

#include "lang/reports/iterations.h"
#include "lang/tables/legend.h"

/* Moment 0 is all that comes before the first row of a table; each row begins another. */
typedef struct {
    StepListener listener;
    Interpreter *in;
    Letters letters;
    const Text *unknown;
    size_t first, last; /* the moments to tell */
    size_t moment, row;
    Num seed;
    bool several_seeds, method_told;
    size_t iterations_told; /* in words */
    Legend legend;
    HeldValues rows;  /* of the table that is not yet in the report, as texts */
    Writer paragraph; /* that is not yet in the report */
    size_t indent;
    Writer report;
} Narrator;

/* `unknowns` has the names that the narrator must not use for anything else. It may be NULL. */
void narrator_open(Interpreter *in, Narrator *narrator, const List *unknowns, size_t first,
                   size_t last);

/* Prints what was told. */
void narrator_finish(Narrator *narrator);

/* The rest is for the files that find the words. */

/* wording.c. The words are as those of STEP_WORDS. {B}, {Y}, {C} and {P} in them are the letters.
 */
void tell_words(Narrator *narrator, const Step *step);
#define NARRATE(narrator, ...) tell_words(narrator, &(Step){.words = __VA_ARGS__})
#define NARRATE_MORE(narrator, ...)                                                                \
    tell_words(narrator, &(Step){STEP_MORE_WORDS, .words = __VA_ARGS__})
/* To the paragraph, where no line will end within it, if it fits one. */
void write_in_one_line(Narrator *narrator, Span text);
/* These add to the report. The second leaves a blank line at its end, unless it is empty. */
void end_paragraph(Narrator *narrator);
void leave_a_line(Narrator *narrator);

/* tree_steps.c: the comparisons and the division behind a row. */
bool has_trees_to_show(const Context *ctx, const TreeWork *work);
void tell_tree_work(Narrator *narrator, const Iteration *row);

#endif
