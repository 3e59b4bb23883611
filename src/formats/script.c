/* .fdds files are scripts, which the language reads and writes. The library only knows the name. */
#include "formats/text/format.h"

const Format script_format = {.name = "fdds",
                              .extensions = "fdds",
                              .refusal =
                                  "a .fdds file is a script, which only the fdds shell reads",
                              .holds_many = true,
                              .is_script = true};
