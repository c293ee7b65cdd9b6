/* Cutting up CSS text. Whatever lies inside brackets or quotes is passed over as a whole. */
#ifndef IMPORT_SVG_CSS_CSS_TEXT_H
#define IMPORT_SVG_CSS_CSS_TEXT_H

#include <glib.h>
#include <stdbool.h>

#define CSS_WHITESPACE " \t\r\n\f"

/* How deep functions, selectors and rules may nest. It bounds the recursion of their parsers. */
enum { CSS_MAX_NESTING = 16 };

/* The first of `characters` that is outside all brackets and quotes, or else the text's end. */
const char *css_find(const char *text, const char *characters);

/* Whether `word` is one of the space-separated `words`, in any case. */
bool css_is_one_of(const char *word, const char *words);

/* The caller frees what the rest return. */

/* The text from `start` to `end`, without the white space around it. */
char *css_trimmed(const char *start, const char *end);

char *css_without_comments(const char *text);

/* The trimmed parts between any of the `separators`, leaving out empty ones. */
GStrv css_split(const char *text, const char *separators);

/* What is between the brackets, if the whole text is one call of the function `name`, or NULL. */
char *css_arguments(const char *text, const char *name);

/* The text without its quotes, if it has any. */
char *css_unquoted(const char *text);

#endif
