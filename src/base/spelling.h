/* The word that a misspelt name was most likely meant to be. */
#ifndef FDDS_BASE_SPELLING_H
#define FDDS_BASE_SPELLING_H

#include <stddef.h>

enum { LONGEST_NAME = 40 }; /* that is compared */

typedef struct {
    const char *name;
    const char *word; /* NULL until one is near enough */
    size_t distance;  /* that the next must be below */
} Nearest;

Nearest nearest_to(const char *name);

/* The `spelling` is the word, or the part of it that a user might write. */
void consider_word(Nearest *nearest, const char *word, const char *spelling);

#endif
