/* Reads a JSON object by a table of fields, and describes the table for the catalog (the API's list
 * of all that a spec may name).
 *
 *     static const field WAVE_FIELDS[] = {
 *         {.name = "x", .kind = FIELD_INTEGER, .default_json = "0", .min = -32, .max = 32},
 *         {.name = "phase", .kind = FIELD_NUMBER, .min = 0, .max = 360},
 *         {0},
 *     };
 *
 * With that table, {"Phase": "90"} is read as {"x": 0, "phase": 90}. The canonical form has the
 * table's spelling and order of keys, and has the defaults filled in. A null counts as absent.
 * `pointer` is the object's JSON pointer, for errors. */
#ifndef BASE_FIELD_TABLE_H
#define BASE_FIELD_TABLE_H

#include "base/field.h"

/* Returns a new reference to the canonical form of `object`, or NULL with an error. */
json_t *fields_read(const json_t *object, const field *fields, const char *pointer,
                    gasket_error *error);

/* The first step of fields_read on its own: returns a new object with the same values, nulls too,
 * under the table's spelling of their keys. Returns NULL with an error if a key is unknown, or two
 * keys name one field. */
json_t *fields_normalize_keys(const json_t *object, const field *fields, const char *pointer,
                              gasket_error *error);

/* A new table with the rows of `first` and then those of `second`, either of which may be NULL. The
 * caller frees it with g_free. */
field *fields_concatenate(const field *first, const field *second);

/* A new list of {"name","kind","summary",...}, for the catalog. `fields` may be NULL. */
json_t *fields_describe(const field *fields);

#endif
