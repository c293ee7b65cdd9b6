/* JSON and numbers as text. */
#ifndef BASE_JSON_TEXT_H
#define BASE_JSON_TEXT_H

#include "base/json.h"

/* Compact JSON with keys in their order and numbers as number_write gives them, where jansson's own
 * writer turns 1.29 into 1.2900000000000000355. The caller frees it with g_free. */
char *json_text_write(const json_t *value);

#endif
