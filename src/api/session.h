/* What stands behind the handles of fdds.h, and how a call runs.
 *
 * Each call is a request that runs under protect(), in the C locale. Giving out its results is the
 * last thing that it does, so a call that fails leaves its outputs alone. */
#ifndef FDDS_API_SESSION_H
#define FDDS_API_SESSION_H

#include "fdds.h"
#include "semiring/system.h"

struct fdds_system {
    const System *system;
    fdds_context *owner;
    fdds_system *next, **link;
};

/* A call embeds this as the first member of its own arguments. */
typedef struct Request {
    /* Returns false for FDDS_NO_SOLUTION. */
    bool (*serve)(Context *ctx, const struct Request *self);
} Request;

fdds_status submit(fdds_context *context, const Request *request);

/* Fails when the handle is NULL or of another context. */
const System *system_in(Context *ctx, const fdds_system *handle);
/* Gives at most two systems their handles, all or none. */
void give_systems(Context *ctx, const System *const *systems, fdds_system **const *results,
                  size_t count);
/* False, with nothing given, when the system is NULL. */
bool give_system(Context *ctx, const System *system, fdds_system **result);
/* Takes over a text in scratch memory. */
bool give_text(Context *ctx, char *text, char **result);

#endif
