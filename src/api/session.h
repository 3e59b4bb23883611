/* What stands behind the handles of fdds.h, and how a call runs.
 *
 * Each call is a request that runs under protect(), in the C locale. Giving out its results is the
 * last thing that it does, so a call that fails leaves its outputs alone. */
#ifndef FDDS_API_SESSION_H
#define FDDS_API_SESSION_H

#include "fdds.h"
#include "lang/state/interpreter.h"

/* One of a context's roots, in scratch memory. */
typedef struct Handle {
    Value value;
    fdds_context *owner;
    struct Handle *next, **link;
} Handle;

struct fdds_system {
    Handle handle; /* its value is a system even where the language has a natural */
};

struct fdds_value {
    Handle handle;
};

/* A call embeds this as the first member of its own arguments. */
typedef struct Request {
    /* Returns false for FDDS_NO_SOLUTION. */
    bool (*serve)(Context *ctx, const struct Request *self);
} Request;

fdds_status submit(fdds_context *context, const Request *request);

/* The name of a text whose places mean nothing to the caller, and are left out of messages. */
#define UNPLACED "<expression>"

Interpreter *interpreter_of(Context *ctx);

/* To the listener, if there is one. */
void tell_listener(Context *ctx, fdds_event_kind kind, Span text);

/* Nothing may fail between this and the end of the call, or the handle is freed but still
 * linked. */
void handle_attach(Context *ctx, Handle *handle, Value value);
Context *context_of(const Handle *handle);
/* Frees the block that begins with it, unless that is NULL. */
void handle_free(Handle *handle);
/* Fails, calling it `what`, when it is NULL or of another context. */
void check_handle(Context *ctx, const Handle *handle, const char *what);

const System *system_in(Context *ctx, const fdds_system *system);
Value value_in(Context *ctx, const fdds_value *value);

/* Gives at most two systems their handles, all or none. */
void give_systems(Context *ctx, const System *const *systems, fdds_system **const *results,
                  size_t count);
/* False, with nothing given, when the system is NULL. */
bool give_system(Context *ctx, const System *system, fdds_system **result);
bool give_value(Context *ctx, Value value, fdds_value **result);
/* Takes over a text in scratch memory. */
bool give_text(Context *ctx, char *text, char **result);

/* Decimal digits. */
Num parse_natural(Context *ctx, const char *text);

#endif
