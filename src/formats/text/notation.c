/* The text depends only on the value, and never on the order in which objects were made. */
#include "formats/text/notation.h"

#include "formats/text/latex.h"
#include "numbers/transfer.h"
#include "semiring/measures.h"

#include <stdio.h>

enum { MOST_NESTED_DEPTH = 200, ALWAYS_NESTED_NODES = 10000, MOST_NESTING_WASTE = 16 };

static void write_children(Context *ctx, const Notation *notation, const Tree *tree);

static void write_subtree(Context *ctx, const Notation *notation, const Tree *tree) {
    if (!notation->numbered || !tree->width) {
        write_children(ctx, notation, tree);
        return;
    }
    write_string(ctx, notation->out, notation->latex ? "t_{" : "$");
    write_word(ctx, notation->out, tree_list_position(notation->numbered, tree));
    if (notation->latex) {
        write_char(ctx, notation->out, '}');
    }
}

/* Smallest first. */
static void write_children(Context *ctx, const Notation *notation, const Tree *tree) {
    Writer *out = notation->out;
    write_string(ctx, out, notation->latex ? "\\{" : "{");
    for (size_t i = tree->width; i-- && !out->overflowed;) {
        if (!num_is_one(tree->children[i].count)) {
            write_number(ctx, out, tree->children[i].count);
        }
        write_subtree(ctx, notation, tree->children[i].tree);
        if (i) {
            write_string(ctx, out, ", ");
        }
    }
    write_string(ctx, out, notation->latex ? "\\}" : "}");
}

void write_definition(Context *ctx, const Notation *notation, size_t position) {
    const Tree *tree = notation->numbered->trees.items[position];
    write_subtree(ctx, notation, tree);
    write_string(ctx, notation->out, " = ");
    write_children(ctx, notation, tree);
}

TreeList numbering_new(Context *ctx) {
    TreeList list = {0};
    tree_list_add(ctx, &list, ctx->leaf);
    return list;
}

static void write_term(Context *ctx, const Notation *notation, Term term) {
    Writer *out = notation->out;
    const bool plain = term.necklace == ctx->plain;
    if (!num_is_one(term.count)) {
        write_number(ctx, out, term.count);
    }
    if (notation->nicknames && notation->nicknames->write(ctx, notation->nicknames, term, out)) {
        return;
    }
    write_char(ctx, out, 'C');
    if (notation->latex || !plain) {
        write_string(ctx, out, notation->latex ? "_{" : "(");
    }
    write_number(ctx, out, term.length);
    if (notation->latex) {
        write_char(ctx, out, '}');
    }
    if (plain) {
        return;
    }
    for (size_t k = 0; k < term.necklace->period && !out->overflowed; k++) {
        write_string(ctx, out, k || !notation->latex ? ", " : "(");
        write_subtree(ctx, notation, term.necklace->trees[k]);
    }
    write_char(ctx, out, ')');
}

/* Exactly one of the two is set. */
typedef struct {
    const Tree *tree;
    const System *system;
} Subject;

static void write_subject(Context *ctx, const Notation *notation, Subject subject) {
    if (subject.tree) {
        write_subtree(ctx, notation, subject.tree);
        return;
    }
    for (size_t i = 0; i < subject.system->count && !notation->out->overflowed; i++) {
        if (i) {
            write_string(ctx, notation->out, " + ");
        }
        if (i && i == notation->most_terms) {
            write_string(ctx, notation->out, "...");
            return;
        }
        write_term(ctx, notation, subject.system->terms[i]);
    }
}

static bool nesting_is_wasteful(Context *ctx, const TreeList *list, Subject subject) {
    double *nested = NEW_ARRAY(ctx, double, list->trees.count); /* pairs of braces */
    double numbered = 0;
    for (size_t i = 0; i < list->trees.count; i++) {
        const Tree *tree = list->trees.items[i];
        nested[i] = 1;
        numbered += 1 + tree->width;
        for (size_t j = 0; j < tree->width; j++) {
            nested[i] += nested[tree_list_position(list, tree->children[j].tree)];
        }
    }
    double total = subject.tree ? nested[tree_list_position(list, subject.tree)] : 0;
    for (size_t i = 0; subject.system && i < subject.system->count; i++) {
        const Necklace *necklace = subject.system->terms[i].necklace;
        numbered += necklace->period;
        for (size_t k = 0; k < necklace->period; k++) {
            total += nested[tree_list_position(list, necklace->trees[k])];
        }
    }
    scratch_free(ctx, nested);
    return total > (double)ALWAYS_NESTED_NODES && total > numbered * (double)MOST_NESTING_WASTE;
}

static void write_with_definitions(Context *ctx, Notation notation, const TreeList *list,
                                   Subject subject) {
    notation.numbered = list;
    write_char(ctx, notation.out, '(');
    write_subject(ctx, &notation, subject);
    for (size_t i = 1; i < list->trees.count && !notation.out->overflowed; i++) {
        const char *where = notation.latex ? " \\mbox{ where } " : " where ";
        write_string(ctx, notation.out, i == 1 ? where : ", ");
        write_definition(ctx, &notation, i);
    }
    write_char(ctx, notation.out, ')');
}

static void write_nested_or_numbered(Context *ctx, const Notation *notation, Subject subject) {
    const uint32_t depth = subject.tree ? subject.tree->depth : system_depth(subject.system);
    const Num size = subject.tree ? subject.tree->size : subject.system->size;
    /* Text that will be cut short anyway need not be measured first. */
    const bool short_enough = depth <= 1 || num_less(size, NUM(ALWAYS_NESTED_NODES)) ||
                              (notation->out->most && notation->out->most < ALWAYS_NESTED_NODES);
    if (notation->numbered || notation->nicknames || (depth <= MOST_NESTED_DEPTH && short_enough)) {
        write_subject(ctx, notation, subject);
        return;
    }
    TreeList list = numbering_new(ctx);
    if (subject.tree) {
        tree_list_add(ctx, &list, subject.tree);
    } else {
        tree_list_add_system(ctx, &list, subject.system);
    }
    if (depth > MOST_NESTED_DEPTH || nesting_is_wasteful(ctx, &list, subject)) {
        write_with_definitions(ctx, *notation, &list, subject);
    } else {
        write_subject(ctx, notation, subject);
    }
    tree_list_free(ctx, &list);
}

void write_tree(Context *ctx, const Notation *notation, const Tree *tree) {
    write_nested_or_numbered(ctx, notation, (Subject){tree, NULL});
}

void write_system(Context *ctx, const Notation *notation, const System *system) {
    if (!system->count || (system_is_natural(ctx, system) && !notation->always_cycles)) {
        write_number(ctx, notation->out, system->size);
    } else {
        write_nested_or_numbered(ctx, notation, (Subject){NULL, system});
    }
}

void write_unknown(Context *ctx, const Notation *notation, const Text *name) {
    Writer *out = notation->out;
    if (notation->latex) {
        write_latex_name(ctx, out, name);
    } else if (notation->declared && index_find(notation->declared, KEY_OF(name)) == NOT_FOUND) {
        write_format(ctx, out, "unknown(%s)", name->chars);
    } else {
        write_string(ctx, out, name->chars);
    }
}

static void write_power(Context *ctx, const Notation *notation, Power power) {
    Writer *out = notation->out;
    write_unknown(ctx, notation, power.unknown);
    if (!num_is_one(power.exponent)) {
        write_string(ctx, out, notation->latex ? "^{" : "^");
        write_number(ctx, out, power.exponent);
        write_string(ctx, out, notation->latex ? "}" : "");
    }
}

/* Such as C2 + C3, or C2 - 3. */
static void write_coefficient(Context *ctx, const Notation *notation, SignedSummand summand) {
    write_system(ctx, notation, summand.plus);
    if (summand.minus->count) {
        write_string(ctx, notation->out, summand.minus->count > 1 ? " - (" : " - ");
        write_system(ctx, notation, summand.minus);
        write_string(ctx, notation->out, summand.minus->count > 1 ? ")" : "");
    }
}

/* Whether the name would continue a number before it, as in 2e5. */
static bool looks_like_exponent(const Text *name) {
    return lower_case(name->chars[0]) == 'e' && is_digit(name->chars[1]);
}

/* Its coefficient has something on the plus side. */
static void write_summand(Context *ctx, const Notation *notation, SignedSummand summand,
                          bool is_subtracted) {
    Writer *out = notation->out;
    const Monomial *monomial = summand.monomial;
    const bool is_sum = summand.plus->count + summand.minus->count > 1;
    const bool is_number = !is_sum && system_is_natural(ctx, summand.plus);
    const bool is_shown = !monomial->count || !is_number || !num_is_one(summand.plus->size);
    const bool bracketed = is_sum && (monomial->count || is_subtracted);
    if (is_shown) {
        write_string(ctx, out, bracketed ? "(" : "");
        write_coefficient(ctx, notation, summand);
        write_string(ctx, out, bracketed ? ")" : "");
    }
    for (size_t i = 0; i < monomial->count; i++) {
        if (i || !is_number || (is_shown && looks_like_exponent(monomial->powers[0].unknown))) {
            write_char(ctx, out, notation->latex ? ' ' : '*');
        }
        write_power(ctx, notation, monomial->powers[i]);
    }
}

void write_polynomial(Context *ctx, const Notation *notation, Signed polynomial) {
    SignedWalk walk = {.polynomial = polynomial};
    bool is_first = true;
    for (SignedSummand summand;
         !notation->out->overflowed && next_signed_summand(ctx, &walk, &summand);
         is_first = false) {
        const bool is_subtracted = !summand.plus->count;
        if (is_subtracted) {
            summand = (SignedSummand){summand.monomial, summand.minus, summand.plus};
            write_string(ctx, notation->out, is_first ? "-" : " - ");
        } else {
            write_string(ctx, notation->out, is_first ? "" : " + ");
        }
        write_summand(ctx, notation, summand, is_subtracted);
    }
    write_string(ctx, notation->out, is_first ? "0" : "");
}

Writer brief_open(Context *ctx) {
    return writer_in_memory(ctx, sizeof(SystemText) - sizeof "...");
}

SystemText brief_finish(Context *ctx, Writer *out) {
    SystemText brief;
    snprintf(brief.text, sizeof brief.text, "%s%s", writer_contents(ctx, out).chars,
             out->overflowed ? "..." : "");
    writer_free(ctx, out);
    return brief;
}

SystemText system_brief(Context *ctx, const System *system) {
    Writer out = brief_open(ctx);
    write_system(ctx, &(Notation){.out = &out, .always_cycles = true}, system);
    return brief_finish(ctx, &out);
}
