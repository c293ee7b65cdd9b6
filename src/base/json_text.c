/* A compact JSON writer. It exists because jansson's own gives every real number 17 digits, so that
 * a spec's 0.1 would be echoed as 0.10000000000000001. */
#include "base/json_text.h"

#include "base/number_text.h"

static void write_string(const char *text, GString *out) {
    g_string_append_c(out, '"');
    for (; *text; text++) {
        if (*text == '"' || *text == '\\') {
            g_string_append_c(out, '\\');
            g_string_append_c(out, *text);
        } else if (*text == '\n') {
            g_string_append(out, "\\n");
        } else if (g_ascii_iscntrl(*text)) {
            g_string_append_printf(out, "\\u%04x", (unsigned)*text);
        } else {
            g_string_append_c(out, *text);
        }
    }
    g_string_append_c(out, '"');
}

static void write_value(const json_t *value, GString *out);

static void write_object(const json_t *object, GString *out) {
    const char *separator = "";
    const char *key = NULL;
    json_t *member = NULL;
    g_string_append_c(out, '{');
    json_object_foreach((json_t *)object, key, member) {
        g_string_append(out, separator);
        write_string(key, out);
        g_string_append_c(out, ':');
        write_value(member, out);
        separator = ",";
    }
    g_string_append_c(out, '}');
}

static void write_array(const json_t *array, GString *out) {
    g_string_append_c(out, '[');
    for (size_t i = 0; i < json_array_size(array); i++) {
        if (i > 0) {
            g_string_append_c(out, ',');
        }
        write_value(json_array_get(array, i), out);
    }
    g_string_append_c(out, ']');
}

static void write_value(const json_t *value, GString *out) {
    if (json_is_object(value)) {
        write_object(value, out);
    } else if (json_is_array(value)) {
        write_array(value, out);
    } else if (json_is_string(value)) {
        write_string(json_string_value(value), out);
    } else if (json_is_integer(value)) {
        g_string_append_printf(out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_real(value)) {
        g_string_append(out, number_write(json_real_value(value)).digits);
    } else if (json_is_boolean(value)) {
        g_string_append(out, json_is_true(value) ? "true" : "false");
    } else {
        g_string_append(out, "null");
    }
}

char *json_text_write(const json_t *value) {
    GString *out = g_string_new("");
    write_value(value, out);
    return g_string_free(out, FALSE);
}
