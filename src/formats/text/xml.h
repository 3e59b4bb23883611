/* An XML document as a list of its elements, read by Expat. No entity is expanded and nothing is
 * fetched. Prefixes are dropped from names, since files do not all declare them. */
#ifndef FDDS_FORMATS_TEXT_XML_H
#define FDDS_FORMATS_TEXT_XML_H

#include "base/writer.h"
#include "formats/text/document.h"

enum { MOST_XML_BYTES = INT32_MAX / 2 };

/* Its children follow it, each after all that the one before holds. */
typedef struct {
    const Text *name;
    const Text *text; /* trimmed; NULL when it has children */
    const char *place;
    size_t end; /* the position after all that it holds */
    size_t first_attribute, end_attribute;
} Element;

typedef struct {
    const Text *name, *value;
} Attribute;

typedef struct {
    VECTOR(Element) elements;
    VECTOR(Attribute) attributes;
} Xml;

/* Elements with one of the names in `skipped` are left out, with all that they hold but for our
 * own, whose prefix is `fdds:`. */
Xml read_xml(Context *ctx, const Document *document, const char *skipped);
void xml_free(Context *ctx, Xml *xml);

bool element_is(const Xml *xml, size_t element, const char *name);

/* NULL when it has none. */
const Text *attribute_of(const Xml *xml, size_t element, const char *name);

/* The next element of this name from `from` on, at any depth in `within`; or the end of that. */
size_t find_element(const Xml *xml, size_t within, size_t from, const char *name);

#define EACH_ELEMENT(at, xml, within, name)                                                        \
    for (size_t at = find_element(xml, within, within, name);                                      \
         (at) < (xml)->elements.items[within].end;                                                 \
         (at) = find_element(xml, within, (at) + 1, name))

/* These fail at the element unless it has the attribute. A level is at most `most`. */
const Text *required_attribute(Context *ctx, const Document *document, const Xml *xml,
                               size_t element, const char *name);
unsigned level_attribute(Context *ctx, const Document *document, const Xml *xml, size_t element,
                         const char *name, unsigned most);

void write_xml_text(Context *ctx, Writer *out, const char *text);

#endif
