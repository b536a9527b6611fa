#ifndef VARIABLES_H
#define VARIABLES_H

struct variable {
    char *name;
    double value;
    int is_set;
    struct variable *next;
};

/* Makes one if there is none. */
struct variable *variable_named(const char *name);

#endif
