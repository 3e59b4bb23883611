/* Rules as a network prints them have no header when they are an edit, so nothing marks their
 * format. They are read so if they have its signs, or cannot be read as what they look like. */
#include "formats/edits.h"

#include "formats/load.h"
#include "formats/networks/mutants.h"
#include "formats/networks/native.h"
#include "formats/text/readings.h"

#include <string.h>

typedef struct {
    Task task;
    const FrozenNetwork *original;
    const Text *text;
    const Document *rules;
    const Format *format;
    Network *network;
} Editing;

static void edit_by_format(Context *ctx, Task *task) {
    const Editing *editing = (const Editing *)task;
    Network changes;
    read_network_as(ctx, editing->rules, editing->format, &changes);
    *editing->network = thaw_network(ctx, editing->original);
    take_rules(ctx, editing->network, &changes, editing->rules);
    network_free(ctx, &changes);
}

/* These belong to no other format that has rules with =. */
static bool has_own_marks(const Editing *editing) {
    const char *text = editing->rules->text.chars;
    return strpbrk(text, ":^$`") && !strstr(text, "* =") && !strstr(text, "*=") &&
           (strchr(text, '=') || strstr(text, "update: ")) &&
           editing->format != format_named("aeon");
}

static void edit_as_printed(Context *ctx, Task *task) {
    const Editing *editing = (const Editing *)task;
    edit_in_notation(ctx, editing->text, editing->rules, has_own_marks(editing), editing->network);
}

void edit_network(Context *ctx, const FrozenNetwork *original, const Text *text, Span rules,
                  NoteListener *notes, Network *network) {
    const ReadOptions options = {.is_edit = true, .notes = notes};
    Document document = document_of_rules(ctx, rules, &options);
    const Format *format = guess_format(ctx, document.text, NULL);
    Editing editing = {
        {NULL}, original, text, &document, format->may_be_rules ? format_named("bnet") : format,
        network};
    if (format == format_named("rules")) {
        edit_in_notation(ctx, text, &document, false, network);
    } else {
        const bool is_printed = has_own_marks(&editing);
        editing.task.run = is_printed ? edit_as_printed : edit_by_format;
        const Text *complaint = complaint_of(ctx, &editing.task);
        editing.task.run = is_printed ? edit_by_format : edit_as_printed;
        if (complaint && complaint_of(ctx, &editing.task)) {
            fail(ctx, STATUS_ERROR, "%s", complaint->chars);
        }
    }
    document_free(ctx, &document);
}
