/* An element's operands come after it, so one pass from the end needs no recursion. */
#include "formats/networks/mathml.h"

#include "formats/text/format.h"

#include <stdlib.h>

typedef struct {
    Context *ctx;
    const Document *document;
    const Xml *xml;
    const Scope *scope;
    Network *network;
    size_t first;    /* the <math> element */
    Signal *applied; /* by element from there on, for each <apply> */
} Math;

static const Element *element_at(const Math *math, size_t at) {
    return &math->xml->elements.items[at];
}

static bool read_whole_number(const Xml *xml, size_t at, uint64_t *number) {
    const Text *text = xml->elements.items[at].text;
    Span digits = span_of(text ? text->chars : "");
    while (span_contains(digits, ".") && digits.chars[digits.length - 1] == '0') {
        digits.length--;
    }
    digits.length -= digits.length && digits.chars[digits.length - 1] == '.';
    return element_is(xml, at, "cn") && read_natural(digits, number);
}

const Text *compared_level(const Xml *xml, size_t apply, uint64_t *level) {
    if (xml->elements.items[apply].end != apply + 4) {
        return NULL;
    }
    const bool name_first = element_is(xml, apply + 2, "ci");
    const size_t name = apply + 3 - name_first;
    if (!element_is(xml, name, "ci") || !read_whole_number(xml, apply + 2 + name_first, level)) {
        return NULL;
    }
    *level += element_is(xml, apply + 1, name_first ? "gt" : "lt");
    return xml->elements.items[name].text;
}

bool is_empty_condition(const Xml *xml, size_t math) {
    const size_t end = xml->elements.items[math].end;
    return end == math + 1 || (end == math + 2 && element_is(xml, math + 1, "apply"));
}

static Quantity quantity_at(const Math *math, size_t at) {
    const Element *element = element_at(math, at);
    const Span text = span_of(element->text ? element->text->chars : "");
    if (element_is(math->xml, at, "ci")) {
        const size_t number = index_find(&math->scope->ids, KEY_OF(element->text));
        if (number == NOT_FOUND) {
            document_fail(math->ctx, math->document, element->place,
                          "%.*s is neither a species nor an input with a thresholdLevel",
                          QUOTED(text));
        }
        return math->scope->quantities.items[number];
    }
    Quantity constant = {.number = element_is(math->xml, at, "true")};
    if (!is_one_of(span_of(element->name->chars), "true false") &&
        !read_whole_number(math->xml, at, &constant.number)) {
        document_fail(math->ctx, math->document, element->place,
                      "expected a species or a whole number, not <%.60s>%.*s", element->name->chars,
                      QUOTED(text));
    }
    return constant;
}

static Signal reaches(const Math *math, Quantity quantity, uint64_t level) {
    return quantity.variable ? level_reached(math->network, quantity.variable, level)
                             : quantity.number >= level;
}

/* A threshold by itself says that its species has reached it. */
static Signal truth_at(const Math *math, size_t at) {
    if (element_is(math->xml, at, "apply")) {
        return math->applied[at - math->first];
    }
    const Quantity quantity = quantity_at(math, at);
    return quantity.measured ? level_reached(math->network, quantity.measured, quantity.number)
                             : reaches(math, quantity, 1);
}

static Signal is_at_least(const Math *math, Quantity a, Quantity b) {
    if (!b.variable) {
        return reaches(math, a, b.number);
    }
    Circuit *rules = &math->network->rules;
    Signal all = SIGNAL_TRUE;
    for (unsigned level = 1; level <= b.variable->top; level++) {
        all = signal_and(math->ctx, rules, all,
                         signal_or(math->ctx, rules, reaches(math, a, level),
                                   signal_not(reaches(math, b, level))));
    }
    return all;
}

static Signal compare(const Math *math, Span relation, Quantity a, Quantity b) {
    const Signal above = is_at_least(math, a, b);
    const Signal below = is_at_least(math, b, a);
    if (is_one_of(relation, "eq neq")) {
        return signal_and(math->ctx, &math->network->rules, above, below) ^
               span_is(relation, "neq");
    }
    return (is_one_of(relation, "geq lt") ? above : below) ^ is_one_of(relation, "lt gt");
}

static Signal apply_at(const Math *math, size_t at) {
    Context *ctx = math->ctx;
    Circuit *rules = &math->network->rules;
    const size_t end = element_at(math, at)->end;
    const Span name = span_of(end > at + 1 ? element_at(math, at + 1)->name->chars : "");
    if (is_one_of(name, "apply ci") && element_at(math, at + 1)->end == end) {
        return truth_at(math, at + 1); /* CellNOptR wraps a single condition */
    }
    const bool relation = is_one_of(name, "eq neq geq gt leq lt");
    Signal result = !is_one_of(name, "or xor");
    size_t count = 0;
    for (size_t before = at + 1, operand = end > before ? element_at(math, before)->end : end;
         operand < end; before = operand, operand = element_at(math, operand)->end, count++) {
        if (relation) {
            result = count ? signal_and(ctx, rules, result,
                                        compare(math, name, quantity_at(math, before),
                                                quantity_at(math, operand)))
                           : result;
        } else if (is_one_of(name, "or xor") || (count && span_is(name, "implies"))) {
            result = (span_is(name, "xor") ? signal_xor : signal_or)(ctx, rules, result,
                                                                     truth_at(math, operand));
        } else if (is_one_of(name, "and not implies")) {
            result =
                signal_and(ctx, rules, result, truth_at(math, operand)) ^ !span_is(name, "and");
        }
    }
    const bool fits = is_one_of(name, "and or xor") || (span_is(name, "not") && count == 1) ||
                      (span_is(name, "implies") && count == 2) || (relation && count >= 2);
    if (!fits) {
        document_fail(ctx, math->document, element_at(math, at)->place,
                      "cannot apply <%.*s> to %zu operand%s; a condition has and, or, xor, not, "
                      "implies and comparisons",
                      QUOTED(name), count, count == 1 ? "" : "s");
    }
    return result;
}

Signal read_condition(Context *ctx, const Document *document, const Xml *xml, size_t math,
                      const Scope *scope, Network *network) {
    const size_t end = xml->elements.items[math].end;
    if (end == math + 1 || xml->elements.items[math + 1].end != end) {
        document_fail(ctx, document, xml->elements.items[math].place,
                      "expected one condition in this <math>");
    }
    const Math reading = {
        ctx, document, xml, scope, network, math, NEW_ARRAY(ctx, Signal, end - math)};
    for (size_t at = end; --at > math;) {
        tick_by(ctx, 16);
        reading.applied[at - math] =
            element_is(xml, at, "apply") ? apply_at(&reading, at) : SIGNAL_FALSE;
    }
    const Signal condition = truth_at(&reading, math + 1);
    scratch_free(ctx, reading.applied);
    return condition;
}
