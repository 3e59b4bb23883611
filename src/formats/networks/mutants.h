/* Changing some rules of a network. */
#ifndef FDDS_FORMATS_NETWORKS_MUTANTS_H
#define FDDS_FORMATS_NETWORKS_MUTANTS_H

#include "formats/networks/settings.h"

/* Gives the network each rule of `changes`, and the variables that it lacks. One that gets a rule
 * is no longer fixed. New inputs are noted. */
void take_rules(Context *ctx, Network *network, const Network *changes, const ReadOptions *options);

#endif
