/* An edge's `maxvalue` and sign say nothing about the dynamics, and are not read. */
#include "formats/networks/ginml_edges.h"

#include "base/sort.h"

static int by_ends(Context *ctx, const Interaction *a, const Interaction *b) {
    (void)ctx;
    return a->target != b->target   ? COMPARE(a->target, b->target)
           : a->source != b->source ? COMPARE(a->source, b->source)
                                    : COMPARE(a->threshold, b->threshold);
}

DEFINE_SORT(sort_interactions, Interaction, by_ends)

static size_t end_of(Context *ctx, const Document *document, const Xml *xml, const Network *network,
                     size_t edge, const char *end) {
    const Text *id = required_attribute(ctx, document, xml, edge, end);
    const Variable *variable = find_variable(network, id);
    if (!variable) {
        document_fail(ctx, document, xml->elements.items[edge].place, "there is no node %.100s",
                      id->chars);
    }
    return (size_t)(variable - network->variables.items);
}

static void add_edge(Context *ctx, const Document *document, const Xml *xml, const Network *network,
                     size_t edge, Interactions *all) {
    const Text *effects = attribute_of(xml, edge, "effects");
    const Text *least = attribute_of(xml, edge, "minvalue");
    Span rest = span_trim(span_of(effects ? effects->chars : ""));
    rest = rest.length ? rest : span_of(least ? least->chars : "1");
    Interaction interaction = {end_of(ctx, document, xml, network, edge, "to"),
                               end_of(ctx, document, xml, network, edge, "from"),
                               .id = attribute_of(xml, edge, "id")};
    do {
        const Span word = span_until(take_word(&rest), ":");
        uint64_t threshold;
        if (!read_natural(word, &threshold) || !threshold || threshold > MOST_LEVEL) {
            document_fail(ctx, document, xml->elements.items[edge].place,
                          "a threshold is from 1 to %d, and this edge has \"%.*s\"", MOST_LEVEL,
                          QUOTED(word));
        }
        interaction.threshold = (unsigned)threshold;
        vector_push(ctx, all, interaction);
    } while (span_trim(rest).length);
}

Interactions read_interactions(Context *ctx, const Document *document, const Xml *xml,
                               Network *network) {
    Interactions all = {0};
    vector_reserve(ctx, &all, 1);
    EACH_ELEMENT(edge, xml, 0, "edge") {
        add_edge(ctx, document, xml, network, edge, &all);
    }
    sort_interactions(ctx, all.items, all.count);
    unsigned beyond = 0;
    for (size_t i = all.count; i--;) {
        Interaction *own = &all.items[i];
        if (i + 1 == all.count || own[1].target != own->target || own[1].source != own->source) {
            beyond = MOST_LEVEL + 1;
        } else if (own[1].threshold > own->threshold) {
            beyond = own[1].threshold;
        }
        const Variable *source = &network->variables.items[own->source];
        own->active =
            signal_and(ctx, &network->rules, level_reached(network, source, own->threshold),
                       signal_not(level_reached(network, source, beyond)));
    }
    return all;
}

/* Takes a last mark and digits off a word, if it ends so. */
static bool take_number(Span *word, char mark, uint64_t *number) {
    size_t at = word->length;
    while (at && is_digit(word->chars[at - 1])) {
        at--;
    }
    if (!at || word->chars[at - 1] != mark || !read_natural(span_from(*word, at), number)) {
        return false;
    }
    word->length = at - 1;
    return true;
}

/* With 0, at its lowest threshold. */
static const Interaction *with_id(Context *ctx, Incoming incoming, Span id, uint64_t threshold) {
    const Text *text = text_new(ctx, id.chars, id.length);
    tick_by(ctx, incoming.count);
    for (const Interaction *at = incoming.items; at < incoming.items + incoming.count; at++) {
        if (at->id == text && (!threshold || at->threshold == threshold)) {
            return at;
        }
    }
    return NULL;
}

static const Interaction *interaction_called(Context *ctx, Incoming incoming, Span id) {
    const Interaction *found = with_id(ctx, incoming, id, 0);
    uint64_t number;
    if (!found && take_number(&id, ':', &number)) {
        found = with_id(ctx, incoming, id, number);
        found = found ? found : with_id(ctx, incoming, id, 0);
    }
    return !found && take_number(&id, '#', &number) ? with_id(ctx, incoming, id, 0) : found;
}

Signal exactly_active(Context *ctx, Incoming incoming, Span ids, Span *unknown) {
    Circuit *rules = &incoming.network->rules;
    bool *is_named = NEW_ZEROED(ctx, bool, incoming.count);
    for (*unknown = span_of(""); span_trim(ids).length;) {
        const Span id = take_word(&ids);
        const Interaction *named = interaction_called(ctx, incoming, id);
        for (size_t i = 0; named && i < incoming.count; i++) {
            is_named[i] |= !by_ends(ctx, named, &incoming.items[i]);
        }
        *unknown = named ? *unknown : id;
    }
    Signal holds = SIGNAL_TRUE;
    tick_by(ctx, incoming.count);
    for (size_t i = 0; i < incoming.count; i++) {
        holds = signal_and(ctx, rules, holds, incoming.items[i].active ^ !is_named[i]);
    }
    scratch_free(ctx, is_named);
    return holds;
}

bool edge_is_active(Context *ctx, Incoming incoming, Span word, Signal *active) {
    uint64_t number = 0;
    const bool by_threshold = take_number(&word, ':', &number);
    const bool by_place = !by_threshold && take_number(&word, '#', &number);
    const Text *name = text_new(ctx, word.chars, word.length);
    bool is_found = false;
    *active = SIGNAL_FALSE;
    tick_by(ctx, incoming.count);
    for (size_t i = 0, place = 0; i < incoming.count; i++) {
        const Interaction *edge = &incoming.items[i];
        if (incoming.network->variables.items[edge->source].name == name) {
            place++;
            if (by_threshold ? edge->threshold == number : !by_place || place == number) {
                *active = signal_or(ctx, &incoming.network->rules, *active, edge->active);
                is_found = true;
            }
        }
    }
    return is_found;
}
