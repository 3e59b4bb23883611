/* What every reader of networks shares: fixing variables, the order of updates, listing the
 * inputs. */
#ifndef FDDS_FORMATS_NETWORKS_SETTINGS_H
#define FDDS_FORMATS_NETWORKS_SETTINGS_H

#include "formats/networks/names.h"
#include "formats/text/format.h"

#define NETWORK_OPTIONS "fix inputs sources update"

/* Reads into a new network, applies the options and notes the inputs. */
void read_network(Context *ctx, const Document *document, const Format *format, Network *network);

/* The same for one that was read before. */
void apply_options(Context *ctx, const Document *document, const Format *format, Network *network);

/* `source` begins a message, unless it is NULL. */

typedef enum { LEVELS_TO_FIX, LEVELS_TO_START } LevelsUse;

/* From "A = 1, B = 0": the level of each variable, or NOT_FIXED. The caller frees them. */
int *levels_of_settings(Context *ctx, const char *source, const Network *network, Span settings,
                        LevelsUse use);

/* The same text, whose levels replace any earlier ones of these. */
void fix_variables(Context *ctx, const char *source, Network *network, Span settings);

/* "a | b, c". Each variable that can change must be there once. */
void order_updates(Context *ctx, const char *source, Network *network, Span blocks);

#endif
