#include <stdlib.h>
#include <string.h>

#include "variables.h"

static struct variable *variables;

struct variable *variable_named(const char *name) {
    struct variable *found = variables;
    while (found && strcmp(found->name, name) != 0)
        found = found->next;
    if (!found) {
        found = calloc(1, sizeof *found);
        found->name = strdup(name);
        found->next = variables;
        variables = found;
    }
    return found;
}
