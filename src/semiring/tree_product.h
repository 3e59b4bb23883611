/* The levelwise product of trees, and cutting. Both accept an unrolled spine for a tree, as long as
 * the result is finite. */
#ifndef FDDS_SEMIRING_TREE_PRODUCT_H
#define FDDS_SEMIRING_TREE_PRODUCT_H

#include "semiring/tree.h"

/* Its children are the products of a child of s with a child of t. */
const Tree *tree_product(Context *ctx, const Tree *s, const Tree *t);

/* For an exponent of at least 1. */
const Tree *tree_power(Context *ctx, const Tree *tree, Num exponent);

void forest_add_products(Context *ctx, Forest *forest, Branches left, Branches right);

/* The nodes within `depth` of the root. */
const Tree *tree_cut(Context *ctx, const Tree *tree, uint32_t depth);

/* The same, for a caller that will ask for every `stride`-th depth in turn. Each cut is then made
 * from the next deeper one, so trees whose cuts share their parts are not walked again for each. */
const Tree *tree_cut_in_series(Context *ctx, const Tree *tree, uint32_t depth, uint32_t stride);

#endif
