/* libfdds: the semiring of finite discrete-time dynamical systems.
 *
 *     cc example.c $(pkg-config --cflags --libs fdds)
 *
 * All state lives in a context, which one thread at a time may use. The library never prints and
 * never exits. A call that fails leaves its outputs alone and the context usable. It installs no
 * signal handler, raises no signal but SIGCHLD, and does not follow the host's locale. Long
 * arithmetic and the reading of DOT run in a child process, which ends before the call does.
 *
 * Natural numbers have no bound, so they are passed as decimal text. */
#ifndef FDDS_H
#define FDDS_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define FDDS_API __attribute__((visibility("default")))
#else
#define FDDS_API
#endif

typedef struct fdds_context fdds_context;

/* A system up to isomorphism. It is immutable, and belongs to the context that made it. Giving it
 * to another is an error. */
typedef struct fdds_system fdds_system;

typedef enum {
    FDDS_OK = 0,
    FDDS_NO_SOLUTION = 1, /* proved: there is no such system */
    FDDS_ERROR = 2,       /* bad input, or a file that cannot be read or written */
    FDDS_LIMIT = 3,       /* gave up: nothing is known about the answer */
    FDDS_INTERRUPTED = 4
} fdds_status;

FDDS_API const char *fdds_version(void);

/* Contexts. */

/* NULL when there is no memory. */
FDDS_API fdds_context *fdds_context_new(void);

/* Also frees its systems and texts. */
FDDS_API void fdds_context_free(fdds_context *context);

/* Why the last call that gave FDDS_ERROR or FDDS_LIMIT did so. */
FDDS_API const char *fdds_message(const fdds_context *context);

/* For each call; 0, the default, is none. */
FDDS_API void fdds_set_timeout(fdds_context *context, double seconds);

/* For the whole context. The default respects the machine, the cgroup and the process's limits. */
FDDS_API void fdds_set_max_memory(fdds_context *context, size_t bytes);

/* Stops the call in progress. Safe in a signal handler and from another thread. */
FDDS_API void fdds_interrupt(fdds_context *context);

/* Making systems. Each result is freed with fdds_system_free(). */

/* State i goes to successors[i], counting from 0. */
FDDS_API fdds_status fdds_from_table(fdds_context *context, const uint32_t *successors,
                                     size_t states, fdds_system **result);

/* So many cycles of one length. */
FDDS_API fdds_status fdds_cycles(fdds_context *context, const char *length, const char *copies,
                                 fdds_system **result);

/* Any file that the shell's load() reads but .fdds. With a NULL format, it is guessed. */
FDDS_API fdds_status fdds_load(fdds_context *context, const char *path, const char *format,
                               fdds_system **result);

FDDS_API void fdds_system_free(fdds_context *context, fdds_system *system);

/* Arithmetic. */

FDDS_API fdds_status fdds_add(fdds_context *context, const fdds_system *a, const fdds_system *b,
                              fdds_system **result);

/* FDDS_NO_SOLUTION when a lacks a component of b. */
FDDS_API fdds_status fdds_subtract(fdds_context *context, const fdds_system *a,
                                   const fdds_system *b, fdds_system **result);
FDDS_API fdds_status fdds_multiply(fdds_context *context, const fdds_system *a,
                                   const fdds_system *b, fdds_system **result);
FDDS_API fdds_status fdds_power(fdds_context *context, const fdds_system *a, uint64_t exponent,
                                fdds_system **result);

/* 1 or 0, in constant time. Systems of two contexts are compared by their texts, which counts as a
 * call on each context, and gives -1 if one of those fails. */
FDDS_API int fdds_isomorphic(const fdds_system *a, const fdds_system *b);

/* Equations: the sum of coefficients[i] * X^i for i below count equals the target. A NULL
 * coefficient is 0. It is an error for all but the first to be 0. */

FDDS_API fdds_status fdds_solve(fdds_context *context, const fdds_system *const *coefficients,
                                size_t count, const fdds_system *target, fdds_system **solution);
FDDS_API fdds_status fdds_count_solutions(fdds_context *context,
                                          const fdds_system *const *coefficients, size_t count,
                                          const fdds_system *target, char **number);

/* An irreducible factor and a cofactor, both of at least two states; FDDS_NO_SOLUTION when the
 * system is no such product. */
FDDS_API fdds_status fdds_split(fdds_context *context, const fdds_system *system,
                                fdds_system **factor, fdds_system **cofactor);

/* Looking at systems. Each text is freed with fdds_text_free(). */

FDDS_API fdds_status fdds_size(fdds_context *context, const fdds_system *system, char **states);

/* In the shell's notation, such as "4C1 + C3". */
FDDS_API fdds_status fdds_to_text(fdds_context *context, const fdds_system *system, char **text);

/* A table that is the same for isomorphic systems. `states` must be the system's size. */
FDDS_API fdds_status fdds_to_table(fdds_context *context, const fdds_system *system,
                                   uint32_t *successors, size_t states);

/* As .txt, .csv, .tsv, .dot, .d6 or .g, by the extension. */
FDDS_API fdds_status fdds_save(fdds_context *context, const fdds_system *system, const char *path);

FDDS_API void fdds_text_free(fdds_context *context, char *text);

#ifdef __cplusplus
}
#endif

#endif
