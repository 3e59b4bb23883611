/* A careless host: it takes its locale from the environment, handles no signal and mixes contexts.
 * It loads each argument, and prints the status and the system or the message of each call. */
#include <fdds.h>
#include <locale.h>
#include <stdio.h>
#include <unistd.h>

static void show(fdds_context *context, fdds_status status, const fdds_system *system) {
    char *text = NULL;
    if (status == FDDS_OK) {
        fdds_to_text(context, system, &text);
    }
    printf("%d %s\n", (int)status, text ? text : fdds_message(context));
    fdds_text_free(context, text);
}

int main(int argc, char **argv) {
    if (!setlocale(LC_ALL, "")) {
        return 1;
    }
    fdds_context *context = fdds_context_new();
    fdds_context *other = fdds_context_new();
    fdds_system *result = NULL;
    for (int i = 1; i < argc; i++) {
        const fdds_status status = fdds_load(context, argv[i], NULL, &result);
        show(context, status, result);
    }

    fdds_system *ours;
    fdds_system *theirs[2];
    fdds_from_table(context, (const uint32_t[]){0, 0, 1}, 3, &ours);
    fdds_from_table(other, (const uint32_t[]){1, 2, 2}, 3, &theirs[0]);
    fdds_from_table(other, (const uint32_t[]){0, 0, 0}, 3, &theirs[1]);
    show(context, fdds_add(context, ours, theirs[1], &result), ours);
    show(context, fdds_solve(context, (const fdds_system *[]){NULL, theirs[1]}, 2, ours, &result),
         ours);
    printf("%d %d\n", fdds_isomorphic(ours, theirs[0]), fdds_isomorphic(ours, theirs[1]));
    fdds_system_free(context, theirs[0]);

    fdds_cycles(context, "100000", "1", &result);
    show(context, fdds_save(context, result, "large.txt"), result);
    int ends[2];
    if (pipe(ends) != 0 || close(ends[0]) != 0 || dup2(ends[1], 9) != 9) {
        return 1;
    }
    show(context, fdds_save(context, result, "closed.txt"), result);
    fdds_context_free(other);
    fdds_context_free(context);
    return 0;
}
