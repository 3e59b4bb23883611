/* The conditions of SBML-qual, which are in MathML. */
#ifndef FDDS_FORMATS_NETWORKS_MATHML_H
#define FDDS_FORMATS_NETWORKS_MATHML_H

#include "formats/text/xml.h"
#include "networks/circuits/network.h"

/* A variable, or else a number. */
typedef struct {
    const Variable *variable;
    uint64_t number;
    const Variable *measured; /* if the number is a threshold, whose it is */
} Quantity;

/* What each <ci> may name. */
typedef struct {
    Index ids;
    VECTOR(Quantity) quantities;
} Scope;

/* The level that the two operands of an <apply> imply for the one that is a <ci>, whose text it
 * gives; NULL unless it compares a <ci> with a number. */
const Text *compared_level(const Xml *xml, size_t apply, uint64_t *level);

/* Whether a <math> element has no condition but an empty <apply>, as CellNOptR gives an input. */
bool is_empty_condition(const Xml *xml, size_t math);

/* From a <math> element. */
Signal read_condition(Context *ctx, const Document *document, const Xml *xml, size_t math,
                      const Scope *scope, Network *network);

#endif
