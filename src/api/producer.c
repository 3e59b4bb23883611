/* The producer hands over when it has a batch, and at each look at the limits. So the caller's
 * limits and listener hold for it, and an item never waits long for the next. */
#include "api/producer.h"

#include "base/child.h"
#include "base/machine.h"
#include "lang/eval/script.h"
#include "lang/print/saved_script.h"
#include "lang/state/items.h"

#include <errno.h>
#include <locale.h>
#include <pthread.h>
#include <semaphore.h>
#include <string.h>
#include <unistd.h>

enum { STACK_BYTES = 8 << 20, BATCH_BYTES = 1 << 15 };
static const double BATCH_SECONDS = 0.002;

struct Producer {
    Context ctx;
    Interpreter in;
    Writer unused_output;
    Task task;
    ItemVisitor visitor;
    Observer observer;
    NoteListener note_taker;

    Context *caller;
    Value sequence; /* the caller's, until it is made again here from the recipe */
    Span recipe;
    locale_t locale;
    pid_t process; /* that has the thread; 0 when there is none */
    pthread_t thread;
    sem_t its_turn, callers_turn;
    double turn_started;
    uint64_t items;
    size_t charged; /* to the caller's budget */

    Bytes batch; /* items in the language, each after a comma */
    Bytes notes; /* each ends with a NUL */
    bool ended;
    Status status;
};

static void take_turns(sem_t *theirs, sem_t *ours) {
    sem_post(theirs);
    while (sem_wait(ours) != 0 && errno == EINTR) {
    }
}

/* The producer's side. */

static void hand_over(Producer *producer) {
    check_limits(&producer->ctx);
    take_turns(&producer->callers_turn, &producer->its_turn);
    producer->turn_started = clock_seconds();
    check_limits(&producer->ctx);
}

static void notify(Context *ctx, Observer *self) {
    (void)ctx;
    hand_over(OWNER(Producer, observer, self));
}

/* It does not tick, so the caller never sees half of the text. */
static void append(Context *ctx, Bytes *bytes, Span text) {
    vector_reserve(ctx, bytes, bytes->count + text.length + 1);
    memcpy(bytes->items + bytes->count, text.chars, text.length);
    bytes->count += text.length;
}

static void keep_note(Context *ctx, NoteListener *self, const char *text) {
    append(ctx, &OWNER(Producer, note_taker, self)->notes, (Span){text, strlen(text) + 1});
}

static bool keep_item(Interpreter *in, ItemVisitor *self, Value item) {
    Producer *producer = OWNER(Producer, visitor, self);
    Writer text = writer_in_memory(in->ctx, 0);
    write_char(in->ctx, &text, ',');
    write_value(PRINTER(in, &text), item);
    append(in->ctx, &producer->batch, writer_contents(in->ctx, &text));
    writer_free(in->ctx, &text);
    const bool doubled = __builtin_popcountll(++producer->items) == 1; /* many take just a few */
    if (doubled || producer->batch.count > BATCH_BYTES ||
        clock_seconds() - producer->turn_started > BATCH_SECONDS) {
        hand_over(producer);
    }
    return true;
}

static void prepare(Context *ctx, Task *task) {
    Producer *producer = OWNER(Producer, task, task);
    semiring_init(ctx);
    vector_reserve(ctx, &producer->batch, 1);
    vector_reserve(ctx, &producer->notes, 1);
    producer->unused_output = writer_in_memory(ctx, 1);
    interpreter_open(ctx, &producer->in, producer->in.library, &producer->unused_output, NULL,
                     (Settings){.shard = WHOLE});
    producer->in.note_taker = &producer->note_taker;
    const Sequence *sequence = producer->sequence.sequence;
    producer->sequence = sequence->generator->copy
                             ? sequence->generator->copy(ctx, sequence)
                             : load_script(&producer->in, "<sequence>", &producer->recipe);
}

static void produce(Context *ctx, Task *task) {
    Producer *producer = OWNER(Producer, task, task);
    ctx->observer = &producer->observer;
    producer->turn_started = clock_seconds();
    check_limits(ctx);
    visit_items(ctx, &producer->in, producer->sequence, &producer->visitor);
}

static void *run_thread(void *argument) {
    Producer *producer = argument;
    uselocale(producer->locale);
    producer->ctx.limits.stack = machine_stack_left();
    take_turns(&producer->callers_turn, &producer->its_turn);
    producer->task.run = produce;
    producer->status = protect(&producer->ctx, &producer->task);
    producer->ended = true;
    sem_post(&producer->callers_turn);
    return NULL;
}

/* The caller's side. */

static void stop(Producer *producer) {
    if (producer->process == getpid()) {
        atomic_store(&producer->ctx.closing, true);
        atomic_store(&producer->ctx.interrupted, true);
        sem_post(&producer->its_turn);
        pthread_join(producer->thread, NULL);
        producer->process = 0;
    }
}

/* After a fork, its files and children are the parent's, and are left alone. */
static void release(void *block) {
    Producer *producer = block;
    stop(producer);
    if (producer->caller && !producer->process) {
        producer->caller->memory.used -= producer->charged;
        context_destroy(&producer->ctx);
    }
}

/* Signals are for the host's own threads. */
static void start_thread(Context *ctx, Producer *producer) {
    pthread_attr_t attributes;
    sigset_t all;
    sigset_t hosts;
    sigfillset(&all);
    sem_init(&producer->its_turn, 0, 0);
    sem_init(&producer->callers_turn, 0, 0);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_sigmask(SIG_SETMASK, &all, &hosts);
    const int error = pthread_create(&producer->thread, &attributes, run_thread, producer);
    pthread_sigmask(SIG_SETMASK, &hosts, NULL);
    pthread_attr_destroy(&attributes);
    if (error) {
        fail(ctx, STATUS_LIMIT, "cannot start a thread for a sequence: %s", strerror(error));
    }
    producer->process = getpid();
    while (sem_wait(&producer->callers_turn) != 0 && errno == EINTR) {
    }
}

Producer *producer_start(Interpreter *in, Value sequence) {
    Context *ctx = in->ctx;
    Writer recipe = writer_in_memory(ctx, 0);
    if (!sequence.sequence->generator->copy) {
        write_recipe_script(in, &recipe, sequence);
    }
    Producer *producer = scratch_guard(ctx, sizeof *producer, release);
    Limits limits = ctx->limits;
    limits.memory = memory_room(ctx);
    limits.seconds = 0;
    context_init_within(&producer->ctx, limits);
    producer->caller = ctx;
    producer->in.library = in->library;
    producer->visitor.visit = keep_item;
    producer->observer.notify = notify;
    producer->note_taker.hear = keep_note;
    producer->sequence = sequence;
    producer->recipe = writer_contents(ctx, &recipe);
    producer->locale = uselocale((locale_t)0);
    producer->task.run = prepare;
    const Status status = protect(&producer->ctx, &producer->task);
    if (status != STATUS_OK) {
        fail(ctx, status, "%s", producer->ctx.message);
    }
    writer_free(ctx, &recipe);
    start_thread(ctx, producer);
    return producer;
}

static void give_turn(Interpreter *in, Producer *producer) {
    Context *ctx = in->ctx;
    producer->ctx.limits.memory = producer->charged + memory_room(ctx);
    producer->in.input_taken = in->input_taken;
    take_turns(&producer->its_turn, &producer->callers_turn);
    in->input_taken = producer->in.input_taken;
    ctx->memory.used += producer->ctx.memory.used - producer->charged;
    producer->charged = producer->ctx.memory.used;
    ctx->progress = producer->ctx.progress;
    for (size_t at = 0; at < producer->notes.count; at += strlen(producer->notes.items + at) + 1) {
        note(in, "%s", producer->notes.items + at);
    }
    producer->notes.count = 0;
}

typedef struct {
    Task task;
    Interpreter *in;
    Producer *producer;
} Waiting;

static void wait_for_items(Context *ctx, Task *task) {
    const Waiting *waiting = (const Waiting *)task;
    while (!waiting->producer->batch.count && !waiting->producer->ended) {
        poll_limits(ctx);
        give_turn(waiting->in, waiting->producer);
    }
}

/* A wait that fails stops the producer, whose children would otherwise work on. */
Value producer_batch(Interpreter *in, Producer *producer) {
    Context *ctx = in->ctx;
    if (!producer->ended && producer->process != getpid()) {
        fail(ctx, STATUS_ERROR, "this sequence was begun in another process");
    }
    Waiting waiting = {{wait_for_items}, in, producer};
    const Status status = protect(ctx, &waiting.task);
    if (status != STATUS_OK) {
        stop(producer);
        producer->batch.count = 0;
        producer->status = STATUS_ERROR;
        snprintf(producer->ctx.message, MESSAGE_CAPACITY,
                 "this sequence was stopped before its end");
        fail_again(ctx, status);
    }
    Bytes *batch = &producer->batch;
    if (!batch->count) {
        if (producer->status != STATUS_OK) {
            fail(ctx, producer->status, "%s", producer->ctx.message);
        }
        return list_value(ctx, NULL, 0);
    }
    batch->items[0] = '[';
    batch->items[batch->count] = ']';
    const Value items = load_script(in, "<sequence>", &(Span){batch->items, batch->count + 1});
    batch->count = 0;
    return items;
}
