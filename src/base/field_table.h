/* Reading a JSON object by a table of fields. */
#ifndef BASE_FIELD_TABLE_H
#define BASE_FIELD_TABLE_H

#include "base/field.h"

/* A new object with the same values under the table's own names, or NULL with an error if a key is
 * unknown or repeated. Nulls are kept. */
json_t *fields_name(const json_t *object, const field *fields, const char *pointer,
                    gasket_error *error);

/* Reads an object. Returns a new reference, or NULL with an error. */
json_t *fields_read(const json_t *object, const field *fields, const char *pointer,
                    gasket_error *error);

/* A new list of {"name","kind","summary",...} for the catalog. `fields` may be NULL. */
json_t *fields_describe(const field *fields);

#endif
