/* Contexts, and the handles and texts that they own. The handles are the roots of the heap. */
#include "api/session.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

struct fdds_context {
    Root root;
    Context ctx;
    Region region;
    fdds_system *handles;
    locale_t plain_locale;
};

/* What stands before the characters that a caller is given. */
typedef struct {
    fdds_context *owner;
    char chars[];
} OwnedText;

const char *fdds_version(void) {
    return FDDS_VERSION;
}

static void trace_handles(const Root *root) {
    for (const fdds_system *handle = ((const fdds_context *)root)->handles; handle;
         handle = handle->next) {
        MARK(handle->system);
    }
}

static void initialise(Context *ctx, Task *task) {
    (void)task;
    semiring_init(ctx);
}

fdds_context *fdds_context_new(void) {
    fdds_context *context = calloc(1, sizeof *context);
    if (!context) {
        return NULL;
    }
    context_init(&context->ctx);
    context->plain_locale = newlocale(LC_ALL_MASK, "C", NULL);
    if (!context->plain_locale || protect(&context->ctx, &(Task){initialise}) != STATUS_OK) {
        fdds_context_free(context);
        return NULL;
    }
    root_push(&context->ctx, &context->root, trace_handles);
    context->region = region_of_everything(&context->ctx);
    return context;
}

void fdds_context_free(fdds_context *context) {
    if (context) {
        context_destroy(&context->ctx);
        if (context->plain_locale) {
            freelocale(context->plain_locale);
        }
        free(context);
    }
}

const char *fdds_message(const fdds_context *context) {
    return context->ctx.message;
}

void fdds_set_timeout(fdds_context *context, double seconds) {
    context->ctx.limits.seconds = seconds;
}

void fdds_set_max_memory(fdds_context *context, size_t bytes) {
    context->ctx.limits.memory = bytes;
}

void fdds_interrupt(fdds_context *context) {
    atomic_store(&context->ctx.interrupted, true);
}

typedef struct {
    Task task;
    const Request *request;
    bool solved;
} Serving;

static void serve(Context *ctx, Task *task) {
    Serving *serving = (Serving *)task;
    serving->solved = serving->request->serve(ctx, serving->request);
}

fdds_status submit(fdds_context *context, const Request *request) {
    static const fdds_status failures[] = {[STATUS_ERROR] = FDDS_ERROR,
                                           [STATUS_LIMIT] = FDDS_LIMIT,
                                           [STATUS_INTERRUPTED] = FDDS_INTERRUPTED};
    Context *ctx = &context->ctx;
    context_begin(ctx);
    region_reclaim(ctx, &context->region);
    Serving serving = {{serve}, request, false};
    locale_t hosts = uselocale(context->plain_locale);
    const Status status = protect(ctx, &serving.task);
    uselocale(hosts);
    if (status != STATUS_OK) {
        region_collect(ctx, &context->region);
        return failures[status];
    }
    return serving.solved ? FDDS_OK : FDDS_NO_SOLUTION;
}

const System *system_in(Context *ctx, const fdds_system *handle) {
    if (!handle || &handle->owner->ctx != ctx) {
        fail(ctx, STATUS_ERROR, "a system %s", handle ? "belongs to another context" : "is NULL");
    }
    return handle->system;
}

void give_systems(Context *ctx, const System *const *systems, fdds_system **const *results,
                  size_t count) {
    fdds_context *context = OWNER(fdds_context, ctx, ctx);
    fdds_system *handles[2];
    ASSUME(count <= COUNT_OF(handles));
    for (size_t i = 0; i < count; i++) {
        handles[i] = results[i] ? NEW_ARRAY(ctx, fdds_system, 1) : NULL;
    }
    for (size_t i = 0; i < count; i++) {
        if (handles[i]) {
            *handles[i] = (fdds_system){systems[i], context, context->handles, &context->handles};
            if (context->handles) {
                context->handles->link = &handles[i]->next;
            }
            *results[i] = context->handles = handles[i];
        }
    }
}

bool give_system(Context *ctx, const System *system, fdds_system **result) {
    give_systems(ctx, &system, &result, system != NULL);
    return system != NULL;
}

void fdds_system_free(fdds_context *context, fdds_system *system) {
    (void)context;
    if (system) {
        *system->link = system->next;
        if (system->next) {
            system->next->link = system->link;
        }
        scratch_free(&system->owner->ctx, system);
    }
}

bool give_text(Context *ctx, char *text, char **result) {
    const size_t bytes = strlen(text) + 1;
    OwnedText *owned = scratch_resize(ctx, text, sizeof *owned + bytes, 1);
    memmove(owned->chars, owned, bytes);
    owned->owner = OWNER(fdds_context, ctx, ctx);
    *result = owned->chars;
    return true;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the text is freed */
void fdds_text_free(fdds_context *context, char *text) {
    (void)context;
    if (text) {
        OwnedText *owned = OWNER(OwnedText, chars, text);
        scratch_free(&owned->owner->ctx, owned);
    }
}
