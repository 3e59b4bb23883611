/* The history of the prompt, kept in a file with one entry on each line. */
#ifndef FDDS_SHELL_HISTORY_H
#define FDDS_SHELL_HISTORY_H

#include <limits.h>

typedef struct {
    char path[PATH_MAX]; /* empty when it cannot be kept */
} HistoryFile;

void history_open(HistoryFile *file);
/* The entry may be a pasted block of many lines. */
void history_add(const HistoryFile *file, const char *entry);

#endif
