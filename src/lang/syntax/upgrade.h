/* Opens the files that earlier releases saved, by translating their text into today's language. */
#ifndef FDDS_LANG_SYNTAX_UPGRADE_H
#define FDDS_LANG_SYNTAX_UPGRADE_H

#include "lang/syntax/parser.h"

/* Takes all the lines that are left in the parser's source, which are of this format. It gives as
 * many lines of the current format, with the same meaning. */
const Text *upgrade_script(const Parser *parser, unsigned format);

#endif
