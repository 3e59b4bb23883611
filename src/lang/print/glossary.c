/* One table has every term, so that `help` and the manual cannot disagree. */
#include "lang/print/glossary.h"

#include "lang/print/grid.h"

static const struct {
    const char *name;
    const char *other_words; /* that a user may try for it, between blanks */
    const char *meaning;
} terms[] = {
    {"anti-lcm", "antilcm",
     "For a that divides b, the least c with lcm(a, c) = b. The function is alcm. The paper's "
     "method uses it to choose the length of each piece of X."},
    {"arguments", "args argv argument",
     "The words that follow a script's name on the command line. `args` is the list of them, as "
     "texts."},
    {"attractor", "",
     "A cycle of a network: states that repeat for ever once one of them is reached. attractors(N) "
     "lists them, and cycles(N) counts them by length."},
    {"bare", "permutation",
     "A system with no trees, so that every state is on a cycle. It is also called a sum of "
     "cycles, or a permutation. depth(A) == 0 tests for it."},
    {"basin", "",
     "All the states that end in one attractor, its own states included. In a table, the basin is "
     "the number of those."},
    {"cancelable", "cancel cancellable cancellative",
     "A is cancelable if A*X == A*Y only when X == Y. That holds exactly when A has a fixed point. "
     "C2 is not cancelable, since C2*C2 == C2*2."},
    {"component", "",
     "A connected part of a system: one cycle, with the trees that flow into it. C(2, {{}}, {}) is "
     "a cycle of two states, of which the first has one more predecessor."},
    {"condition", "constraint filter",
     "A test after `and` in a solve, which keeps only the solutions that pass it, as in `solve "
     "C2*X = 2C6 and connected(X)`."},
    {"cycle", "length",
     "States that lead each to the next, and the last to the first. Their number is its length. C6 "
     "is the system that is one cycle of length 6."},
    {"depth", "height",
     "The most steps that any state needs to reach a cycle. For a tree, it is the longest way from "
     "a leaf to the root."},
    {"exit status", "exit status",
     "What fdds returns to the shell: 0 when it is done, 1 after an error or a failed assert, 2 "
     "for wrong usage, and 3 if a limit was reached. A script cannot choose another."},
    {"fixed point", "fixed fixpoint steady",
     "A state that is its own successor, which is a cycle of length 1. The number 3 is the system "
     "of three fixed points. Modellers call it a steady state: cycles(N, longest: 1) counts those "
     "of a network."},
    {"free unknown", "free",
     "An unknown that may have any value in a solution, because it has dropped out of the "
     "equation. In X*Y = 0, X is free once Y is 0."},
    {"image", "homomorphism",
     "What a map that respects sums and products, such as size or cycles, makes of a system or an "
     "equation. It sends solutions to solutions. So if the image of an equation has no solution, "
     "neither has the equation."},
    {"input", "",
     "A variable of a network that has no rule, and so keeps the level that it starts with. The "
     "option inputs: of network fixes all of them."},
    {"irreducible", "reducible",
     "A system of at least two states that is no product of two smaller ones. factor(A) writes A "
     "as a product of those, which can often be done in several ways. It is not the same as "
     "prime."},
    {"isomorphic", "isomorphy equal",
     "Two systems are isomorphic if they differ only in the names of their states. fdds treats "
     "them as one system, and == tests for that."},
    {"knock-out",
     "knockout knockouts knock knockin mutant mutation overexpression over-expression perturbation",
     "A mutant of a network, in which one variable is held at 0. fix(N, \"a = 0\") makes it, and "
     "fix(N, \"a = 1\") holds the variable on instead. The example knock-outs.fdds tries each "
     "variable in turn."},
    {"labelled system", "label labels labelled labeled",
     "A system whose states keep their names, so that you can ask where a state goes. The option "
     "labels: true makes one."},
    {"level", "",
     "The value of one variable of a network in a state: 0 or 1 if it is Boolean, and up to its "
     "highest level if it is multi-valued."},
    {"mark", "marks",
     "The mark of a system at d is the number of its periodic states on cycles whose length "
     "divides d. Those are the states that return after d steps. Marks add and multiply as systems "
     "do. The marks of C2 + C3 at 1, 2, 3 and 6 are 0, 2, 3 and 5."},
    {"necklace", "period",
     "The trees around the cycle of a component, in order. They repeat after some number of "
     "states, which is the period, and which divides the length. C(6, s, t) has length 6 and "
     "period 2. For the lengths of a system's cycles, see lengths(A)."},
    {"network", "model boolean",
     "Variables, each with a rule that gives its next level from the present levels of all. A "
     "state gives each variable a level, so a network is a compact way to write a very large "
     "system."},
    {"outcome", "fate phenotype",
     "What becomes of the read-outs in the long run: each settles at a level, or oscillates. "
     "outcomes(N, read-outs) counts the starts that lead to each outcome."},
    {"paper", "errata erratum porreca rolland",
     "A. E. Porreca and M. Rolland, \"Solving 'pseudo-injective' polynomial equations over finite "
     "dynamical systems\", whose method solve follows. Five passages of its text are wrong; "
     "errata.md in the manual lists them."},
    {"periodic", "", "A state is periodic if it is on a cycle. Every other state is transient."},
    {"piece", "row iteration",
     "What one row of the paper's method adds to the part of X that is known: one component, or "
     "several copies of it. solve steps calls it C."},
    {"prime", "primes primality",
     "A system other than 1 would be prime if, whenever it divides a product, it divides one of "
     "the factors. No system is prime, by a theorem of Seifert from 1971; see A. Richard, \"There "
     "is no prime functional digraph: Seifert's proof revisited\", arXiv:2509.19940. "
     "irreducible(A) asks something else: whether A is a product of smaller systems. For integers, "
     "there are is_prime and prime_factors."},
    {"product", "multiply multiplication",
     "A*B runs two systems side by side. Its states are the pairs of a state of A and a state of "
     "B, and both move at each step."},
    {"pseudo-injective", "pseudoinjective",
     "A polynomial that has just one seed: among the coefficients of X and its powers, the "
     "shortest cycle has a length that divides every other length. P(X) = B is then solved in "
     "polynomial time."},
    {"read-out", "readout readouts read-outs output",
     "A variable of a network whose fate you ask about, such as one that stands for cell death. "
     "outcomes takes a list of them."},
    {"seed", "",
     "Take the lengths of all the cycles in the coefficients of X and its powers. A seed is one of "
     "them that no other divides. (C2 + C4)*X has the seed 2, and (C2 + C3)*X has the seeds 2 and "
     "3. The option seed: is unrelated: it chooses random numbers."},
    {"sequence", "lazy generator",
     "A list whose items are worked out only when they are needed, such as 1..10^9, systems(12), "
     "or the result of solve all. It may be endless."},
    {"share", "shard",
     "One of the parts into which --shard cuts a search, so that several processes can each do "
     "one. In a table of a network, a share is instead a fraction of all the starts."},
    {"size", "",
     "The number of states of a system. Sizes add in a sum, and multiply in a product."},
    {"spine", "side",
     "The infinite tree of all that flows into one periodic state, going back round its cycle for "
     "ever. Its side is the finite tree of the transient states that enter the cycle at that "
     "state."},
    {"start", "starts initial",
     "A state from which a network is run. The option start: chooses which of them count."},
    {"state", "",
     "One of the finitely many situations that a system can be in. Each has exactly one successor, "
     "and any number of predecessors."},
    {"sum", "union addition",
     "A + B puts two systems next to each other. Its states are those of A and those of B, and "
     "each keeps its successor."},
    {"system", "fdds endofunction functional digraph",
     "A finite set of states with a function that gives the successor of each. Other names are "
     "finite dynamical system and functional digraph. The names of the states do not matter."},
    {"trajectory", "orbit",
     "The states that follow from one state, until one repeats. trajectory(G, x) lists them, for a "
     "network or a system with labels: true."},
    {"transient", "transients",
     "A state that is on no cycle. It reaches one after some steps, and is never seen again."},
    {"tree", "leaf braces",
     "The transient states that flow into one periodic state, which is its root. Braces hold the "
     "predecessors of a state: {} is a leaf, and {2{}} is a root with two leaves."},
    {"undecided", "timeout",
     "The reply when a limit stopped the work, or when no method could settle the question. It "
     "says nothing about the answer, whereas `no solution` is a proof."},
    {"unknown", "variable indeterminate",
     "A name that stands for a system which is sought. X, Y and Z are unknowns from the start, and "
     "`unknown U` makes another."},
    {"unroll", "unrolling",
     "The unroll tree of a periodic state is the infinite tree of all that flows into it, in any "
     "number of steps; it is also called a spine. The unroll of a system is all of its "
     "unroll trees together. It keeps the trees, and forgets how long the cycles are."},
};

bool write_term_for(Context *ctx, Writer *out, const char *word, size_t columns) {
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        if (span_is(span_of(word), terms[i].name) ||
            is_one_of(span_of(word), terms[i].other_words)) {
            write_format(ctx, out, "%s\n", terms[i].name);
            write_paragraph(ctx, out, span_of(terms[i].meaning), 2, columns);
            return true;
        }
    }
    return false;
}

void write_term_names(Context *ctx, Writer *out, size_t columns) {
    Writer names = writer_in_memory(ctx, 0);
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        write_format(ctx, &names, "%s%s", i ? ", " : "", terms[i].name);
    }
    write_string(ctx, out, "Terms\n");
    write_paragraph(ctx, out, writer_contents(ctx, &names), 2, columns);
    writer_free(ctx, &names);
}

void write_glossary(Context *ctx, Writer *out) {
    write_string(ctx, out,
                 "# Glossary\n\n"
                 "The terms that fdds and its manual use. At the prompt, `help seed` shows one of "
                 "them. This page is\n"
                 "written by `help glossary` from the table in `src/lang/print/glossary.c`, so "
                 "change it there.\n");
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        write_format(ctx, out, "\n## %s\n\n", terms[i].name);
        /* An asterisk is a product here, and Markdown must not take it for emphasis. */
        Writer escaped = writer_in_memory(ctx, 0);
        bool is_code = false;
        for (const char *c = terms[i].meaning; *c; c++) {
            is_code ^= *c == '`';
            write_string(ctx, &escaped, *c == '*' && !is_code ? "\\" : "");
            write_char(ctx, &escaped, *c);
        }
        write_paragraph(ctx, out, writer_contents(ctx, &escaped), 0, 0);
        writer_free(ctx, &escaped);
    }
}
