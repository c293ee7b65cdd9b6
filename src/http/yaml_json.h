/* The API description as JSON, for pages and tools that read no YAML. */
#ifndef HTTP_YAML_JSON_H
#define HTTP_YAML_JSON_H

#include "base/error.h"
#include "base/json.h"

/* Returns a new reference, which is JSON's null if the text is not YAML. Only for text that is
 * built in: it has no limits. */
json_t *yaml_to_json(const char *text, size_t size);

#endif
