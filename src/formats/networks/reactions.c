/* Reaction systems as brsim writes them. A species is present next when some reaction that produces
 * it has all its reactants and none of its inhibitors. */
#include "formats/networks/settings.h"

#include <string.h>

typedef struct {
    Span reactants, inhibitors, products;
    bool with_plus; /* a + separates names too */
} Reaction;

/* Takes off what stands before the first `mark`; false when there is none. */
static bool take_until(Span *rest, const char *mark, Span *before) {
    const char *at = span_find(*rest, mark);
    if (at) {
        *before = (Span){rest->chars, (size_t)(at - rest->chars)};
        *rest = span_from(*rest, before->length + strlen(mark));
    }
    return at != NULL;
}

static Reaction split_reaction(Context *ctx, const Document *document, Span line) {
    Reaction reaction = {0};
    Span rest = line;
    bool complete = true;
    if (take_until(&rest, "->", &reaction.reactants)) {
        reaction.with_plus = true;
        const bool inhibited = take_until(&rest, "|", &reaction.products);
        *(inhibited ? &reaction.inhibitors : &reaction.products) = rest;
        complete = !span_contains(line, ",") && !span_contains(reaction.reactants, "|") &&
                   !span_contains(rest, "|") && !span_contains(reaction.products, "->");
    } else {
        complete = take_until(&rest, ",", &reaction.reactants) &&
                   take_until(&rest, ",", &reaction.inhibitors);
        reaction.products = rest;
    }
    if (!complete || span_contains(rest, ",") || span_contains(rest, "->")) {
        document_fail(
            ctx, document, line.chars,
            "expected `reactants, inhibitors, products` or `a + b -> c + d | inhibitors`");
    }
    return reaction;
}

/* The next species of a set, or NULL. */
static Variable *take_species(Context *ctx, Network *network, Span *set, bool with_plus,
                              size_t line) {
    for (;;) {
        Span name = {set->chars, 0};
        while (name.length < set->length && !is_blank(name.chars[name.length]) &&
               !(with_plus && name.chars[name.length] == '+')) {
            name.length++;
        }
        if (!set->length) {
            return NULL;
        }
        *set = span_from(*set, MAX(name.length, 1));
        if (name.length && !span_is(name, ".")) {
            Variable *species =
                network_variable(ctx, network, text_new(ctx, name.chars, name.length), 1);
            if (!species->rule_line) {
                species->rule_line = line;
                *target_of(network, species, 1) = SIGNAL_FALSE;
            }
            return species;
        }
    }
}

static void read_reactions(Context *ctx, const Document *document, Network *network) {
    Span text = document->text;
    size_t number = 0;
    for (Span line; take_content(&text, &line, &number);) {
        if (span_starts_with(line, "---")) {
            document_note(ctx, document, line.chars, "the contexts after --- are ignored");
            return;
        }
        Reaction reaction = split_reaction(ctx, document, line);
        Signal enabled = SIGNAL_TRUE;
        Variable *species;
        while ((species =
                    take_species(ctx, network, &reaction.reactants, reaction.with_plus, number))) {
            enabled = signal_and(ctx, &network->rules, enabled, level_reached(network, species, 1));
        }
        while ((species =
                    take_species(ctx, network, &reaction.inhibitors, reaction.with_plus, number))) {
            enabled = signal_and(ctx, &network->rules, enabled,
                                 signal_not(level_reached(network, species, 1)));
        }
        while ((species =
                    take_species(ctx, network, &reaction.products, reaction.with_plus, number))) {
            Signal *produced = target_of(network, species, 1);
            *produced = signal_or(ctx, &network->rules, *produced, enabled);
        }
    }
}

const Format reactions_format = {.name = "reactions",
                                 .extensions = "rs rsy",
                                 .options = NETWORK_OPTIONS,
                                 .read_network = read_reactions};
