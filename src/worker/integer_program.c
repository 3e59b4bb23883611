/* One solution in naturals of linear equations, by isl.
 *
 * The request has the effort, whether to minimise the sum, and the numbers of rows and columns;
 * each row, with its constant first; and minus the least and then the most of the first column. The
 * reply is an Answer, and the values. */
#include "solve/integer/linear_oracle.h"
#include "worker/worker.h"

#include <isl/aff.h>
#include <isl/constraint.h>
#include <isl/lp.h>
#include <isl/options.h>
#include <isl/point.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/val.h>
#include <isl/val_gmp.h>

static isl_mat *unpack_element(Context *ctx, Packet *request, isl_ctx *isl, isl_mat *matrix,
                               size_t row, size_t column) {
    NumView view;
    mpz_ptr value = (mpz_ptr)num_view(&view, unpack_number(ctx, request));
    return isl_mat_set_element_val(matrix, (int)row, (int)column, isl_val_int_from_gmp(isl, value));
}

static isl_mat *zeros(isl_ctx *isl, size_t rows, size_t columns) {
    return isl_mat_add_zero_rows(isl_mat_alloc(isl, 0, (unsigned)columns), (unsigned)rows);
}

static isl_basic_set *unpack_set(Context *ctx, Packet *request, isl_ctx *isl, size_t rows,
                                 size_t count) {
    isl_mat *equal = zeros(isl, rows, count + 1);
    for (size_t i = 0; i < rows * (count + 1); i++) {
        equal = unpack_element(ctx, request, isl, equal, i / (count + 1), i % (count + 1));
    }
    isl_mat *natural = zeros(isl, count + 1, count + 1);
    for (size_t i = 0; i < count; i++) {
        natural = isl_mat_set_element_si(natural, (int)i, (int)i + 1, 1);
    }
    natural = unpack_element(ctx, request, isl, natural, 0, 0);
    natural = unpack_element(ctx, request, isl, natural, count, 0);
    natural = isl_mat_set_element_si(natural, (int)count, 1, -1);
    return isl_basic_set_from_constraint_matrices(isl_space_set_alloc(isl, 0, (unsigned)count),
                                                  equal, natural, isl_dim_cst, isl_dim_set,
                                                  isl_dim_param, isl_dim_div);
}

/* One whose sum is at least `least`, and less than that plus `width`. */
static isl_point *sample_within(isl_basic_set *set, isl_aff *sum, isl_val *least, isl_val *width) {
    isl_aff *above = isl_aff_add_constant_val(isl_aff_copy(sum), isl_val_neg(isl_val_copy(least)));
    isl_aff *below = isl_aff_add_constant_val(isl_aff_neg(isl_aff_copy(above)),
                                              isl_val_sub_ui(isl_val_copy(width), 1));
    set = isl_basic_set_add_constraint(isl_basic_set_copy(set), isl_inequality_from_aff(above));
    return isl_basic_set_sample_point(
        isl_basic_set_add_constraint(set, isl_inequality_from_aff(below)));
}

/* The set has a point. The least sum is near the least over the rationals, however large the
 * targets, so the search gallops up from there, and then bisects. If isl gives up, it has an error.
 */
static isl_point *least_point(isl_ctx *isl, isl_basic_set *set, size_t count) {
    isl_aff *sum = isl_aff_zero_on_domain(isl_local_space_from_space(isl_basic_set_get_space(set)));
    for (size_t i = 0; i < count; i++) {
        sum = isl_aff_set_coefficient_si(sum, isl_dim_in, (int)i, 1);
    }
    isl_val *least = isl_val_ceil(isl_basic_set_min_lp_val(set, sum));
    isl_val *width = isl_val_one(isl);
    isl_point *best = NULL;
    while (isl_val_is_pos(width) == isl_bool_true && isl_ctx_last_error(isl) == isl_error_none) {
        isl_point *point = sample_within(set, sum, least, width);
        if (isl_point_is_void(point) == isl_bool_true) {
            least = isl_val_add(least, isl_val_copy(width));
            isl_point_free(point);
        } else {
            isl_point_free(best);
            best = point;
        }
        if (best) {
            isl_val_free(width);
            isl_val *gap = isl_val_sub(isl_aff_eval(isl_aff_copy(sum), isl_point_copy(best)),
                                       isl_val_copy(least));
            width = isl_val_ceil(isl_val_div_ui(gap, 2));
        } else {
            width = isl_val_mul_ui(width, 2);
        }
    }
    isl_val_free(width);
    isl_val_free(least);
    isl_aff_free(sum);
    isl_basic_set_free(set);
    return best;
}

void integer_program_job(Context *ctx, Errand *errand) {
    Packet *request = &errand->request;
    const uint64_t effort = unpack_word(ctx, request);
    const bool minimise = unpack_word(ctx, request);
    const size_t rows = unpack_count(ctx, request);
    const size_t count = unpack_count(ctx, request);
    isl_ctx *isl = isl_ctx_alloc();
    isl_options_set_on_error(isl, ISL_ON_ERROR_CONTINUE);
    isl_basic_set *set = unpack_set(ctx, request, isl, rows, count);
    isl_ctx_reset_operations(isl);
    isl_ctx_set_max_operations(isl, effort);
    isl_point *point = minimise ? least_point(isl, set, count) : isl_basic_set_sample_point(set);
    isl_ctx_set_max_operations(isl, 0);
    /* Running out of operations can surface as any error. */
    const bool known = point && isl_ctx_last_error(isl) == isl_error_none;
    const bool found = known && isl_point_is_void(point) == isl_bool_false;
    pack_word(ctx, &errand->reply, found ? ANSWER_FOUND : known ? ANSWER_NONE : ANSWER_UNKNOWN);
    for (size_t i = 0; found && i < count; i++) {
        isl_val *value = isl_point_get_coordinate_val(point, isl_dim_set, (int)i);
        isl_val_get_num_gmp(value, ctx->result);
        isl_val_free(value);
        pack_mpz(ctx, &errand->reply, ctx->result);
    }
    if (isl_ctx_last_error(isl) == isl_error_alloc) {
        end_with(FRAME_STARVED);
    }
    isl_point_free(point);
    isl_ctx_free(isl);
}
