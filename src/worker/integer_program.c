/* One solution in naturals of linear equations, by isl.
 *
 * The request has the effort, whether to minimise, and the numbers of columns, equations and
 * inequalities; the equations, each with its constant first; minus the least of the first column;
 * the inequalities; and to minimise, a positive cost for
 * each column. The reply is an Answer, and the values. */
#include "numbers/transfer.h"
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

static isl_val *unpack_value(Context *ctx, Packet *request, isl_ctx *isl) {
    NumView view;
    return isl_val_int_from_gmp(isl, (mpz_ptr)num_view(&view, unpack_number(ctx, request)));
}

static isl_mat *unpack_rows(Context *ctx, Packet *request, isl_ctx *isl, size_t rows,
                            size_t width) {
    isl_mat *matrix = isl_mat_alloc(isl, (unsigned)rows, (unsigned)width);
    for (size_t i = 0; i < rows * width; i++) {
        matrix = isl_mat_set_element_val(matrix, (int)(i / width), (int)(i % width),
                                         unpack_value(ctx, request, isl));
    }
    return matrix;
}

static isl_basic_set *unpack_set(Context *ctx, Packet *request, isl_ctx *isl, size_t count) {
    const size_t equations = unpack_count(ctx, request);
    const size_t inequalities = unpack_count(ctx, request);
    isl_mat *equal = unpack_rows(ctx, request, isl, equations, count + 1);
    isl_mat *natural =
        isl_mat_add_zero_rows(isl_mat_alloc(isl, 0, (unsigned)count + 1), (unsigned)count);
    for (size_t i = 0; i < count; i++) {
        natural = isl_mat_set_element_si(natural, (int)i, (int)i + 1, 1);
    }
    natural = isl_mat_set_element_val(natural, 0, 0, unpack_value(ctx, request, isl));
    natural = isl_mat_concat(natural, unpack_rows(ctx, request, isl, inequalities, count + 1));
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
 * targets, so the search gallops up from there, and then bisects. If isl gives up, it has an
 * error. */
static isl_point *least_point(Context *ctx, Packet *request, isl_basic_set *set, size_t count) {
    isl_ctx *isl = isl_basic_set_get_ctx(set);
    isl_aff *sum = isl_aff_zero_on_domain(isl_local_space_from_space(isl_basic_set_get_space(set)));
    for (size_t i = 0; i < count; i++) {
        sum = isl_aff_set_coefficient_val(sum, isl_dim_in, (int)i, unpack_value(ctx, request, isl));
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
    const size_t count = unpack_count(ctx, request);
    isl_ctx *isl = isl_ctx_alloc();
    isl_options_set_on_error(isl, ISL_ON_ERROR_CONTINUE);
    isl_basic_set *set = unpack_set(ctx, request, isl, count);
    isl_ctx_reset_operations(isl);
    isl_ctx_set_max_operations(isl, effort);
    isl_point *point =
        minimise && set ? least_point(ctx, request, set, count) : isl_basic_set_sample_point(set);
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
