/* The conditions of SBML-qual, which are in MathML. */
#ifndef FDDS_FORMATS_NETWORKS_MATHML_H
#define FDDS_FORMATS_NETWORKS_MATHML_H

#include "formats/text/xml.h"
#include "networks/circuits/network.h"

/* A variable, or else a number. */
typedef struct {
    const Variable *variable;
    uint64_t number;
} Quantity;

/* What each <ci> may name. */
typedef struct {
    Index ids;
    VECTOR(Quantity) quantities;
} Scope;

/* From a <math> element. */
Signal read_condition(Context *ctx, const Document *document, const Xml *xml, size_t math,
                      const Scope *scope, Network *network);

#endif
