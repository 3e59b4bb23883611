/* Stands in for dot_reader.c in a build without Graphviz, whose library never asks for this job. */
#include "worker/worker.h"

void reading_dot_job(Context *ctx, Errand *errand) {
    (void)errand;
    check_packet(ctx, false);
}
