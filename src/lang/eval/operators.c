/* Operators work on bare values, and then pad the result with the operands' unknowns. */
#include "lang/eval/operators.h"

#include "formats/text/notation.h"
#include "lang/state/items.h"
#include "semiring/arithmetic.h"
#include "semiring/tree_product.h"
#include "solve/univariate/one_unknown.h"
#include "solve/univariate/seeds.h"

Value with_sign(Interpreter *in, Located operand, bool is_negated) {
    if (!is_integer(operand.value)) {
        fail_at(in, operand.at, "only a number has a negative, and this is %s%s",
                kind_name(operand.value.kind),
                has_unknowns(operand.value) ? "; in an equation, add it to the other side instead"
                                            : "");
    }
    return is_negated ? integer_value(num_negate(in->ctx, operand.value.number)) : operand.value;
}

static Value multiply(Interpreter *in, Located left, Located right) {
    Context *ctx = in->ctx;
    const Value a = left.value;
    const Value b = right.value;
    if (is_integer(a) && is_integer(b)) {
        return integer_value(num_multiply(ctx, a.number, b.number));
    }
    if (is_system(a) && is_system(b)) {
        return system_value(ctx, system_multiply(ctx, as_system(ctx, a), as_system(ctx, b)));
    }
    if (a.kind == VALUE_TREE && b.kind == VALUE_TREE) {
        return tree_value(tree_product(ctx, a.tree, b.tree));
    }
    if (a.kind == VALUE_TREE || b.kind == VALUE_TREE) {
        fail_at(in, in->at,
                "a tree multiplies only another tree; C(1, t) is the system with tree t on a fixed "
                "point");
    }
    const Polynomial *first = need_polynomial(in, left.at, a);
    return polynomial_value(ctx, polynomial_multiply(ctx, first, need_polynomial(in, right.at, b)));
}

static Value power(Interpreter *in, Located base, Num exponent) {
    Context *ctx = in->ctx;
    switch (base.value.kind) {
    case VALUE_NATURAL:
        return natural_value(num_power(ctx, base.value.number, exponent));
    case VALUE_NEGATIVE:
        return with_sign(
            in,
            (Located){natural_value(num_power(ctx, num_negate(ctx, base.value.number), exponent)),
                      base.at},
            !num_divides(ctx, NUM(2), exponent));
    case VALUE_SYSTEM:
        return system_value(ctx, system_power(ctx, base.value.system, exponent));
    default:
        return polynomial_value(
            ctx, polynomial_power(ctx, need_polynomial(in, base.at, base.value), exponent));
    }
}

/* The remainder is never negative, whatever the signs. */
static Value divide_integers(Interpreter *in, Located left, Join join, Located right) {
    Context *ctx = in->ctx;
    const Num dividend = need_integer(in, left.at, left.value);
    const Num divisor = need_integer(in, right.at, right.value);
    if (num_is_zero(divisor)) {
        fail_at(in, right.at, "division by 0");
    }
    const Num size = num_absolute(ctx, divisor);
    if (join == JOIN_MODULO) {
        return natural_value(num_modulo(ctx, dividend, size));
    }
    if (join == JOIN_DIVIDE && !num_divides(ctx, size, dividend)) {
        fail_at(in, in->at,
                "%s does not divide %s; a // b rounds down, and decimal(a, b) shows the ratio",
                num_brief(divisor).text, num_brief(dividend).text);
    }
    return integer_value(
        num_multiply(ctx, num_divide(ctx, dividend, size), NUM(num_sign(divisor))));
}

static Value divide(Interpreter *in, Located left, Located right) {
    Context *ctx = in->ctx;
    const System *whole = need_system(in, left.at, left.value);
    const System *divisor = need_system(in, right.at, right.value);
    if (!divisor->count) {
        fail_at(in, right.at, "division by 0");
    }
    FirstTwo two;
    first_two_open(ctx, &two);
    each_solution(ctx, times_unknown(ctx, divisor, ONE), whole, &two.visitor);
    root_pop(ctx, &two.held.root);
    if (!two.first) {
        fail_at(in, in->at, "%s does not divide %s", system_brief(ctx, divisor).text,
                system_brief(ctx, whole).text);
    }
    if (two.second) {
        fail_at(in, in->at,
                "there are several quotients, such as %s and %s; `solve all` lists them",
                system_brief(ctx, two.first).text, system_brief(ctx, two.second).text);
    }
    return system_value(ctx, two.first);
}

static Value combine_bare(Interpreter *in, Located left, Join join, Located right) {
    if (join == JOIN_TIMES) {
        return multiply(in, left, right);
    }
    if (join == JOIN_POWER) {
        if (right.value.kind == VALUE_NEGATIVE) {
            fail_at(in, right.at,
                    "an exponent cannot be negative; powmod(a, -1, m) is an inverse modulo m");
        }
        return power(in, left, need_natural(in, right.at, right.value));
    }
    return join == JOIN_DIVIDE && !(is_integer(left.value) && is_integer(right.value))
               ? divide(in, left, right)
               : divide_integers(in, left, join, right);
}

Value combine(Interpreter *in, Located left, Join join, Located right) {
    in->at = location_span(left.at, right.at);
    if (!has_unknowns(left.value) && !has_unknowns(right.value)) {
        return combine_bare(in, left, join, right);
    }
    const Value result = combine_bare(in, (Located){unpadded(left.value), left.at}, join,
                                      (Located){unpadded(right.value), right.at});
    need_polynomial(in, in->at, result);
    return padded_like(in->ctx, result, left.value, right.value);
}

bool compare_values(Interpreter *in, Located left, Join join, Located right) {
    if (join == JOIN_EQUAL || join == JOIN_UNEQUAL) {
        const bool both_have_items = has_items(left.value) && has_items(right.value);
        const Value a = both_have_items ? expanded(in, left.at, left.value) : left.value;
        const Value b = both_have_items ? expanded(in, right.at, right.value) : right.value;
        return values_equal(a, b) == (join == JOIN_EQUAL);
    }
    const Num first = need_integer(in, left.at, left.value);
    const int order = num_compare(first, need_integer(in, right.at, right.value));
    if (order == 0) {
        return join == JOIN_AT_MOST || join == JOIN_AT_LEAST;
    }
    return (order < 0) == (join == JOIN_LESS || join == JOIN_AT_MOST);
}

static void trace_sum(const Root *root) {
    const Sum *sum = (const Sum *)root;
    mark_number(sum->number);
    mark_terms(bag_terms(&sum->constant));
    for (size_t i = 0; i < sum->summands.count; i++) {
        MARK(sum->summands.items[i].monomial);
        MARK(sum->summands.items[i].coefficient);
    }
    for (size_t i = 0; i < sum->unknowns.count; i++) {
        MARK(sum->unknowns.items[i]);
    }
    for (size_t i = 0; i < sum->pieces.count; i++) {
        mark_value(sum->pieces.items[i]);
    }
}

void sum_open(Context *ctx, Sum *sum) {
    /* Field by field: clearing the whole struct is a tenth of a loop on small numbers. */
    sum->kind = VALUE_NONE;
    sum->number = ZERO;
    sum->constant = (Bag){0};
    sum->summands = (SummandVector){0};
    sum->unknowns = (NameVector){0};
    sum->pieces = (ValueVector){0};
    root_push(ctx, &sum->root, trace_sum);
}

static void add_polynomial(Context *ctx, Sum *sum, const Polynomial *polynomial) {
    for (size_t i = 0; i < polynomial->count; i++) {
        const Summand summand = polynomial->summands[i];
        if (summand.monomial->count) {
            vector_push(ctx, &sum->summands, summand);
        } else {
            bag_add_all(ctx, &sum->constant, terms_of(summand.coefficient));
        }
    }
}

/* Whether the total so far is a number, even if systems came and went. It is then all in
 * `number`. */
static bool is_a_number(Context *ctx, Sum *sum) {
    if (sum->unknowns.count) {
        return false;
    }
    if (sum->constant.terms.count) {
        const System *rest = system_of_terms(ctx, bag_terms(&sum->constant));
        if (!system_is_natural(ctx, rest)) {
            return false;
        }
        sum->number = num_add(ctx, sum->number, rest->size);
        bag_free(ctx, &sum->constant);
        sum->constant = (Bag){0};
    }
    return true;
}

/* A negative number goes only with other numbers. */
static void check_signs(Interpreter *in, Sum *sum, Located term) {
    if (term.value.kind == VALUE_NEGATIVE ? !is_a_number(in->ctx, sum)
                                          : !is_integer(term.value) && num_sign(sum->number) < 0) {
        need_system(in, term.at,
                    term.value.kind == VALUE_NEGATIVE ? term.value : integer_value(sum->number));
    }
}

void sum_add(Interpreter *in, Sum *sum, Located term) {
    Context *ctx = in->ctx;
    if (has_unknowns(term.value)) {
        value_unknowns(ctx, term.value, &sum->unknowns);
    }
    const Value value = unpadded(expanded(in, term.at, term.value));
    const ValueKind kind = is_algebraic(value) || is_integer(value) ? VALUE_SYSTEM : value.kind;
    if (sum->kind == VALUE_NONE) {
        sum->kind = kind == VALUE_TEXT || kind == VALUE_LIST ? kind : VALUE_SYSTEM;
    }
    if (kind != sum->kind) {
        wrong_kind(in, term.at,
                   sum->kind == VALUE_TEXT ? "a text, as text(x) gives" : kind_name(sum->kind),
                   value);
    }
    check_signs(in, sum, term);
    in->at = term.at;
    if (is_integer(value)) {
        sum->number = num_add(ctx, sum->number, value.number);
    } else if (value.kind == VALUE_SYSTEM) {
        bag_add_all(ctx, &sum->constant, terms_of(value.system));
    } else if (value.kind == VALUE_POLYNOMIAL) {
        add_polynomial(ctx, sum, value.polynomial);
    } else if (value.kind == VALUE_TEXT) {
        vector_push(ctx, &sum->pieces, value);
    } else {
        for (size_t i = 0; i < value.list->count; i++) {
            vector_push(ctx, &sum->pieces, value.list->items[i]);
        }
    }
}

static void move_natural_to_bag(Context *ctx, Sum *sum) {
    bag_add(ctx, &sum->constant, (Term){ONE, ctx->plain, sum->number});
    sum->number = ZERO;
}

static const Polynomial *take_polynomial(Context *ctx, Sum *sum) {
    move_natural_to_bag(ctx, sum);
    summands_add_all(ctx, &sum->summands,
                     polynomial_constant(ctx, bag_finish(ctx, &sum->constant)));
    const Polynomial *polynomial = polynomial_finish(ctx, &sum->summands);
    sum->summands = (SummandVector){0};
    return polynomial;
}

void sum_subtract(Interpreter *in, Sum *sum, Located term) {
    Context *ctx = in->ctx;
    if (sum->kind != VALUE_SYSTEM) {
        fail_at(in, term.at, "nothing can be subtracted from %s", kind_name(sum->kind));
    }
    check_signs(in, sum, term);
    in->at = term.at;
    value_unknowns(ctx, term.value, &sum->unknowns);
    term.value = unpadded(term.value);
    if (is_integer(term.value) &&
        (!num_less(sum->number, term.value.number) || is_a_number(ctx, sum))) {
        sum->number = num_subtract(ctx, sum->number, term.value.number);
        return;
    }
    Term missing;
    if (is_system(term.value)) {
        move_natural_to_bag(ctx, sum);
        const Term *lacking =
            bag_remove_all(ctx, &sum->constant, terms_of(as_system(ctx, term.value)));
        if (!lacking) {
            return;
        }
        missing = *lacking;
    } else {
        const Polynomial *part = need_polynomial(in, term.at, term.value);
        const Polynomial *rest =
            polynomial_subtract(ctx, take_polynomial(ctx, sum), part, &missing);
        if (rest) {
            add_polynomial(ctx, sum, rest);
            return;
        }
    }
    fail_at(in, term.at, "cannot subtract: the left side lacks %s%s",
            system_brief(ctx, system_of_term(ctx, missing)).text,
            is_system(term.value)
                ? ", and a system has no negative copies"
                : " in one of its coefficients; in an equation, add it to the other side instead");
}

static Value join_texts(Context *ctx, ValueVector *pieces) {
    Writer joined = writer_in_memory(ctx, 0);
    for (size_t i = 0; i < pieces->count; i++) {
        write_string(ctx, &joined, pieces->items[i].text->chars);
    }
    const Value text = text_value(text_of(ctx, writer_contents(ctx, &joined).chars));
    writer_free(ctx, &joined);
    vector_free(ctx, pieces);
    return text;
}

static Value bare_sum(Context *ctx, Sum *sum) {
    if (sum->kind == VALUE_TEXT || sum->kind == VALUE_LIST) {
        return sum->kind == VALUE_TEXT ? join_texts(ctx, &sum->pieces)
                                       : list_finish(ctx, &sum->pieces);
    }
    if (sum->summands.items) {
        return polynomial_value(ctx, take_polynomial(ctx, sum));
    }
    if (!sum->constant.terms.count) {
        return integer_value(sum->number);
    }
    move_natural_to_bag(ctx, sum);
    return system_value(ctx, bag_finish(ctx, &sum->constant));
}

Value sum_finish(Context *ctx, Sum *sum) {
    root_pop(ctx, &sum->root);
    const Value total = bare_sum(ctx, sum);
    return sum->unknowns.count ? padded_value(ctx, total, &sum->unknowns) : total;
}
