/* Expat takes all its memory from the budget, so a failure may unwind straight through it. */
#include "formats/text/xml.h"

#include <expat.h>
#include <string.h>

/* Expat's allocator takes no argument of ours. */
static _Thread_local Context *allocating_context;

static void *resize_block(void *block, size_t bytes) {
    return scratch_resize(allocating_context, block, bytes, 1);
}

static void *new_block(size_t bytes) {
    return resize_block(NULL, bytes);
}

static void free_block(void *block) {
    scratch_free(allocating_context, block);
}

typedef struct {
    Context *ctx;
    const Document *document;
    const char *start; /* of what Expat reads a copy of */
    const char *skipped;
    XML_Parser parser;
    Xml xml;
    VECTOR(size_t) open;
    size_t skipping; /* how deep within a skipped element */
    Writer text;
    Span unrestored; /* the document from the last tag on, past the bytes that were given back */
} XmlReader;

static const char *place_of(const XmlReader *reader) {
    const XML_Index index = XML_GetCurrentByteIndex(reader->parser);
    const char *last = reader->document->text.chars + MAX(reader->document->text.length, 1) - 1;
    return MIN(reader->start + MAX(index, 0), last);
}

static const char *without_prefix(const char *name) {
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

static _Noreturn void cannot_expand(const XmlReader *reader, Span name) {
    document_fail(reader->ctx, reader->document, place_of(reader),
                  "the entity %.*s is not expanded; write its text in its place", QUOTED(name));
}

/* Under a DOCTYPE that it does not fetch, Expat drops those in attributes without a word. */
static void refuse_entities_in_tag(const XmlReader *reader) {
    const char *tag = place_of(reader);
    const char *end = tag + XML_GetCurrentByteCount(reader->parser);
    for (const char *at = tag; (at = memchr(at, '&', (size_t)(end - at))); at++) {
        const Span name = {at + 1, strcspn(at + 1, ";")};
        if (at[1] != '#' && !is_one_of(name, "lt gt amp quot apos")) {
            cannot_expand(reader, name);
        }
    }
}

static bool is_our_own(const char *name) {
    return span_starts_with(span_of(name), "fdds:");
}

/* Expat refuses any byte that is not UTF-8, even in a comment. So it is shown this character in the
 * place of each, and an attribute or a text gets its bytes back, for its reader to refuse. */
#define STAND_IN '\x7F'

static char *copy_with_stand_ins(Context *ctx, Span text) {
    char *copy = memcpy(NEW_ARRAY(ctx, char, text.length + 1), text.chars, text.length);
    for (size_t at = 0; (at += utf8_valid_prefix(span_from(text, at))) < text.length; at++) {
        copy[at] = STAND_IN;
    }
    return copy;
}

static const Text *without_stand_ins(XmlReader *reader, Span text) {
    Context *ctx = reader->ctx;
    char *copy = memcpy(NEW_ARRAY(ctx, char, text.length + 1), text.chars, text.length);
    for (size_t at = 0; at < text.length; at++) {
        if (copy[at] == STAND_IN) {
            const Span rest = span_from(reader->unrestored, utf8_valid_prefix(reader->unrestored));
            copy[at] = (char)(rest.length ? rest.chars[0] : STAND_IN);
            reader->unrestored = span_from(rest, rest.length > 0);
        }
    }
    const Text *restored = text_new(ctx, copy, text.length);
    scratch_free(ctx, copy);
    return restored;
}

static void begin_element(void *state, const char *name, const char **attributes) {
    XmlReader *reader = state;
    Context *ctx = reader->ctx;
    tick_by(ctx, 16);
    reader->text.buffer.count = 0;
    if (!is_our_own(name) &&
        (reader->skipping || is_one_of(span_of(without_prefix(name)), reader->skipped))) {
        reader->skipping++;
        return;
    }
    refuse_entities_in_tag(reader);
    reader->unrestored = span_from(reader->document->text,
                                   (size_t)(place_of(reader) - reader->document->text.chars));
    Xml *xml = &reader->xml;
    Element element = {
        text_of(ctx, without_prefix(name)), NULL, place_of(reader), 0, xml->attributes.count, 0};
    for (; *attributes; attributes += 2) {
        const Attribute attribute = {text_of(ctx, without_prefix(attributes[0])),
                                     without_stand_ins(reader, span_of(attributes[1]))};
        vector_push(ctx, &xml->attributes, attribute);
    }
    element.end_attribute = xml->attributes.count;
    vector_push(ctx, &reader->open, xml->elements.count);
    vector_push(ctx, &xml->elements, element);
}

static void end_element(void *state, const char *name) {
    XmlReader *reader = state;
    if (reader->skipping && !is_our_own(name)) {
        reader->skipping--;
        return;
    }
    const size_t at = reader->open.items[--reader->open.count];
    Element *element = &reader->xml.elements.items[at];
    element->end = reader->xml.elements.count;
    if (element->end == at + 1) {
        const Span text = span_trim(writer_contents(reader->ctx, &reader->text));
        element->text = without_stand_ins(reader, text);
    }
}

static void add_text(void *state, const char *text, int length) {
    XmlReader *reader = state;
    tick(reader->ctx);
    if (!reader->skipping) {
        write_span(reader->ctx, &reader->text, (Span){text, (size_t)length});
    }
}

static void refuse_entity(void *state, const char *name, int is_parameter) {
    (void)is_parameter;
    cannot_expand(state, span_of(name));
}

static void refuse_declaration(void *state, const char *name, int is_parameter, const char *value,
                               int length, const char *base, const char *system, const char *public,
                               const char *notation) {
    (void)value, (void)length, (void)base, (void)system, (void)public, (void)notation;
    refuse_entity(state, name, is_parameter);
}

Xml read_xml(Context *ctx, const Document *document, const char *skipped) {
    static const XML_Memory_Handling_Suite memory = {new_block, resize_block, free_block};
    const Span text = span_trim(document->text);
    if (text.length > MOST_XML_BYTES) {
        fail(ctx, STATUS_LIMIT, "%s: an XML file may be at most 1 GiB long", document->name);
    }
    allocating_context = ctx;
    XmlReader reader = {ctx,
                        document,
                        text.chars,
                        skipped,
                        XML_ParserCreate_MM("UTF-8", &memory, NULL),
                        .text = writer_in_memory(ctx, 0)};
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, begin_element, end_element);
    XML_SetCharacterDataHandler(reader.parser, add_text);
    XML_SetEntityDeclHandler(reader.parser, refuse_declaration);
    XML_SetSkippedEntityHandler(reader.parser, refuse_entity);
    char *copy = copy_with_stand_ins(ctx, text);
    if (XML_Parse(reader.parser, copy, (int)text.length, true) != XML_STATUS_OK) {
        document_fail(ctx, document, place_of(&reader), "this is not valid XML: %s",
                      XML_ErrorString(XML_GetErrorCode(reader.parser)));
    }
    XML_ParserFree(reader.parser);
    scratch_free(ctx, copy);
    vector_free(ctx, &reader.open);
    writer_free(ctx, &reader.text);
    return reader.xml;
}

void xml_free(Context *ctx, Xml *xml) {
    vector_free(ctx, &xml->elements);
    vector_free(ctx, &xml->attributes);
}

bool element_is(const Xml *xml, size_t element, const char *name) {
    return strcmp(xml->elements.items[element].name->chars, name) == 0;
}

const Text *attribute_of(const Xml *xml, size_t element, const char *name) {
    const Element *owner = &xml->elements.items[element];
    for (size_t i = owner->first_attribute; i < owner->end_attribute; i++) {
        if (strcmp(xml->attributes.items[i].name->chars, name) == 0) {
            return xml->attributes.items[i].value;
        }
    }
    return NULL;
}

const Text *required_attribute(Context *ctx, const Document *document, const Xml *xml,
                               size_t element, const char *name) {
    const Text *value = attribute_of(xml, element, name);
    if (!value) {
        const Element *owner = &xml->elements.items[element];
        document_fail(ctx, document, owner->place, "this <%.60s> has no %s", owner->name->chars,
                      name);
    }
    return value;
}

unsigned level_attribute(Context *ctx, const Document *document, const Xml *xml, size_t element,
                         const char *name, unsigned most) {
    const Span text =
        span_trim(span_of(required_attribute(ctx, document, xml, element, name)->chars));
    uint64_t level;
    if (!read_natural(text, &level) || level > most) {
        document_fail(ctx, document, xml->elements.items[element].place,
                      "%s is %.*s, and a level is from 0 to %u", name, QUOTED(text), most);
    }
    return (unsigned)level;
}

size_t find_element(const Xml *xml, size_t within, size_t from, const char *name) {
    while (from < xml->elements.items[within].end && !element_is(xml, from, name)) {
        from++;
    }
    return from;
}

void write_xml_text(Context *ctx, Writer *out, const char *text) {
    for (; *text; text++) {
        if (strchr("<>&\"\t", *text)) {
            write_format(ctx, out, "&#%d;", *text);
        } else {
            write_char(ctx, out, (char)((unsigned char)*text < ' ' ? '?' : *text));
        }
    }
}
