/* The public interface: each call is a request that runs under protect(). */
#include "fdds.h"

#include "formats/load.h"
#include "formats/save.h"
#include "formats/text/notation.h"
#include "formats/text/output_file.h"
#include "semiring/arithmetic.h"
#include "solve/factor/factor.h"
#include "solve/univariate/one_unknown.h"
#include "solve/univariate/seeds.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

struct fdds_system {
    const System *system;
    fdds_context *owner;
    fdds_system *next, **link;
};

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

typedef struct Request {
    Task task;
    void (*serve)(Context *ctx, struct Request *request);
    const fdds_system *a, *b;
    const fdds_system *const *coefficients;
    const char *texts[2];
    const uint32_t *table_in;
    uint32_t *table_out;
    uint64_t count;

    bool no_solution;
    const System *systems[2];
    fdds_system *handles[2];
    char *text;
} Request;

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

/* NOLINTNEXTLINE(readability-non-const-parameter): the text is freed */
void fdds_text_free(fdds_context *context, char *text) {
    (void)context;
    if (text) {
        OwnedText *owned = OWNER(OwnedText, chars, text);
        scratch_free(&owned->owner->ctx, owned);
    }
}

/* Frees the scratch text. */
static char *hand_out(Context *ctx, char *text) {
    const size_t bytes = strlen(text) + 1;
    OwnedText *owned = scratch_resize(ctx, text, sizeof *owned + bytes, 1);
    memmove(owned->chars, owned, bytes);
    owned->owner = OWNER(fdds_context, ctx, ctx);
    return owned->chars;
}

static const System *system_in(Context *ctx, const fdds_system *handle) {
    if (!handle || &handle->owner->ctx != ctx) {
        fail(ctx, STATUS_ERROR, "a system %s", handle ? "belongs to another context" : "is NULL");
    }
    return handle->system;
}

static void serve_request(Context *ctx, Task *task) {
    Request *request = (Request *)task;
    request->serve(ctx, request);
    request->text = request->text ? hand_out(ctx, request->text) : NULL;
    for (size_t i = 0; i < COUNT_OF(request->systems) && request->systems[i]; i++) {
        request->handles[i] = NEW_ZEROED(ctx, fdds_system, 1);
    }
}

/* Gives the request's systems to `results`, as many as it made. */
static fdds_status submit(fdds_context *context, Request *request, fdds_system **const results[2]) {
    static const fdds_status statuses[] = {[STATUS_OK] = FDDS_OK,
                                           [STATUS_ERROR] = FDDS_ERROR,
                                           [STATUS_LIMIT] = FDDS_LIMIT,
                                           [STATUS_INTERRUPTED] = FDDS_INTERRUPTED};
    Context *ctx = &context->ctx;
    context_begin(ctx);
    region_reclaim(ctx, &context->region);
    request->task.run = serve_request;
    locale_t hosts = uselocale(context->plain_locale);
    const Status status = protect(ctx, &request->task);
    uselocale(hosts);
    if (status != STATUS_OK) {
        region_collect(ctx, &context->region);
        return statuses[status];
    }
    for (size_t i = 0;
         results && i < COUNT_OF(request->systems) && request->systems[i] && results[i]; i++) {
        fdds_system *handle = *results[i] = request->handles[i];
        *handle = (fdds_system){request->systems[i], context, context->handles, &context->handles};
        if (handle->next) {
            handle->next->link = &handle->next;
        }
        context->handles = handle;
    }
    return request->no_solution ? FDDS_NO_SOLUTION : FDDS_OK;
}

static fdds_status submit_for_system(fdds_context *context, Request request, fdds_system **result) {
    return submit(context, &request, (fdds_system * *const[]){result, NULL});
}

static fdds_status submit_for_text(fdds_context *context, Request request, char **text) {
    const fdds_status status = submit(context, &request, NULL);
    if (status == FDDS_OK) {
        *text = request.text;
    }
    return status;
}

static void serve_from_table(Context *ctx, Request *request) {
    const size_t states = require_states(ctx, num_from_word(ctx, request->count), 0);
    for (size_t i = 0; i < states; i++) {
        if (request->table_in[i] >= states) {
            fail(ctx, STATUS_ERROR, "state %zu goes to %u, but the states are 0 to %zu", i,
                 request->table_in[i], states - 1);
        }
    }
    request->systems[0] = system_from_table(ctx, request->table_in, states, NULL);
}

fdds_status fdds_from_table(fdds_context *context, const uint32_t *successors, size_t states,
                            fdds_system **result) {
    return submit_for_system(
        context, (Request){.serve = serve_from_table, .table_in = successors, .count = states},
        result);
}

static Num parse_natural(Context *ctx, const char *text) {
    if (!*text || text[strspn(text, "0123456789")]) {
        fail(ctx, STATUS_ERROR, "\"%.100s\" is not a natural number in digits", text);
    }
    return num_parse(ctx, text, strlen(text));
}

static void serve_cycles(Context *ctx, Request *request) {
    const Term term = {parse_natural(ctx, request->texts[0]), ctx->plain,
                       parse_natural(ctx, request->texts[1])};
    if (num_is_zero(term.length)) {
        fail(ctx, STATUS_ERROR, "a cycle has at least one state");
    }
    request->systems[0] = system_of_term(ctx, term);
}

fdds_status fdds_cycles(fdds_context *context, const char *length, const char *copies,
                        fdds_system **result) {
    return submit_for_system(context, (Request){.serve = serve_cycles, .texts = {length, copies}},
                             result);
}

static void serve_load(Context *ctx, Request *request) {
    const ReadOptions options = {.format = request->texts[1] ? format_named(request->texts[1])
                                                             : FORMAT_UNKNOWN};
    if (request->texts[1] && options.format == FORMAT_UNKNOWN) {
        fail(ctx, STATUS_ERROR, "there is no format \"%.100s\"", request->texts[1]);
    }
    request->systems[0] = load_system(ctx, request->texts[0], &options);
}

fdds_status fdds_load(fdds_context *context, const char *path, const char *format,
                      fdds_system **result) {
    return submit_for_system(context, (Request){.serve = serve_load, .texts = {path, format}},
                             result);
}

static void serve_add(Context *ctx, Request *request) {
    request->systems[0] = system_add(ctx, system_in(ctx, request->a), system_in(ctx, request->b));
}

fdds_status fdds_add(fdds_context *context, const fdds_system *a, const fdds_system *b,
                     fdds_system **result) {
    return submit_for_system(context, (Request){.serve = serve_add, .a = a, .b = b}, result);
}

static void serve_subtract(Context *ctx, Request *request) {
    request->systems[0] =
        system_subtract(ctx, system_in(ctx, request->a), system_in(ctx, request->b), NULL);
    request->no_solution = !request->systems[0];
}

fdds_status fdds_subtract(fdds_context *context, const fdds_system *a, const fdds_system *b,
                          fdds_system **result) {
    return submit_for_system(context, (Request){.serve = serve_subtract, .a = a, .b = b}, result);
}

static void serve_multiply(Context *ctx, Request *request) {
    request->systems[0] =
        system_multiply(ctx, system_in(ctx, request->a), system_in(ctx, request->b));
}

fdds_status fdds_multiply(fdds_context *context, const fdds_system *a, const fdds_system *b,
                          fdds_system **result) {
    return submit_for_system(context, (Request){.serve = serve_multiply, .a = a, .b = b}, result);
}

static void serve_power(Context *ctx, Request *request) {
    request->systems[0] =
        system_power(ctx, system_in(ctx, request->a), num_from_word(ctx, request->count));
}

fdds_status fdds_power(fdds_context *context, const fdds_system *a, uint64_t exponent,
                       fdds_system **result) {
    return submit_for_system(context, (Request){.serve = serve_power, .a = a, .count = exponent},
                             result);
}

int fdds_isomorphic(const fdds_system *a, const fdds_system *b) {
    if (a->owner == b->owner) {
        return a->system == b->system;
    }
    char *texts[2] = {NULL, NULL};
    const bool written = fdds_to_text(a->owner, a, &texts[0]) == FDDS_OK &&
                         fdds_to_text(b->owner, b, &texts[1]) == FDDS_OK;
    const int answer = written && texts[0] && texts[1] ? strcmp(texts[0], texts[1]) == 0 : -1;
    fdds_text_free(a->owner, texts[0]);
    fdds_text_free(b->owner, texts[1]);
    return answer;
}

static const Polynomial *requested_polynomial(Context *ctx, const Request *request) {
    SummandVector summands = {0};
    for (size_t i = 0; i < request->count; i++) {
        if (request->coefficients[i]) {
            summands_add_all(ctx, &summands,
                             times_unknown(ctx, system_in(ctx, request->coefficients[i]), NUM(i)));
        }
    }
    const Polynomial *polynomial = polynomial_finish(ctx, &summands);
    if (polynomial_is_constant(polynomial)) {
        fail(ctx, STATUS_ERROR, "the equation has no unknown");
    }
    return polynomial;
}

static void serve_solve(Context *ctx, Request *request) {
    request->systems[0] =
        first_solution(ctx, requested_polynomial(ctx, request), system_in(ctx, request->b), NULL);
    request->no_solution = !request->systems[0];
}

fdds_status fdds_solve(fdds_context *context, const fdds_system *const *coefficients, size_t count,
                       const fdds_system *target, fdds_system **solution) {
    return submit_for_system(
        context,
        (Request){.serve = serve_solve, .coefficients = coefficients, .count = count, .b = target},
        solution);
}

static void serve_count(Context *ctx, Request *request) {
    request->text = num_to_string(
        ctx, count_solutions(ctx, requested_polynomial(ctx, request), system_in(ctx, request->b)));
}

fdds_status fdds_count_solutions(fdds_context *context, const fdds_system *const *coefficients,
                                 size_t count, const fdds_system *target, char **number) {
    return submit_for_text(
        context,
        (Request){.serve = serve_count, .coefficients = coefficients, .count = count, .b = target},
        number);
}

static void serve_split(Context *ctx, Request *request) {
    request->no_solution = !find_divisor(ctx, system_in(ctx, request->a), NUM(2), request->systems);
}

fdds_status fdds_split(fdds_context *context, const fdds_system *system, fdds_system **factor,
                       fdds_system **cofactor) {
    return submit(context, &(Request){.serve = serve_split, .a = system},
                  (fdds_system * *const[]){factor, cofactor});
}

static void serve_size(Context *ctx, Request *request) {
    request->text = num_to_string(ctx, system_in(ctx, request->a)->size);
}

fdds_status fdds_size(fdds_context *context, const fdds_system *system, char **states) {
    return submit_for_text(context, (Request){.serve = serve_size, .a = system}, states);
}

static void serve_to_text(Context *ctx, Request *request) {
    Writer out = writer_in_memory(ctx, 0);
    write_system(ctx, &(Notation){.out = &out}, system_in(ctx, request->a));
    writer_contents(ctx, &out);
    request->text = out.buffer.items;
}

fdds_status fdds_to_text(fdds_context *context, const fdds_system *system, char **text) {
    return submit_for_text(context, (Request){.serve = serve_to_text, .a = system}, text);
}

static void serve_to_table(Context *ctx, Request *request) {
    const System *system = system_in(ctx, request->a);
    if (!num_equal(system->size, num_from_word(ctx, request->count))) {
        fail(ctx, STATUS_ERROR,
             "the system has %s states, and the table has room for another number",
             num_brief(system->size).text);
    }
    Table table = {0};
    system_to_table(ctx, system, &table);
    for (size_t i = 0; i < table.count; i++) {
        request->table_out[i] = table.items[i];
    }
    vector_free(ctx, &table);
}

fdds_status fdds_to_table(fdds_context *context, const fdds_system *system, uint32_t *successors,
                          size_t states) {
    Request request = {.serve = serve_to_table, .a = system, .count = states};
    request.table_out = successors;
    return submit(context, &request, NULL);
}

static void serve_save(Context *ctx, Request *request) {
    const Format format = format_named(path_extension(request->texts[0]));
    if (format == FORMAT_FDDS) {
        fail(ctx, STATUS_ERROR,
             "only the shell writes .fdds files; fdds_to_text() gives text that it reads");
    }
    check_writable(ctx, format, false);
    OutputFile *file = output_open(ctx, request->texts[0]);
    GraphWriter writer;
    graph_writer_open(ctx, &writer, output_writer(file), format, false);
    writer.visitor.visit(ctx, &writer.visitor, system_in(ctx, request->a));
    graph_writer_close(ctx, &writer);
    output_commit(ctx, file);
}

fdds_status fdds_save(fdds_context *context, const fdds_system *system, const char *path) {
    return submit(context, &(Request){.serve = serve_save, .a = system, .texts = {path}}, NULL);
}
