/* Any equations in one unknown, which are always decided.
 *
 * Let L be the lcm of the coefficients' lengths. If the unrolled difference is not 0, it has
 * finitely many roots. If it is, the equation notices only some lengths: those that divide a d at
 * which it is not 0, and that depends only on gcd(d, L). Every solution is then a core, one of
 * finitely many that have only such lengths, plus any system that has none of them. */
#include "semiring/measures.h"
#include "solve/equations/candidates.h"
#include "solve/equations/lengths_program.h"
#include "solve/equations/methods.h"
#include "solve/equations/rolled_roots.h"
#include "solve/equations/unroll_roots.h"

bool has_finitely_many_roots(Context *ctx, const Differences *differences) {
    for (size_t e = 0; e < differences->count; e++) {
        if (difference_unrolled(ctx, differences->items[e], ZERO)->count) {
            return true;
        }
    }
    return false;
}

typedef struct {
    LedgerVisitor ledgers;
    SystemVisitor systems;
    Search *search;
    const Text *unknown;
} Reporter;

static bool report(Context *ctx, SystemVisitor *self, const System *solution) {
    const Reporter *reporter = OWNER(Reporter, systems, self);
    search_step(ctx);
    search_report_value(ctx, reporter->search, reporter->unknown, solution);
    return !reporter->search->stopped;
}

static bool report_ledger(Context *ctx, LedgerVisitor *self, Ledger *ledger) {
    Reporter *reporter = (Reporter *)self;
    switch (finishing_goal(reporter->search)) {
    case GOAL_ONE:
        return report(ctx, &reporter->systems, ledger_first(ctx, ledger));
    case GOAL_FEWEST:
        return report(ctx, &reporter->systems, ledger_fewest(ctx, ledger));
    case GOAL_ALL:
        return ledger_each(ctx, ledger, &reporter->systems);
    default:
        search_report_count(ctx, reporter->search, ledger_count(ctx, ledger), 1);
        return !reporter->search->stopped;
    }
}

/* From an equation with a constant side and a pure power of the unknown; NULL if there is none. */
static const System *known_candidates(Context *ctx, const Differences *differences,
                                      const Text *unknown) {
    for (size_t e = 0; differences && e < differences->count; e++) {
        const Sides sides = sides_of(ctx, differences->items[e]);
        const Sides turned =
            polynomial_is_constant(sides.left) ? (Sides){sides.right, sides.left} : sides;
        if (polynomial_is_constant(turned.right) && pure_power(turned.left, unknown)) {
            return candidates_in(ctx, turned.left, polynomial_constant_term(ctx, turned.right),
                                 unknown);
        }
    }
    return NULL;
}

static void search_finite(Context *ctx, Search *search, RootQuery query, const SystemList *roots) {
    query.candidates = known_candidates(ctx, query.differences, query.unknown);
    query.candidates =
        query.candidates ? query.candidates : known_candidates(ctx, search->pending, query.unknown);
    Reporter reporter = {{report_ledger}, {report}, search, query.unknown};
    const bool nonzero = assignment_of(search, query.unknown)->nonzero;
    Region region = region_open(ctx);
    for (size_t i = 0; i < roots->count && !search->stopped; i++) {
        region_reclaim(ctx, &region);
        query.unroll = roots->items[i];
        query.period = query.common;
        if (!exceeds_bound(search, query.unroll) && (query.unroll->count || !nonzero)) {
            widen_period(ctx, &query, query.unroll, roots);
            each_rolled_root(ctx, query, &reporter.ledgers);
        }
    }
}

typedef struct {
    Stock stock;
    RootQuery query;
} Cores;

/* Goes through the cores for one of three ends. */
typedef struct {
    LedgerVisitor ledgers;
    SystemVisitor systems;
    Held held; /* the best core, or the natural of the best size */
    const System *envelope;
    Num size;
    bool fewest;
    TupleVisitor *receiver;
} CoreVisitor;

/* Those of all that the ledger leaves lie in this range. */
static MarkRange sizes_in(Context *ctx, Ledger *ledger, const System *envelope) {
    MarkRange sizes = {ZERO, ZERO, ONE};
    for (size_t i = 0; i < envelope->count; i++) {
        const Necklace *necklace = envelope->terms[i].necklace;
        const MarkRange mass = ledger_range(ctx, ledger, necklace, ZERO);
        const Num period = NUM(necklace->period);
        sizes.least =
            num_add_product(ctx, sizes.least, num_divide(ctx, mass.least, period), necklace->size);
        sizes.most =
            num_add_product(ctx, sizes.most, num_divide(ctx, mass.most, period), necklace->size);
    }
    return sizes;
}

static bool keep_next_size(Context *ctx, LedgerVisitor *self, Ledger *ledger) {
    CoreVisitor *visitor = (CoreVisitor *)self;
    const MarkRange sizes = sizes_in(ctx, ledger, visitor->envelope);
    const Num size = num_max(sizes.least, visitor->size);
    const System *best = (const System *)visitor->held.object;
    if (!num_less(sizes.most, size) && (!best || num_less(size, best->size))) {
        KEEP(&visitor->held, system_natural(ctx, size));
    }
    return true;
}

static bool keep_core(Context *ctx, LedgerVisitor *self, Ledger *ledger) {
    CoreVisitor *visitor = (CoreVisitor *)self;
    const System *core = visitor->fewest ? ledger_fewest(ctx, ledger) : ledger_first(ctx, ledger);
    const System *best = (const System *)visitor->held.object;
    if (core &&
        (!best || num_less(system_component_count(ctx, core), system_component_count(ctx, best)))) {
        KEEP(&visitor->held, core);
    }
    return visitor->fewest || !core;
}

static const System *best_of_cores(Context *ctx, const Cores *cores, CoreVisitor visitor) {
    visitor.envelope = cores->query.unroll;
    hold(ctx, &visitor.held);
    each_rolled_root(ctx, cores->query, &visitor.ledgers);
    root_pop(ctx, &visitor.held.root);
    return (const System *)visitor.held.object;
}

static Num next_core_size(Context *ctx, const Stock *self, Num least) {
    const System *size =
        best_of_cores(ctx, (const Cores *)self, (CoreVisitor){{keep_next_size}, .size = least});
    return size ? size->size : NUM(-1);
}

static bool pass_if_sized(Context *ctx, SystemVisitor *self, const System *core) {
    const CoreVisitor *visitor = OWNER(CoreVisitor, systems, self);
    search_step(ctx);
    return !num_equal(core->size, visitor->size) ||
           visitor->receiver->visit(ctx, visitor->receiver, &core);
}

static bool list_cores(Context *ctx, LedgerVisitor *self, Ledger *ledger) {
    CoreVisitor *visitor = (CoreVisitor *)self;
    return !range_has(ctx, sizes_in(ctx, ledger, visitor->envelope), visitor->size) ||
           ledger_each(ctx, ledger, &visitor->systems);
}

static bool each_core(Context *ctx, const Stock *self, Num size, TupleVisitor *receiver) {
    const RootQuery query = ((const Cores *)self)->query;
    CoreVisitor visitor = {{list_cores},
                           {pass_if_sized},
                           .envelope = query.unroll,
                           .size = size,
                           .receiver = receiver};
    return each_rolled_root(ctx, query, &visitor.ledgers);
}

/* Finds the greatest d that divide L and are noticed. A noticed cycle lies under one of them, so
 * the roots there bound its copies. Returns a d with no root, or else 0. */
static Num survey(Context *ctx, RootQuery *query, NumVector *noticed, Num most) {
    const NumList *divisors = divisors_up_to(ctx, query->common, query->common);
    Bag envelope = {0};
    for (size_t i = divisors->count; i--;) {
        const Num d = divisors->items[i];
        bool is_new = true;
        tick_by(ctx, 4 * noticed->count);
        for (size_t j = 0; is_new && j < noticed->count; j++) {
            is_new = !num_divides(ctx, d, noticed->items[j]);
        }
        const SystemList *roots =
            is_new ? unroll_roots(ctx, query->differences, query->unknown, d, most) : NULL;
        if (roots && !roots->count) {
            bag_free(ctx, &envelope);
            return d;
        }
        for (size_t r = 0; roots && r < roots->count; r++) {
            for (size_t k = 0; k < roots->items[r]->count; k++) {
                const Term term = roots->items[r]->terms[k];
                const size_t at = bag_add(ctx, &envelope, (Term){term.length, term.necklace, ZERO});
                envelope.terms.items[at].count =
                    num_max(envelope.terms.items[at].count, term.count);
            }
        }
        if (roots) {
            vector_push(ctx, noticed, d);
            for (size_t r = 0; r < roots->count; r++) {
                widen_period(ctx, query, roots->items[r], roots);
            }
        }
    }
    query->unroll = bag_finish(ctx, &envelope);
    return ZERO;
}

static void search_cores(Context *ctx, Search *search, RootQuery query, const NameVector *unknowns,
                         StepListener *listener) {
    tell(ctx, listener, (Step){.kind = STEP_FREE_LENGTHS, .number = query.common});
    NumVector noticed = {0};
    query.noticed = &noticed;
    const Num barren = survey(ctx, &query, &noticed, search->bounded ? search->bound : NUM(-1));
    const Cores cores = {{next_core_size, each_core}, query};
    const System *one =
        num_is_zero(barren)
            ? best_of_cores(ctx, &cores,
                            (CoreVisitor){{keep_core}, .fewest = search->goal == GOAL_FEWEST})
            : NULL;
    if (one) {
        const ProgramStock additions = {program_stock, &(Differences){0}, unknowns, query.common,
                                        true,          &noticed};
        search_endless(
            ctx, search,
            &(Endless){unknowns, query.common, &cores.stock, &additions.stock, false, &one});
    } else {
        tell(ctx, listener, (Step){.kind = STEP_NO_ROOT, .number = barren});
    }
    vector_free(ctx, &noticed);
}

void search_roots(Context *ctx, Search *search, const Differences *differences) {
    StepListener *listener = take_listener(search);
    NameVector unknowns = differences_unknowns(ctx, differences);
    const Num common = common_length(ctx, differences);
    const RootQuery query = {differences, unknowns.items[0], common, common, NULL, NULL, NULL};
    const SystemList *roots = unroll_roots(ctx, differences, query.unknown, ZERO,
                                           search->bounded ? search->bound : NUM(-1));
    if (roots) {
        tell(ctx, listener,
             (Step){.kind = STEP_ROOTS,
                    .numbers = vanishing_sizes(ctx, differences->items[0]),
                    .systems = roots,
                    .polynomial = differences->items[0],
                    .difference_count = differences->count});
        search_finite(ctx, search, query, roots);
    } else {
        search_cores(ctx, search, query, &unknowns, listener);
    }
    vector_free(ctx, &unknowns);
}
