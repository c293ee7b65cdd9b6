/* Finds a value for one field of a spec with which its print can be composed. A remedy is tried
 * before it is offered, just as it will be typed, so whoever follows it meets no second failure. */
#ifndef LAYOUT_REMEDY_H
#define LAYOUT_REMEDY_H

#include "layout/engine_call.h"

typedef struct remedy {
    const char *name; /* of the field; NULL if no remedy was found */
    bool is_own;      /* the field is that of the motif that failed, and not the spec's */
    json_t *value;    /* canonical */
    bool is_canceled; /* by the monitor */
} remedy;

/* `fault` is why the layout's own spec failed. The caller clears the remedy. */
remedy remedy_find(const engine_call *call, const compose_fault *fault);

void remedy_clear(remedy *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(remedy, remedy_clear)

#endif
