/* Values for some of a circuit's gates, with all that each gate alone implies from them. */
#ifndef FDDS_NETWORKS_RINGS_IMPLICATIONS_H
#define FDDS_NETWORKS_RINGS_IMPLICATIONS_H

#include "networks/circuits/circuit.h"

enum { VALUE_OPEN = 2 }; /* beside 0 and 1 */

typedef struct {
    const Gate *gates;
    unsigned char *values;            /* by signal */
    uint32_t *first_reader, *readers; /* of each gate, among those that `valid` needs */
    uint32_t *trail;
    size_t assigned;
} Implications;

Implications implications_new(Context *ctx, const Circuit *circuit);
void implications_free(Context *ctx, Implications *implications);

/* Makes the signal true. False on a contradiction. */
bool assume(Implications *implications, Signal signal);
/* Back to when so many were assigned. */
void retract(Implications *implications, size_t assigned);

#endif
