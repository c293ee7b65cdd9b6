/* Matches names as people type them, and suggests what a misspelt one was meant to be.
 *
 * Matching ignores ASCII letter case and white space around the text, and treats space, hyphen and
 * underscore as one character: " Half_Drop" matches "half-drop". Below, `text` is what the user
 * typed, and a list of `names` ends with NULL. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* A copy of `text` without the white space around it, Unicode's included. The caller frees it. */
char *name_trim(const char *text);

bool name_matches(const char *text, const char *name);

/* The index of the first name that `text` matches, or -1. */
ptrdiff_t name_find(const char *text, const char *const *names);

/* The name at the smallest edit distance from `text`, or NULL if there are no names. `is_near`,
 * which may be NULL, is set to whether `text` is near enough to be a misspelling of it. */
const char *name_nearest(const char *text, const char *const *names, bool *is_near);

/* The names as a message lists them: "`a`, `b` or `c`". The caller frees it. */
char *names_join(const char *const *names);

/* A sentence for an error message: "Did you mean `a`?" if a name is near `text`, and otherwise
 * "Use `a`, `b` or `c`." The caller frees it. */
char *name_advice(const char *text, const char *const *names);

#endif
