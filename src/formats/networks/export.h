/* A network as other tools need it: nothing fixed, all updated at once, with plain names, and with
 * targets that exclude each other. */
#ifndef FDDS_FORMATS_NETWORKS_EXPORT_H
#define FDDS_FORMATS_NETWORKS_EXPORT_H

#include "formats/networks/formula.h"

typedef struct {
    Network network;
    const Text **true_names; /* by variable */
    size_t *order;           /* of the rules */
    Formulas formulas;
} Export;

/* Whether other tools take it as an operator or a constant. */
bool is_reserved_word(const Text *name);

/* Fails, naming the format, before anything is written. It must stay in place. */
void export_open(Context *ctx, Export *export, const Network *network, const char *format,
                 const FormulaStyle *style, Writer *out);
void export_close(Context *ctx, Export *export);

#endif
