/* A zip archive that holds an XML document. */
#ifndef FDDS_FORMATS_TEXT_ZIP_H
#define FDDS_FORMATS_TEXT_ZIP_H

#include "base/writer.h"

#define ZIP_MARK ((Span){"PK\3\4", 4})

/* The bytes of one entry, which the caller frees. It lists the other files in `others`, without
 * their folders. `name` is the archive's, for messages. */
Span unzip_entry(Context *ctx, const char *name, Span archive, const char *entry, Writer *others);

#endif
