/* The yardstick for polynomial maps: how many of the maps x^2 + a modulo a prime are connected. It
 * only counts components, by following each state until it meets one that was seen. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static unsigned count_components(uint64_t a, uint64_t prime, uint32_t *seen_from) {
    unsigned components = 0;
    memset(seen_from, 0, prime * sizeof *seen_from);
    for (uint32_t start = 1; start <= prime; start++) {
        uint64_t x = start - 1;
        while (!seen_from[x]) {
            seen_from[x] = start;
            x = (x * x + a) % prime;
        }
        components += seen_from[x] == start;
    }
    return components;
}

int main(int argc, char **argv) {
    const uint64_t prime = argc == 2 ? strtoul(argv[1], NULL, 10) : 0;
    uint32_t *seen_from = prime ? malloc(prime * sizeof *seen_from) : NULL;
    if (!seen_from) {
        return 2;
    }
    unsigned connected = 0;
    for (uint64_t a = 0; a < prime; a++) {
        connected += count_components(a, prime, seen_from) == 1;
    }
    printf("%u\n", connected);
    free(seen_from);
    return 0;
}
