/* A program that uses only the installed library, and its functions on systems. */
#include <fdds.h>
#include <stdio.h>
#include <stdlib.h>

static fdds_context *context;

static void must(fdds_status status) {
    if (status != FDDS_OK) {
        fprintf(stderr, "%d: %s\n", (int)status, fdds_message(context));
        exit(1);
    }
}

static void show(const fdds_system *system) {
    char *text;
    must(fdds_to_text(context, system, &text));
    printf("%s\n", text);
    fdds_text_free(context, text);
}

int main(void) {
    context = fdds_context_new();
    fdds_system *tree;
    fdds_system *cycle;
    fdds_system *product;
    must(fdds_from_table(context, (const uint32_t[]){0, 0}, 2, &tree));
    must(fdds_cycles(context, "2", "3", &cycle));
    must(fdds_multiply(context, tree, cycle, &product));
    show(product);

    fdds_system *solution;
    char *number;
    const fdds_system *const coefficients[] = {NULL, cycle};
    must(fdds_solve(context, coefficients, 2, product, &solution));
    must(fdds_count_solutions(context, coefficients, 2, product, &number));
    printf("%d %s %d\n", fdds_isomorphic(solution, tree), number,
           fdds_solve(context, coefficients, 2, tree, &solution) == FDDS_NO_SOLUTION);

    fdds_system *parts[2];
    must(fdds_split(context, cycle, &parts[0], &parts[1]));
    show(parts[0]);
    must(fdds_add(context, tree, cycle, &parts[0]));
    must(fdds_subtract(context, parts[0], tree, &parts[1]));
    must(fdds_save(context, parts[1], "client.d6"));
    must(fdds_load(context, "client.d6", NULL, &parts[1]));
    show(parts[1]);

    fdds_system *power;
    uint32_t table[2];
    fdds_set_timeout(context, 600);
    fdds_set_max_memory(context, 64 << 20);
    fdds_interrupt(context); /* with no call in progress, this does nothing */
    printf("%d %d\n", fdds_power(context, cycle, UINT64_MAX, &power) == FDDS_LIMIT,
           fdds_load(context, "missing.bnet", "bnet", &power) == FDDS_ERROR);
    fdds_system_free(context, product);
    must(fdds_power(context, tree, 70, &power));
    must(fdds_size(context, power, &number));
    must(fdds_to_table(context, tree, table, 2));
    printf("%s %u %u %s\n", number, table[0], table[1], fdds_version());
    fdds_context_free(context);
    return 0;
}
