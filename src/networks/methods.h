/* A question about a circuit, and the methods that may answer it. methods.c has their table. */
#ifndef FDDS_NETWORKS_METHODS_H
#define FDDS_NETWORKS_METHODS_H

#include "base/packet.h"
#include "networks/dynamics.h"
#include "networks/parts.h"
#include "semiring/enumerate.h"

typedef struct Question Question;

/* Answers the question, or gives false when it is of no use for this one. It may meet a limit. */
typedef bool (*Method)(Context *ctx, Question *question);

/* How a circuit is cut into parts, which are then questions of their own. */
typedef struct {
    uint64_t most_work; /* on the diagrams of any part; 0 for no limit */
    bool by_inputs;     /* else diagrams take all inputs at once */
    Shard shard;      /* of the values of the first inputs, by a power of two; the answers add up */
    Method by_solver; /* which only a worker has; may be NULL */
} Splitting;

struct Question {
    Ask ask;
    const Circuit *circuit;
    const System *answer;

    AttractorVisitor *visitor;
    bool has_listed; /* so no other method may begin again */
    bool stopped;    /* by the visitor */

    /* These are set for a part, and NULL for a whole. */
    const Splitting *splitting;
    struct Splitter *splitter;
    const Part *part;
    uint32_t *order; /* of the bits for diagrams, which improve it */
};

/* By the first method of the table that is of use, and that meets no limit. */
bool answer_question(Context *ctx, Question *question);

/* False also when it meets a limit, which ctx->message then names. */
bool attempt_method(Context *ctx, Method method, Question *question);

/* totals.c, for the questions whose answers are systems. */
bool total_by_table(Context *ctx, Question *question);
bool total_by_trial(Context *ctx, Question *question);
bool total_by_race(Context *ctx, Question *question);
/* The work that diagrams get before a slower but surer method is started. */
uint64_t trial_work(const Context *ctx, const Circuit *circuit);

/* What a worker is asked to do with a circuit. */
typedef enum { RACER_DIAGRAMS, RACER_TABLE, RACER_INPUTS, LISTER_BY_SOLVER, ROLE_COUNT } WorkerRole;
Packet network_request(Context *ctx, const Question *question, WorkerRole role);

/* splitting.c. Bits that do not read each other make a product, and the values of an input a sum.
 */
const System *answer_in_parts(Context *ctx, const Circuit *circuit, Ask ask, Splitting splitting);
bool part_by_single_length(Context *ctx, Question *question);
bool part_if_easy(Context *ctx, Question *question);
bool part_by_inputs(Context *ctx, Question *question);
bool part_by_solver(Context *ctx, Question *question);
bool part_by_diagrams(Context *ctx, Question *question);
/* False when they need more work than this. */
bool part_by_diagrams_within(Context *ctx, Question *question, uint64_t most_work);

/* attractors.c, for the questions that list them. */
bool list_by_table(Context *ctx, Question *question);
bool list_by_trial(Context *ctx, Question *question);
bool list_by_solver(Context *ctx, Question *question);
bool list_by_diagrams(Context *ctx, Question *question);

#endif
