/* SQL parameters, and results that are copied out of a driver to outlive the statement. */
#include "store/sql/sql_value.h"

#include <string.h>

sql_value sql_blob(GBytes *bytes) {
    gsize size = 0;
    const void *data = g_bytes_get_data(bytes, &size);
    /* Empty GBytes may have no data, and an empty blob is not SQL's NULL. */
    return (sql_value){.type = SQL_TYPE_BLOB, .bytes = data ? data : "", .size = size};
}

sql_rows *sql_rows_new(void) {
    sql_rows *self = g_new(sql_rows, 1);
    *self = (sql_rows){.values = g_array_new(FALSE, FALSE, sizeof(sql_value))};
    return self;
}

void sql_rows_free(sql_rows *self) {
    for (guint i = 0; i < self->values->len; i++) {
        g_free((void *)g_array_index(self->values, sql_value, i).bytes);
    }
    g_array_unref(self->values);
    g_free(self);
}

void sql_rows_append(sql_rows *self, sql_value value) {
    if (value.bytes) {
        char *copy = g_malloc(value.size + 1);
        memcpy(copy, value.bytes, value.size);
        copy[value.size] = '\0';
        value.bytes = copy;
    }
    g_array_append_val(self->values, value);
}

const sql_value *sql_row(const sql_rows *self, size_t index) {
    g_assert(index < self->count);
    return &g_array_index(self->values, sql_value, index * self->column_count);
}

int64_t sql_first_integer(const sql_rows *self) {
    return self->count > 0 ? sql_row(self, 0)->number : 0;
}
