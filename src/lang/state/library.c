/* Finding a row in a library, by its place or its name. */
#include "lang/state/library.h"

#include <string.h>

const Builtin *builtin_at(const Library *library, size_t position) {
    for (size_t i = 0; i < library->count; i++) {
        if (position < library->groups[i]->count) {
            return &library->groups[i]->members[position];
        }
        position -= library->groups[i]->count;
    }
    return NULL;
}

const Builtin *find_builtin(const Library *library, const char *name) {
    for (size_t i = 0; i < library->count; i++) {
        const BuiltinGroup *group = library->groups[i];
        for (size_t j = 0; j < group->count; j++) {
            if (group->members[j].name[0] == name[0] && strcmp(group->members[j].name, name) == 0) {
                return &group->members[j];
            }
        }
    }
    return NULL;
}
