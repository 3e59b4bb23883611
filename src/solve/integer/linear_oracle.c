/* isl runs in a child, so nothing here frees its objects. The reply is the values in decimal, each
 * ended by a NUL; or nothing if there are none; or a question mark. */
#include "solve/integer/linear_oracle.h"

#include "base/child.h"

#include <isl/aff.h>
#include <isl/constraint.h>
#include <isl/lp.h>
#include <isl/options.h>
#include <isl/point.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/val.h>
#include <string.h>

typedef struct {
    ChildJob job;
    const Question *question;
} Asking;

static ColumnBlock block_of(const Question *question) {
    const LinearSystem *system = question->system;
    return system->blocks.items[system->columns.items[question->first].block];
}

static isl_val *value_of(isl_ctx *isl, Num number) {
    NumView view;
    mpz_srcptr big = num_view(&view, number);
    return isl_val_int_from_chunks(isl, mpz_size(big), sizeof(mp_limb_t), mpz_limbs_read(big));
}

static isl_mat *zeros(isl_ctx *isl, size_t rows, size_t columns) {
    return isl_mat_add_zero_rows(isl_mat_alloc(isl, 0, (unsigned)columns), (unsigned)rows);
}

/* The first column of each matrix is the constant. */
static isl_basic_set *solution_set(isl_ctx *isl, const Question *question) {
    const LinearSystem *system = question->system;
    const ColumnBlock block = block_of(question);
    const size_t count = block.end - question->first;
    isl_mat *equal = zeros(isl, block.end_row - block.first_row, count + 1);
    for (size_t r = block.first_row; r < block.end_row; r++) {
        const size_t row = system->block_rows.items[r];
        const int at = (int)(r - block.first_row);
        equal = isl_mat_set_element_val(equal, at, 0,
                                        isl_val_neg(value_of(isl, question->remaining[row])));
        for (size_t i = 0; i < count; i++) {
            const Column column = system->columns.items[question->first + i];
            for (size_t e = column.first; e < column.end; e++) {
                if (system->entries.items[e].row == row) {
                    equal = isl_mat_set_element_val(equal, at, (int)i + 1,
                                                    value_of(isl, system->entries.items[e].weight));
                }
            }
        }
    }
    isl_mat *natural = zeros(isl, count + 1, count + 1);
    for (size_t i = 0; i < count; i++) {
        natural = isl_mat_set_element_si(natural, (int)i, (int)i + 1, 1);
    }
    natural = isl_mat_set_element_val(natural, 0, 0, isl_val_neg(value_of(isl, question->least)));
    natural = isl_mat_set_element_val(natural, (int)count, 0, value_of(isl, question->most));
    natural = isl_mat_set_element_si(natural, (int)count, 1, -1);
    return isl_basic_set_from_constraint_matrices(isl_space_set_alloc(isl, 0, (unsigned)count),
                                                  equal, natural, isl_dim_cst, isl_dim_set,
                                                  isl_dim_param, isl_dim_div);
}

static isl_point *sample_within(isl_basic_set *set, isl_aff *sum, isl_val *least, isl_val *most) {
    isl_aff *above = isl_aff_add_constant_val(isl_aff_copy(sum), isl_val_neg(isl_val_copy(least)));
    isl_aff *below = isl_aff_add_constant_val(isl_aff_neg(isl_aff_copy(sum)), isl_val_copy(most));
    set = isl_basic_set_add_constraint(isl_basic_set_copy(set), isl_inequality_from_aff(above));
    return isl_basic_set_sample_point(
        isl_basic_set_add_constraint(set, isl_inequality_from_aff(below)));
}

/* The set has a point. The least sum is near the least over the rationals, however large the
 * targets, so the search gallops up from there, and then bisects. NULL when isl gave up. */
static isl_point *least_point(isl_ctx *isl, isl_basic_set *set, size_t count) {
    isl_aff *sum = isl_aff_zero_on_domain(isl_local_space_from_space(isl_basic_set_get_space(set)));
    for (size_t i = 0; i < count; i++) {
        sum = isl_aff_set_coefficient_si(sum, isl_dim_in, (int)i, 1);
    }
    isl_val *least = isl_val_ceil(isl_basic_set_min_lp_val(set, sum));
    isl_val *width = isl_val_one(isl);
    isl_point *best = NULL;
    while (isl_val_is_pos(width) == isl_bool_true) {
        isl_val *most = isl_val_sub_ui(isl_val_add(isl_val_copy(least), isl_val_copy(width)), 1);
        isl_point *point = sample_within(set, sum, least, most);
        if (!point || isl_ctx_last_error(isl) != isl_error_none) {
            return NULL;
        }
        if (isl_point_is_void(point) == isl_bool_true) {
            least = isl_val_add_ui(most, 1);
        } else {
            best = point;
        }
        if (best) {
            isl_val *gap = isl_val_sub(isl_aff_eval(isl_aff_copy(sum), isl_point_copy(best)),
                                       isl_val_copy(least));
            width = isl_val_ceil(isl_val_div_ui(gap, 2));
        } else {
            width = isl_val_mul_ui(width, 2);
        }
    }
    return best;
}

static void reply_with(Context *ctx, const char *text) {
    child_reply(ctx, text, strlen(text) + 1);
}

static void answer(Context *ctx, const ChildJob *job) {
    const Question *question = ((const Asking *)job)->question;
    const size_t count = block_of(question).end - question->first;
    isl_ctx *isl = isl_ctx_alloc();
    isl_options_set_on_error(isl, ISL_ON_ERROR_CONTINUE);
    isl_basic_set *set = solution_set(isl, question);
    isl_ctx_reset_operations(isl);
    isl_ctx_set_max_operations(isl, question->effort);
    isl_point *point =
        question->minimise ? least_point(isl, set, count) : isl_basic_set_sample_point(set);
    isl_ctx_set_max_operations(isl, 0);
    const enum isl_error error = isl_ctx_last_error(isl);
    if (error == isl_error_alloc) {
        child_starve();
    }
    /* Running out of operations can surface as any error. */
    if (!point || error != isl_error_none) {
        reply_with(ctx, "?");
    } else if (isl_point_is_void(point) == isl_bool_false) {
        for (size_t i = 0; i < count; i++) {
            const char *digits =
                isl_val_to_str(isl_point_get_coordinate_val(point, isl_dim_set, (int)i));
            if (!digits) {
                child_starve();
            }
            reply_with(ctx, digits);
        }
    }
}

Answer ask_oracle(Context *ctx, const Question *question, Num *values) {
    const Asking asking = {{answer, "integer programming"}, question};
    Bytes reply = run_in_child(ctx, &asking.job);
    const Answer outcome = !reply.count            ? ANSWER_NONE
                           : reply.items[0] == '?' ? ANSWER_UNKNOWN
                                                   : ANSWER_FOUND;
    Num *next = values + question->first;
    for (size_t at = 0; outcome == ANSWER_FOUND && at < reply.count;) {
        const size_t length = strlen(reply.items + at);
        *next++ = num_parse(ctx, reply.items + at, length);
        at += length + 1;
    }
    vector_free(ctx, &reply);
    return outcome;
}
