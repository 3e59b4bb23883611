/* .fdds files are scripts, which the language reads and writes. The library only knows the name. */
#include "formats/text/format.h"

static const char *refusal(const Document *document) {
    (void)document;
    return "a .fdds file is a script, which only the fdds shell reads";
}

const Format script_format = {.name = "fdds",
                              .extensions = "fdds",
                              .refusal = refusal,
                              .holds_many = true,
                              .is_script = true};
