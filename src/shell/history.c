/* Readline holds entries as they were typed; only the file has them on one line. */
#include "shell/history.h"

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include <readline/history.h>

/* In the file, ASCII's record separator stands for a line break within an entry. */
enum { MOST_ENTRIES = 5000, SAVED_BREAK = 0x1E };

static void replace_all(const HIST_ENTRY *entry, char from, char to) {
    for (char *at = entry ? entry->line : NULL; at && (at = strchr(at, from));) {
        *at = to;
    }
}

static void make_folders(char *path) {
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
}

void history_open(HistoryFile *file) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    const bool given = state && state[0] == '/';
    char *path = file->path;
    path[0] = '\0';
    if (!given && !home) {
        return;
    }
    snprintf(path, sizeof file->path, "%s%s/fdds/history", given ? state : home,
             given ? "" : "/.local/state");
    make_folders(path);
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        path[0] = '\0'; /* opening a FIFO would never return */
        return;
    }
    history_truncate_file(path, MOST_ENTRIES);
    if (read_history(path) == ENOENT) {
        write_history(path);
    }
    for (int i = 0; i < history_length; i++) {
        replace_all(history_get(history_base + i), SAVED_BREAK, '\n');
    }
}

static const HIST_ENTRY *last_entry(void) {
    return history_get(history_base + history_length - 1);
}

/* Each entry is appended at once, so that prompts side by side, or one that is killed, lose
 * none. */
void history_add(const HistoryFile *file, const char *entry) {
    if (!entry[strspn(entry, " \t\n")] ||
        (last_entry() && strcmp(last_entry()->line, entry) == 0)) {
        return;
    }
    add_history(entry);
    if (file->path[0]) {
        replace_all(last_entry(), '\n', SAVED_BREAK);
        append_history(1, file->path);
        replace_all(last_entry(), SAVED_BREAK, '\n');
    }
}
