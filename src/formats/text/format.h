/* The file formats, and how one is recognised. */
#ifndef FDDS_FORMATS_FORMAT_H
#define FDDS_FORMATS_FORMAT_H

#include "base/text.h"

typedef enum {
    FORMAT_UNKNOWN,
    FORMAT_BNET,
    FORMAT_BOOLEANNET,
    FORMAT_AEON,
    FORMAT_REACTIONS,
    FORMAT_SUCCESSORS,
    FORMAT_GAP,
    FORMAT_EDGES,
    FORMAT_CSV,
    FORMAT_TSV,
    FORMAT_DOT,
    FORMAT_PAJEK,
    FORMAT_DIGRAPH6,
    FORMAT_FDDS,
    FORMAT_SBML
} Format;

/* From a name or an extension, in any case; FORMAT_UNKNOWN for any other word. */
Format format_named(const char *name);
const char *format_name(Format format);

/* Without the dot; empty when there is none. */
const char *path_extension(const char *path);

static inline bool format_is_network(Format format) {
    return format >= FORMAT_BNET && format <= FORMAT_REACTIONS;
}

/* Whether a line could only be the start of a digraph6 file. */
bool looks_like_digraph6(Span line);

/* From the text, and from the format that the extension suggests. */
Format guess_format(Span text, Format suggested);

#endif
