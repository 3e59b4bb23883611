/* The one table of file formats, and how one is chosen from it. */
#ifndef FDDS_FORMATS_TABLE_H
#define FDDS_FORMATS_TABLE_H

#include "formats/text/format.h"

/* NULL after the last. */
const Format *format_at(size_t position);
/* From a name or an extension, in any case; NULL for any other word. */
const Format *format_named(const char *name);
/* The one that was given, or else the one that the path's extension suggests, or NULL. */
const Format *format_for_path(const Format *given, const char *path);
/* From the text, and from the format that the extension suggests, if any. */
const Format *guess_format(Context *ctx, Span text, const Format *suggested);

/* For messages: "a, b and c", of the formats that pass a test. */
typedef struct {
    char text[256];
} FormatList;
typedef enum { LIST_NAMES, LIST_EXTENSIONS } Listing;
FormatList list_formats(Listing listing, bool (*test)(const Format *format));

#endif
