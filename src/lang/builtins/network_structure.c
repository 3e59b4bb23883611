/* `regulations` and `modules`: which variables of a network depend on which. */
#include "lang/builtins/networks.h"
#include "lang/reports/module_table.h"
#include "lang/reports/wiring.h"
#include "networks/circuits/modules.h"
#include "solve/univariate/one_unknown.h"

Value regulations_of_argument(Context *ctx, const Call *call) {
    Network network = network_argument(call);
    const Value regulations = find_regulations(ctx, &network);
    network_free(ctx, &network);
    return regulations;
}

typedef struct {
    const Call *call;
    const System *answers[ASK_SYSTEM + 1]; /* about the whole, once they are needed */
} Whole;

/* The cycles of a divisor divide, and they are far cheaper than the system. */
static bool divides_whole(Context *ctx, Whole *whole, Value module) {
    static const Ask asks[] = {ASK_CYCLES, ASK_SYSTEM};
    Network part = network_of_value(ctx, module);
    bool divides = true;
    for (size_t i = 0; divides && i < COUNT_OF(asks); i++) {
        const System **known = &whole->answers[asks[i]];
        *known = *known ? *known : ask_argument(whole->call, asks[i]);
        divides = some_quotient(ctx, *known, ask_network(ctx, &part, asks[i])) != NULL;
    }
    network_free(ctx, &part);
    return divides;
}

Value modules_of_argument(Context *ctx, const Call *call) {
    const bool tests = choice_option(call, "divides") != CHOICE_NO;
    Network read = network_argument(call);
    Modules found = network_modules(ctx, &read);
    Whole whole = {call, {0}};
    ValueVector pairs = {0};
    for (size_t i = 0; i < found.count; i++) {
        const Value module = network_value(ctx, &read, found.items[i].members);
        const bool known = found.items[i].apart || tests;
        const Value divides =
            known ? boolean_value(found.items[i].apart || divides_whole(ctx, &whole, module))
                  : NONE_VALUE;
        vector_push(ctx, &pairs, pair_value(ctx, module, divides));
    }
    modules_free(ctx, &found);
    network_free(ctx, &read);
    const System *known = whole.answers[ASK_SYSTEM];
    return with_heading(ctx, list_finish(ctx, &pairs),
                        (Heading){&module_table, tests ? call->arguments[0].value : NONE_VALUE,
                                  known ? system_value(ctx, known) : NONE_VALUE});
}
