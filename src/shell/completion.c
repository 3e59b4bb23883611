/* Offers Readline the words that the interpreter knows now. */
#include "shell/completion.h"

#include "lang/state/suggest.h"

#include <stdio.h>
#include <string.h>

#include <readline/readline.h>

/* Readline's callbacks take no argument of ours. */
static const Interpreter *completing;

static char *next_word(const char *start, int state) {
    static size_t position;
    position = state ? position : 0;
    for (const char *word; (word = known_word(completing, position++));) {
        if (strncmp(word, start, strlen(start)) == 0) {
            return strdup(word);
        }
    }
    return NULL;
}

static bool is_inside_quotes(int end) {
    bool inside = false;
    for (int i = 0; i < end; i++) {
        inside ^= rl_line_buffer[i] == '"';
        i += inside && rl_line_buffer[i] == '\\';
    }
    return inside;
}

static char **complete(const char *start, int from, int to) {
    (void)to;
    rl_attempted_completion_over = 1;
    rl_completion_append_character = '\0';
    return rl_completion_matches(start, is_inside_quotes(from) ? rl_filename_completion_function
                                                               : next_word);
}

void completion_attach(const Interpreter *in) {
    static char word_breaks[] = " \t\n\"+-*/^=<>!,;:()[]{}.";
    completing = in;
    rl_attempted_completion_function = complete;
    rl_completer_word_break_characters = word_breaks;
    rl_completer_quote_characters = "\"";
}
