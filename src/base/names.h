/* Names as people type them: matching, and finding what a wrong one was meant to be. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* A copy without the spaces around it, no-break ones included. The caller frees it. */
char *name_trim(const char *given);

/* Letter case and spaces around do not count, and space, hyphen and underscore are alike. */
bool name_matches(const char *given, const char *name);

/* In what follows, `names` ends with NULL. */

/* The position of the name that `given` matches, or -1. */
ptrdiff_t name_find(const char *given, const char *const *names);

/* The name fewest slips of the finger away, or NULL if there are no names. `is_near`, which may be
 * NULL, tells whether it is near enough to be what was meant. */
const char *name_nearest(const char *given, const char *const *names, bool *is_near);

/* "`a`, `b` or `c`". The caller frees it. */
char *names_join(const char *const *names);

/* A sentence that offers the nearest name, or else all of them. The caller frees it. */
char *name_advice(const char *given, const char *const *names);

#endif
