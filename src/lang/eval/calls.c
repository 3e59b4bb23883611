/* Calls of built-in functions, of the user's, and of polynomials. */

#include "lang/eval/evaluate.h"

bool is_call(Interpreter *in, const Node *application, Value *callee) {
    const Location name = {application->at.line, application->at.offset,
                           (uint32_t)text_length(application->text)};
    *callee = value_of_name(in, application->text, name);
    return callee->kind == VALUE_BUILTIN || callee->kind == VALUE_FUNCTION ||
           (has_unknowns(*callee) && !is_unknown(*callee, application->text));
}

static void check_count(Interpreter *in, const Node *application, size_t wanted,
                        const char *advice) {
    if (application->count != wanted) {
        fail_at(in, application->at, "%.100s takes %zu argument%s, not %u%s",
                application->text->chars, wanted, wanted == 1 ? "" : "s", application->count,
                advice);
    }
}

static Value call_function(Interpreter *in, const Node *application, const Node *definition) {
    const Node *parameters = definition->children[0];
    check_count(in, application, parameters->count, "");
    Local *locals = NEW_ARRAY(in->ctx, Local, parameters->count);
    for (size_t i = 0; i < parameters->count; i++) {
        locals[i] = (Local){{parameters->children[i]->text, evaluate(in, application->children[i])},
                            i ? &locals[i - 1] : NULL};
    }
    const Local *callers_locals = in->running.locals;
    Numbering *callers_numbering = in->running.numbering;
    in->running.locals = parameters->count ? &locals[parameters->count - 1] : NULL;
    in->running.numbering = NULL;
    const Value result = evaluate(in, definition->children[1]);
    in->running.locals = callers_locals;
    in->running.numbering = callers_numbering;
    scratch_free(in->ctx, locals);
    return result;
}

static Value substitute(Interpreter *in, const Node *application, Value polynomial) {
    Context *ctx = in->ctx;
    NameVector unknowns = {0};
    NameVector new_unknowns = {0};
    value_unknowns(ctx, polynomial, &unknowns);
    check_count(in, application, unknowns.count,
                ": a value for each unknown, in alphabetical order");
    const Polynomial **values = NEW_ARRAY(ctx, const Polynomial *, unknowns.count);
    for (size_t i = 0; i < unknowns.count; i++) {
        const Located argument = evaluate_located(in, application->children[i]);
        values[i] = need_polynomial(in, argument.at, argument.value);
        value_unknowns(ctx, argument.value, &new_unknowns);
    }
    in->at = application->at;
    const Polynomial *result = polynomial_substitute(ctx, as_polynomial(ctx, polynomial),
                                                     unknowns.items, values, unknowns.count);
    scratch_free(ctx, values);
    vector_free(ctx, &unknowns);
    return padded_value(ctx, polynomial_value(ctx, result), &new_unknowns);
}

static void check_option(Interpreter *in, const Builtin *builtin, const Node *application,
                         size_t position) {
    const Node *option = application->children[position];
    for (size_t i = 0; i < position; i++) {
        if (application->children[i]->kind == NODE_OPTION &&
            application->children[i]->text == option->text) {
            fail_at(in, option->at, "the option %.100s is given twice", option->text->chars);
        }
    }
    for (Span rest = span_of(builtin->options ? builtin->options : ""); rest.length;) {
        const Span word = take_word(&rest);
        if (text_new(in->ctx, word.chars, word.length) == option->text) {
            return;
        }
    }
    fail_at(in, option->at, "%s has no option %.100s%s%s", builtin->name, option->text->chars,
            builtin->options ? "; its options are: " : "",
            builtin->options ? builtin->options : "");
}

static Value call_builtin(Interpreter *in, const Node *application, const Builtin *builtin,
                          bool as_statement) {
    if (application->count && application->children[0]->kind == NODE_ARROW && builtin->on_arrows) {
        return builtin->on_arrows(in, application);
    }
    Located *arguments = NEW_ARRAY(in->ctx, Located, application->count);
    Call call = {in, application, arguments, 0, as_statement};
    for (size_t i = 0; i < application->count; i++) {
        const Node *argument = application->children[i];
        if (argument->kind == NODE_OPTION) {
            check_option(in, builtin, application, i);
            argument = argument->children[0];
        } else if (argument->kind == NODE_EQUATION && builtin->options &&
                   argument->children[0]->kind == NODE_NAME &&
                   is_one_of(span_of(argument->children[0]->text->chars), builtin->options)) {
            fail_at(in, argument->at, "an option is written with a colon, as in %s: ...",
                    argument->children[0]->text->chars);
        } else if (call.count++ != i) {
            fail_at(in, argument->at, "named options come after the other arguments");
        }
        arguments[i] = evaluate_located(in, argument);
    }
    if (call.count < builtin->least || call.count > builtin->most) {
        fail_at(in, application->at, "wrong number of arguments: write %s", builtin->usage);
    }
    in->at = application->at;
    in->ctx->search_steps = 0;
    const Value result = builtin->function(in->ctx, &call);
    scratch_free(in->ctx, arguments);
    return result;
}

Value evaluate_call(Interpreter *in, const Node *application, Value callee, bool as_statement) {
    if (callee.kind == VALUE_BUILTIN) {
        return call_builtin(in, application, callee.builtin, as_statement);
    }
    return callee.kind == VALUE_FUNCTION ? call_function(in, application, callee.function)
                                         : substitute(in, application, callee);
}
