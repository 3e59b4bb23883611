/* A longer name may be further from its word. */
#include "base/spelling.h"

#include "base/text.h"

#include <string.h>

/* Insertions, deletions, changes and swaps of neighbours; case counts for nothing. */
static size_t edit_distance(const char *a, const char *b) {
    size_t table[LONGEST_NAME + 1][LONGEST_NAME + 1];
    const size_t rows = strlen(a);
    const size_t columns = strlen(b);
    if (MAX(rows, columns) > LONGEST_NAME) {
        return SIZE_MAX;
    }
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = MAX(i, j);
            if (i && j) {
                const bool differ = lower_case(a[i - 1]) != lower_case(b[j - 1]);
                best = MIN(table[i - 1][j - 1] + differ, MIN(table[i - 1][j], table[i][j - 1]) + 1);
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = MIN(best, table[i - 2][j - 2] + 1);
            }
            table[i][j] = best;
        }
    }
    return table[rows][columns];
}

Nearest nearest_to(const char *name) {
    return (Nearest){name, NULL, strlen(name) < 3 ? 1 : 2 + strlen(name) / 6};
}

void consider_word(Nearest *nearest, const char *word, const char *spelling) {
    const size_t distance = edit_distance(nearest->name, spelling);
    if (distance < nearest->distance && strcmp(word, nearest->name) != 0) {
        *nearest = (Nearest){nearest->name, word, distance};
    }
}
