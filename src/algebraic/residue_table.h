/* The table of a polynomial modulo a power of a prime. */
#ifndef FDDS_ALGEBRAIC_RESIDUE_TABLE_H
#define FDDS_ALGEBRAIC_RESIDUE_TABLE_H

#include "algebraic/polynomial_map.h"
#include "semiring/tables/table.h"

/* It has terms, whose coefficients are naturals below the modulus. The caller frees the table. */
Table residue_table(Context *ctx, const PowerTerms *f, uint32_t prime, uint32_t modulus);

#endif
