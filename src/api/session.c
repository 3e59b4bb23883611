/* Contexts, and the handles and texts that they own. The handles are the roots of the heap. */
#include "api/session.h"

#include "jobs/worker.h"
#include "lang/builtins/table.h"
#include "lang/state/items.h"
#include "os/locales.h"

#include <stdlib.h>
#include <string.h>

struct fdds_context {
    Root root;
    Context ctx;
    Region region;
    Handle *handles;
    Interpreter in;
    Writer out;
    Drain drain;
    NoteListener notes;
    Observer observer;
    bool keeps_worker;
    fdds_listener listener;
    void *user;
    locale_t plain_locale, hosts_locale;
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
    for (const Handle *handle = ((const fdds_context *)root)->handles; handle;
         handle = handle->next) {
        mark_value(handle->value);
    }
}

void tell_listener(Context *ctx, fdds_event_kind kind, Span text) {
    const fdds_context *context = OWNER(fdds_context, ctx, ctx);
    if (context->listener) {
        locale_t plain = uselocale(context->hosts_locale);
        if (context->listener(&(fdds_event){kind, text.chars, text.length, context->user})) {
            atomic_store(&ctx->interrupted, true);
        }
        uselocale(plain);
    }
}

static void tell_output(Context *ctx, Drain *self, Span text) {
    (void)self;
    tell_listener(ctx, FDDS_EVENT_OUTPUT, text);
}

static void tell_note(Context *ctx, NoteListener *self, const char *text) {
    (void)self;
    tell_listener(ctx, FDDS_EVENT_NOTE, span_of(text));
}

static void tell_progress(Context *ctx, Observer *self) {
    writer_flush(ctx, &OWNER(fdds_context, observer, self)->out);
    tell_listener(ctx, FDDS_EVENT_WORKING,
                  span_of(ctx->progress.activity ? ctx->progress.activity : ""));
    check_limits(ctx);
}

static void initialise(Context *ctx, Task *task) {
    (void)task;
    fdds_context *context = OWNER(fdds_context, ctx, ctx);
    semiring_init(ctx);
    context->drain.take = tell_output;
    context->notes.hear = tell_note;
    context->observer.notify = tell_progress;
    context->out = writer_to_drain(ctx, &context->drain);
    interpreter_open(ctx, &context->in, &builtin_library, &context->out, NULL,
                     (Settings){.keeps_results = true, .shard = WHOLE});
    context->in.note_taker = &context->notes;
    ctx->observer = &context->observer;
}

Interpreter *interpreter_of(Context *ctx) {
    return &OWNER(fdds_context, ctx, ctx)->in;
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

void fdds_set_max_steps(fdds_context *context, uint64_t steps) {
    context->ctx.limits.search_steps = steps;
}

void fdds_set_threads(fdds_context *context, unsigned threads) {
    enum { MOST_THREADS = 1024 };
    context->ctx.limits.threads = threads ? MIN(threads, MOST_THREADS) : machine_cores();
}

void fdds_set_keep_worker(fdds_context *context, int keeps) {
    context->keeps_worker = keeps;
}

void fdds_set_listener(fdds_context *context, fdds_listener listener, void *user) {
    context->listener = listener;
    context->user = user;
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

static void name_the_place(Context *ctx, Location at) {
    if (at.line && strcmp(at.line->file->chars, UNPLACED) != 0) {
        char placed[2 * MESSAGE_CAPACITY];
        snprintf(placed, sizeof placed, "%.200s:%zu:%zu: %s", at.line->file->chars, at.line->number,
                 column_of(at), ctx->message);
        const size_t length = utf8_prefix(placed, strlen(placed), MESSAGE_CAPACITY - 1);
        memcpy(ctx->message, placed, length);
        ctx->message[length] = '\0';
    }
}

fdds_status submit(fdds_context *context, const Request *request) {
    static const fdds_status failures[] = {[STATUS_ERROR] = FDDS_ERROR,
                                           [STATUS_LIMIT] = FDDS_LIMIT,
                                           [STATUS_INTERRUPTED] = FDDS_INTERRUPTED};
    Context *ctx = &context->ctx;
    if (ctx->handler) {
        snprintf(ctx->message, MESSAGE_CAPACITY, "the context is in the middle of another call");
        return FDDS_ERROR;
    }
    context_begin(ctx);
    ctx->limits.stack = machine_stack_left();
    context->in.at = (Location){0};
    context->in.result = NONE_VALUE;
    region_reclaim(ctx, &context->region);
    Serving serving = {{serve}, request, false};
    context->hosts_locale = uselocale(context->plain_locale);
    const Status status = protect(ctx, &serving.task);
    if (!context->keeps_worker) {
        dismiss_idle_worker(ctx);
    }
    writer_flush(ctx, &context->out);
    uselocale(context->hosts_locale);
    if (status != STATUS_OK) {
        context->in.running = (Running){0};
        name_the_place(ctx, context->in.at);
        atomic_store(&ctx->interrupted, false);
        region_collect(ctx, &context->region);
        return failures[status];
    }
    return serving.solved ? FDDS_OK : FDDS_NO_SOLUTION;
}

void handle_attach(Context *ctx, Handle *handle, Value value) {
    fdds_context *context = OWNER(fdds_context, ctx, ctx);
    *handle = (Handle){value, context, context->handles, &context->handles};
    if (context->handles) {
        context->handles->link = &handle->next;
    }
    context->handles = handle;
}

Context *context_of(const Handle *handle) {
    return &handle->owner->ctx;
}

void check_handle(Context *ctx, const Handle *handle, const char *what) {
    if (!handle || &handle->owner->ctx != ctx) {
        fail(ctx, STATUS_ERROR, "%s %s", what, handle ? "belongs to another context" : "is NULL");
    }
}

const System *system_in(Context *ctx, const fdds_system *system) {
    check_handle(ctx, (const Handle *)system, "a system");
    return system->handle.value.system;
}

Value value_in(Context *ctx, const fdds_value *value) {
    check_handle(ctx, (const Handle *)value, "a value");
    return value->handle.value;
}

void give_systems(Context *ctx, const System *const *systems, fdds_system **const *results,
                  size_t count) {
    fdds_system *given[2];
    ASSUME(count <= COUNT_OF(given));
    for (size_t i = 0; i < count; i++) {
        given[i] = results[i] ? NEW_ARRAY(ctx, fdds_system, 1) : NULL;
    }
    for (size_t i = 0; i < count; i++) {
        if (given[i]) {
            handle_attach(ctx, &given[i]->handle,
                          (Value){.kind = VALUE_SYSTEM, .system = systems[i]});
            *results[i] = given[i];
        }
    }
}

bool give_system(Context *ctx, const System *system, fdds_system **result) {
    give_systems(ctx, &system, &result, system != NULL);
    return system != NULL;
}

bool give_value(Context *ctx, Value value, fdds_value **result) {
    if (result) {
        value = settled(interpreter_of(ctx), (Location){0}, value);
        fdds_value *given = NEW_ARRAY(ctx, fdds_value, 1);
        handle_attach(ctx, &given->handle, value);
        *result = given;
    }
    return true;
}

void handle_free(Handle *handle) {
    if (handle) {
        *handle->link = handle->next;
        if (handle->next) {
            handle->next->link = handle->link;
        }
        scratch_free(&handle->owner->ctx, handle);
    }
}

void fdds_system_free(fdds_context *context, fdds_system *system) {
    (void)context;
    handle_free((Handle *)system);
}

void fdds_value_free(fdds_context *context, fdds_value *value) {
    (void)context;
    handle_free((Handle *)value);
}

Num parse_natural(Context *ctx, const char *text) {
    if (!*text || text[strspn(text, "0123456789")]) {
        fail(ctx, STATUS_ERROR, "\"%.100s\" is not a natural number in digits", text);
    }
    return num_parse(ctx, text, strlen(text));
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
