/* The values that go into an SQL statement as parameters, and the rows that come out of it. */
#ifndef STORE_SQL_SQL_VALUE_H
#define STORE_SQL_SQL_VALUE_H

#include <glib.h>
#include <stdint.h>

typedef enum sql_type {
    SQL_TYPE_END, /* ends a list of parameters */
    SQL_TYPE_INTEGER,
    SQL_TYPE_TEXT,
    SQL_TYPE_BLOB,
} sql_type;

/* A parameter, or one column of one row. SQL's NULL is a value whose `bytes` is NULL and whose
 * `number` is 0. */
typedef struct sql_value {
    sql_type type;     /* set only in a parameter: whoever reads a row knows its columns */
    int64_t number;    /* an integer */
    const void *bytes; /* a text or a blob */
    size_t size;       /* of `bytes`; a text parameter ends with a NUL and needs none */
} sql_value;

/* Parameters. They borrow the text or the bytes. */
#define SQL_INTEGER(value) ((sql_value){.type = SQL_TYPE_INTEGER, .number = (int64_t)(value)})
#define SQL_TEXT(value) ((sql_value){.type = SQL_TYPE_TEXT, .bytes = (value)})
sql_value sql_blob(GBytes *bytes);

/* The result of a statement. */
typedef struct sql_rows {
    size_t count;
    size_t column_count;
    GArray *values; /* of sql_value, row by row; the rows own their bytes */
} sql_rows;

/* An empty result, which the caller frees with sql_rows_free. */
sql_rows *sql_rows_new(void);
void sql_rows_free(sql_rows *self);

/* For drivers: appends a value, with a copy of its bytes and a NUL after them. */
void sql_rows_append(sql_rows *self, sql_value value);

/* The values of one row, in the order of the statement's columns. */
const sql_value *sql_row(const sql_rows *self, size_t index);

/* The integer in the first column of the first row, or 0 if there are no rows. */
int64_t sql_first_integer(const sql_rows *self);

#endif
