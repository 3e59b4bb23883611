/* Tries a synonym, a missing * and a near spelling, in that order. */
#include "lang/state/suggest.h"

#include "base/spelling.h"

#include <stdio.h>
#include <string.h>

const char *known_word(const Interpreter *in, size_t position) {
    static const char *const keywords[] = {
        "all", "count", "fewest", "steps", "then", "else",     "end",   "do",   "not",      "and",
        "or",  "mod",   "true",   "false", "none", "infinite", "where", "args", "undecided"};
    if (position < in->globals.count) {
        return in->globals.items[position].name->chars;
    }
    position -= in->globals.count;
    if (position < COUNT_OF(keywords)) {
        return keywords[position];
    }
    const Builtin *builtin = builtin_at(in->library, position - COUNT_OF(keywords));
    return builtin ? builtin->name : NULL;
}

static bool is_cycle(const char *word, size_t length) {
    return length > 1 && word[0] == 'C' && strspn(word + 1, "0123456789") >= length - 1;
}

/* Splits the name greedily into cycles and names of systems or polynomials. */
static bool spell_as_product(const Interpreter *in, const char *name,
                             char product[2 * LONGEST_NAME + 1]) {
    size_t written = 0;
    while (*name) {
        size_t length = strlen(name);
        for (Value value; length && !is_cycle(name, length); length--) {
            if (look_up(in, text_new(in->ctx, name, length), &value) && is_algebraic(value)) {
                break;
            }
        }
        if (!length) {
            return false;
        }
        product[written] = '*';
        written += written > 0;
        memcpy(product + written, name, length);
        written += length;
        name += length;
    }
    product[written] = '\0';
    return true;
}

static const char *nearest_word(const Interpreter *in, const char *name) {
    Nearest nearest = nearest_to(name);
    const char *word;
    for (size_t i = 0; (word = known_word(in, i)); i++) {
        consider_word(&nearest, word, word);
    }
    return nearest.word;
}

/* What other algebra systems call things. */
static const char *synonym(const char *name) {
    static const struct {
        const char *ours, *theirs;
    } synonyms[] = {{"quit", "exit bye"},
                    {"back", "undo"},
                    {"factor", "factorize factorise factors decompose"},
                    {"root(B, 2)", "sqrt"},
                    {"irreducible", "is_irreducible"},
                    {"prime_factors", "factorint ifactor FactorInteger"},
                    {"product(1..n)", "factorial"},
                    {"a..b, a range with both ends", "range"},
                    {"a^k, or powmod(a, k, m)", "pow"},
                    {"is_prime", "isprime IsPrime PrimeQ"},
                    {"sort", "sorted vecsort"},
                    {"min", "vecmin minimum"},
                    {"max", "vecmax maximum"},
                    {"order", "znorder"},
                    {"//", "div floor"},
                    {"tally", "histogram Counter"},
                    {"L + [x]", "append concat"},
                    {"len", "length"},
                    {"draw", "plot show"},
                    {"load", "read import"},
                    {"==", "isomorphic is_isomorphic"}};
    for (size_t i = 0; i < COUNT_OF(synonyms); i++) {
        if (is_one_of(span_of(name), synonyms[i].theirs)) {
            return synonyms[i].ours;
        }
    }
    return NULL;
}

/* Names that need a sentence, and not another name. */
static const struct {
    const char *name;
    Suggestion suggestion;
} hints[] = {
    {"return", {"; `return` belongs in `let f(x) do ... end`"}},
    {"quit", {" as a function; `quit` stands alone, and `assert` ends a script with a failure"}},
    {"steps",
     {"; `solve steps` shows how one solution is found, and takes no `all`, `count` or `fewest`"}},
    {"prime", {"; " NO_SYSTEM_IS_PRIME}}};

Suggestion suggest_name(const Interpreter *in, const char *name) {
    Suggestion suggestion = {""};
    char guess[2 * LONGEST_NAME + 1];
    const size_t length = strlen(name);
    for (size_t i = 0; i < COUNT_OF(hints); i++) {
        if (strcmp(name, hints[i].name) == 0) {
            return hints[i].suggestion;
        }
    }
    if (length > LONGEST_NAME) {
        return suggestion;
    }
    snprintf(guess, sizeof guess, "C%s", name + 1 + (length > 1 && name[1] == '_'));
    const bool lower_case_cycle = name[0] == 'c' && is_cycle(guess, strlen(guess));
    const char *meant =
        lower_case_cycle || spell_as_product(in, name, guess) ? guess : nearest_word(in, name);
    if (strncmp(name, "C_", 2) == 0) {
        snprintf(guess, sizeof guess, "C(%s)", name + 2);
        meant = guess;
    }
    meant = synonym(name) ? synonym(name) : meant;
    if (meant) {
        snprintf(suggestion.text, sizeof suggestion.text, "; did you mean %s?", meant);
    } else if (lower_case(name[0]) != name[0] && !name[1 + strspn(name + 1, "0123456789_'")]) {
        snprintf(suggestion.text, sizeof suggestion.text,
                 "; give it a value with `let %s = ...`, or write `unknown %s`", name, name);
    }
    return suggestion;
}
