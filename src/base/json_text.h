/* Writes JSON as text, with numbers in their short form. */
#ifndef BASE_JSON_TEXT_H
#define BASE_JSON_TEXT_H

#include "base/json.h"

/* Compact JSON, with keys in the order in which they were added. A number has only the digits that
 * it needs: 0.1, where jansson's own writer gives 0.10000000000000001. NULL is written as null. The
 * caller frees the text with g_free. */
char *json_text_write(const json_t *value);

#endif
