/* SBML-qual. A species' target is the result of the function term that holds, or else of the
 * default term. One with no term, or that is constant, is an input. */
#include "formats/networks/mathml.h"
#include "formats/networks/sbml_writer.h"
#include "formats/networks/settings.h"
#include "networks/conditions.h"

typedef struct {
    Context *ctx;
    const Document *document;
    Network *network;
    Xml xml;
    Scope scope;            /* the species first, in their order */
    VECTOR(size_t) species; /* their elements */
} SbmlReader;

#define EACH_ELEMENT(at, xml, within, name)                                                        \
    for (size_t at = find_element(xml, within, within, name);                                      \
         (at) < (xml)->elements.items[within].end;                                                 \
         (at) = find_element(xml, within, (at) + 1, name))

static const char *place_of(const SbmlReader *reader, size_t element) {
    return reader->xml.elements.items[element].place;
}

static const Text *required(const SbmlReader *reader, size_t element, const char *name) {
    const Text *value = attribute_of(&reader->xml, element, name);
    if (!value) {
        document_fail(reader->ctx, reader->document, place_of(reader, element),
                      "this <%.60s> has no %s", reader->xml.elements.items[element].name->chars,
                      name);
    }
    return value;
}

static unsigned level_in(const SbmlReader *reader, size_t element, const char *name) {
    const Span text = span_trim(span_of(required(reader, element, name)->chars));
    uint64_t level;
    if (!read_natural(text, &level) || level > MOST_LEVEL) {
        document_fail(reader->ctx, reader->document, place_of(reader, element),
                      "%s is %.*s, and a level is from 0 to %d", name, QUOTED(text), MOST_LEVEL);
    }
    return (unsigned)level;
}

static size_t species_of(const SbmlReader *reader, size_t output) {
    const Text *id = required(reader, output, "qualitativeSpecies");
    const size_t number = index_find(&reader->scope.ids, KEY_OF(id));
    if (number >= reader->species.count) {
        document_fail(reader->ctx, reader->document, place_of(reader, output),
                      "there is no species %.100s", id->chars);
    }
    return number;
}

/* Where a species has no maxLevel, the highest that its transition gives. */
static unsigned *highest_results(const SbmlReader *reader) {
    const Xml *xml = &reader->xml;
    unsigned *highest = NEW_ZEROED(reader->ctx, unsigned, reader->species.count);
    EACH_ELEMENT(transition, xml, 0, "transition") {
        unsigned level = 0;
        for (size_t at = transition; at < xml->elements.items[transition].end; at++) {
            tick(reader->ctx);
            level = attribute_of(xml, at, "resultLevel")
                        ? MAX(level, level_in(reader, at, "resultLevel"))
                        : level;
        }
        EACH_ELEMENT(output, xml, transition, "output") {
            highest[species_of(reader, output)] = level;
        }
    }
    return highest;
}

/* By its name where that is plainly its own, and else by its id. */
static const Text *name_of(const SbmlReader *reader, const Index *shared, size_t species) {
    const Text *id = required(reader, reader->species.items[species], "id");
    const Text *name = attribute_of(&reader->xml, reader->species.items[species], "name");
    const bool usable = name && text_length(name) &&
                        span_trim(span_of(name->chars)).length == text_length(name) &&
                        !span_contains(span_of(name->chars), "\n") &&
                        index_find(shared, KEY_OF(name)) == NOT_FOUND &&
                        index_find(&reader->scope.ids, KEY_OF(name)) == NOT_FOUND;
    return usable ? name : id;
}

static void declare_species(SbmlReader *reader) {
    Context *ctx = reader->ctx;
    const Xml *xml = &reader->xml;
    Index names = {0};
    Index shared = {0};
    EACH_ELEMENT(at, xml, 0, "qualitativeSpecies") {
        const Text *id = required(reader, at, "id");
        if (index_add(ctx, &reader->scope.ids, KEY_OF(id)) < reader->species.count) {
            document_fail(ctx, reader->document, place_of(reader, at),
                          "a second species with the id %.100s", id->chars);
        }
        vector_push(ctx, &reader->species, at);
        const size_t known = names.count;
        if (index_add(ctx, &names, KEY_OF(attribute_of(xml, at, "name"))) < known) {
            index_add(ctx, &shared, KEY_OF(attribute_of(xml, at, "name")));
        }
    }
    unsigned *highest = highest_results(reader);
    for (size_t i = 0; i < reader->species.count; i++) {
        const size_t at = reader->species.items[i];
        const Text *name = name_of(reader, &shared, i);
        const bool bounded = attribute_of(xml, at, "maxLevel");
        if (!bounded && highest[i] > 1) {
            document_note(ctx, reader->document, place_of(reader, at),
                          "%.100s has no maxLevel, so it is taken as %u", name->chars, highest[i]);
        }
        network_variable(ctx, reader->network, name,
                         bounded ? level_in(reader, at, "maxLevel") : MAX(highest[i], 1));
    }
    for (size_t i = 0; i < reader->species.count; i++) {
        vector_push(ctx, &reader->scope.quantities,
                    (Quantity){&reader->network->variables.items[i], 0});
    }
    scratch_free(ctx, highest);
    index_free(ctx, &names);
    index_free(ctx, &shared);
}

/* The id of an input stands for its threshold. Files reuse such ids, so the latest counts. */
static void declare_thresholds(SbmlReader *reader, size_t transition) {
    const Xml *xml = &reader->xml;
    for (size_t at = transition; at < xml->elements.items[transition].end; at++) {
        const Text *effect = attribute_of(xml, at, "transitionEffect");
        if (effect && is_one_of(span_of(effect->chars), "consumption production")) {
            document_fail(reader->ctx, reader->document, place_of(reader, at),
                          "%s makes this a Petri net, and only logical models are read",
                          effect->chars);
        }
        const Text *id = element_is(xml, at, "input") ? attribute_of(xml, at, "id") : NULL;
        if (id && attribute_of(xml, at, "thresholdLevel")) {
            const size_t number = index_add(reader->ctx, &reader->scope.ids, KEY_OF(id));
            if (number == reader->scope.quantities.count) {
                vector_push(reader->ctx, &reader->scope.quantities, (Quantity){NULL, 0});
            }
            reader->scope.quantities.items[number].number = level_in(reader, at, "thresholdLevel");
        }
    }
}

/* Fills in when the result is each level, and returns the highest that it can be, or -1 for no
 * term. */
static int read_terms(SbmlReader *reader, size_t transition, Signal results[MOST_LEVEL + 1]) {
    Context *ctx = reader->ctx;
    const Xml *xml = &reader->xml;
    Circuit *rules = &reader->network->rules;
    int highest = -1;
    EACH_ELEMENT(term, xml, transition, "functionTerm") {
        const unsigned level = level_in(reader, term, "resultLevel");
        const size_t math = find_element(xml, term, term, "math");
        if (math == xml->elements.items[term].end) {
            document_fail(ctx, reader->document, place_of(reader, term),
                          "this <functionTerm> has no condition");
        }
        results[level] = signal_or(
            ctx, rules, results[level],
            read_condition(ctx, reader->document, xml, math, &reader->scope, reader->network));
        highest = MAX(highest, (int)level);
    }
    Signal any = SIGNAL_FALSE;
    Signal several = SIGNAL_FALSE;
    for (int level = 0; level <= highest; level++) {
        several = signal_or(ctx, rules, several, signal_and(ctx, rules, any, results[level]));
        any = signal_or(ctx, rules, any, results[level]);
    }
    if (can_hold(ctx, reader->network, several)) {
        document_fail(ctx, reader->document, place_of(reader, transition),
                      "two terms of this transition can hold at once, with different results");
    }
    const size_t otherwise = find_element(xml, transition, transition, "defaultTerm");
    if (otherwise < xml->elements.items[transition].end) {
        const unsigned level = level_in(reader, otherwise, "resultLevel");
        results[level] = signal_or(ctx, rules, results[level], signal_not(any));
        return MAX(highest, (int)level);
    }
    if (highest >= 0 && can_hold(ctx, reader->network, signal_not(any))) {
        document_note(ctx, reader->document, place_of(reader, transition),
                      "this transition has no defaultTerm, so that is taken as 0");
    }
    return highest;
}

static void read_transition(SbmlReader *reader, size_t transition) {
    Signal results[MOST_LEVEL + 1] = {SIGNAL_FALSE};
    declare_thresholds(reader, transition);
    const int highest = read_terms(reader, transition, results);
    EACH_ELEMENT(output, &reader->xml, transition, "output") {
        const size_t species = species_of(reader, output);
        const Text *constant =
            attribute_of(&reader->xml, reader->species.items[species], "constant");
        Variable *variable = &reader->network->variables.items[species];
        if (highest < 0 || (constant && is_one_of(span_of(constant->chars), "true 1"))) {
            continue;
        }
        if (variable->rule_line || highest > (int)variable->top) {
            document_fail(reader->ctx, reader->document, place_of(reader, output), "%.100s %s",
                          variable->name->chars,
                          variable->rule_line ? "is the output of two transitions"
                                              : "is given a result above its maxLevel");
        }
        variable->rule_line = transition;
        for (unsigned level = 1; level <= variable->top; level++) {
            *target_of(reader->network, variable, level) = results[level];
        }
    }
}

static void read_sbml(Context *ctx, const Document *document, Network *network) {
    SbmlReader reader = {ctx, document, network,
                         read_xml(ctx, document, "notes annotation listOfLayouts"), .species = {0}};
    if (!reader.xml.elements.count || !element_is(&reader.xml, 0, "sbml")) {
        document_fail(ctx, document, NULL, "this is XML, but not SBML");
    }
    declare_species(&reader);
    if (!reader.species.count) {
        document_fail(ctx, document, NULL,
                      "this is SBML for a reaction network, with no qual model; CaSQ turns a "
                      "CellDesigner map into SBML-qual");
    }
    EACH_ELEMENT(transition, &reader.xml, 0, "transition") {
        read_transition(&reader, transition);
    }
    xml_free(ctx, &reader.xml);
    index_free(ctx, &reader.scope.ids);
    vector_free(ctx, &reader.scope.quantities);
    vector_free(ctx, &reader.species);
}

static Weight weigh_line(Span line) {
    return line.chars[0] == '<' && (span_contains(line, "<sbml") || span_contains(line, ":sbml "))
               ? WEIGHT_DECISIVE
               : WEIGHT_NONE;
}

const Format sbml_format = {.name = "sbml",
                            .extensions = "sbml",
                            .options = NETWORK_OPTIONS,
                            .weigh_line = weigh_line,
                            .read_network = read_sbml,
                            .write_network = write_sbml,
                            .declares_inputs = true};
