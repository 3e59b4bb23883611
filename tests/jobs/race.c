/* Each worker raises 2 to a power, which needs twice the bytes of the result, and at least once. */
#include "jobs/race.h"
#include "numbers/gmp_call.h"
#include "support/harness.h"

#include <stdlib.h>
#include <string.h>

enum { BUDGET = 64, MOST_TEAMS = 4 }; /* the first in MiB, as are the sizes of results */

typedef struct {
    Task task;
    size_t count;
    struct {
        size_t shares, mebibytes;
    } teams[MOST_TEAMS];
    size_t replies, mebibytes; /* of the winner */
} Contest;

static void hold_race(Context *ctx, Task *task) {
    Contest *contest = (Contest *)task;
    Team teams[MOST_TEAMS] = {0};
    for (size_t i = 0; i < contest->count; i++) {
        NumView view;
        teams[i].shares = contest->teams[i].shares;
        pack_word(ctx, &teams[i].request, GMP_POWER);
        pack_mpz(ctx, &teams[i].request, num_view(&view, NUM(2)));
        pack_mpz(ctx, &teams[i].request, num_view(&view, NUM(contest->teams[i].mebibytes << 23)));
    }
    Replies replies = run_race(ctx, JOB_ARITHMETIC, "the power", teams, contest->count);
    contest->replies = replies.count;
    for (size_t i = 0; i < replies.count; i++) {
        mpz_t view;
        contest->mebibytes = mpz_sizeinbase(unpack_mpz(ctx, &replies.items[i], view), 2) >> 23;
        packet_free(ctx, &replies.items[i]);
    }
    vector_free(ctx, &replies);
    for (size_t i = 0; i < contest->count; i++) {
        packet_free(ctx, &teams[i].request);
    }
}

static Status status_of(Context *ctx, Contest *contest) {
    ctx->limits.memory = (size_t)BUDGET << 20;
    contest->task.run = hold_race;
    return protect(ctx, &contest->task);
}

/* ASan maps its memory ahead of the system's limit on a worker, and an emulator ignores it. */
static bool is_memory_unheld(void) {
    return is_set("FDDS_SANITIZED") || is_set("FDDS_EMULATED");
}

TEST(teams_get_equal_parts_of_the_budget) {
    Contest alone = {.count = 1, .teams = {{1, 18}}};
    CHECK(status_of(ctx, &alone) == STATUS_OK && alone.mebibytes == 18);
    Contest four = {.count = 4, .teams = {{1, 18}, {1, 18}, {1, 18}, {1, 18}}};
    CHECK(is_memory_unheld() ||
          (status_of(ctx, &four) == STATUS_LIMIT && strstr(ctx->message, "more memory than")));
}

TEST(a_team_that_meets_a_limit_leaves_the_race_to_the_others) {
    Contest uneven = {.count = 3, .teams = {{1, 40}, {2, 40}, {1, 2}}};
    CHECK(status_of(ctx, &uneven) == STATUS_OK && uneven.mebibytes == 2);
}

TEST(shares_divide_their_teams_part_and_begin_again_as_one_when_that_is_too_little) {
    Contest small = {.count = 1, .teams = {{4, 1}}};
    CHECK(status_of(ctx, &small) == STATUS_OK && small.replies == 4);
    /* The owner would have room for all four of these replies. So only that limit, which needs
     * Linux's /proc, makes them begin again. */
    Contest middling = {.count = 1, .teams = {{4, 9}}};
    CHECK(status_of(ctx, &middling) == STATUS_OK &&
          (middling.replies == 1 || is_memory_unheld() || is_set("FDDS_PORTABLE")));
    Contest large = {.count = 1, .teams = {{8, 9}}};
    CHECK(status_of(ctx, &large) == STATUS_OK && large.replies == 1 && large.mebibytes == 9);
}
