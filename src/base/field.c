/* Single values. field_table.c reads the objects that hold them. */
#include "base/field.h"

#include "base/json_text.h"
#include "base/names.h"
#include "base/number_text.h"

#include <math.h>
#include <string.h>

enum { LONGEST_QUOTE = 48 };

char *field_pointer(const char *pointer, const char *name) {
    GString *text = g_string_new(pointer);
    g_string_append_c(text, '/');
    for (; *name; name++) {
        if (*name == '~' || *name == '/') {
            g_string_append(text, *name == '~' ? "~0" : "~1");
        } else {
            g_string_append_c(text, *name);
        }
    }
    return g_string_free(text, FALSE);
}

char *field_pointer_at(const char *pointer, size_t index) {
    return g_strdup_printf("%s/%zu", pointer ? pointer : "", index);
}

char *field_quote(const json_t *value) {
    if (json_is_object(value)) {
        return g_strdup("an object");
    }
    if (json_is_array(value)) {
        return g_strdup(json_array_size(value) ? "a list" : "an empty list");
    }
    g_autofree char *text = json_text_write(value);
    if (g_utf8_strlen(text, -1) <= LONGEST_QUOTE) {
        return g_steal_pointer(&text);
    }
    *g_utf8_offset_to_pointer(text, LONGEST_QUOTE) = '\0';
    return g_strconcat(text, "...\"", NULL);
}

static json_t *refuse(const field *self, const char *wanted, const json_t *value,
                      const char *pointer, gasket_error *error) {
    g_autofree char *quote = field_quote(value);
    error_invalid(error, pointer, "`%s` must be %s, not %s.", self->name, wanted, quote);
    return NULL;
}

/* "a number from 0 to 1", or the like. The caller frees it. */
static char *describe_range(const field *self) {
    const char *const nouns[] = {[FIELD_NUMBER] = "a number",
                                 [FIELD_INTEGER] = "a whole number",
                                 [FIELD_NUMBERS] = "a list of numbers"};
    GString *text = g_string_new(self->allows_auto ? "`auto` or " : "");
    g_string_append(text, nouns[self->kind]);
    number_text least = number_write(self->min);
    number_text most = number_write(self->max);
    if (isfinite(self->min) && isfinite(self->max) && !self->excludes_min && !self->excludes_max) {
        g_string_append_printf(text, " from %s to %s", least.digits, most.digits);
    } else if (isfinite(self->min)) {
        g_string_append_printf(text, " %s %s", self->excludes_min ? "above" : "of at least",
                               least.digits);
        if (isfinite(self->max)) {
            g_string_append_printf(text, " and %s %s", self->excludes_max ? "below" : "at most",
                                   most.digits);
        }
    }
    return g_string_free(text, FALSE);
}

static bool is_in_range(const field *self, double number) {
    return (self->excludes_min ? number > self->min : number >= self->min) &&
           (self->excludes_max ? number < self->max : number <= self->max) &&
           (self->kind != FIELD_INTEGER || (number == floor(number) && fabs(number) < 0x1p53));
}

static json_t *read_number(const field *self, const json_t *value, const char *pointer,
                           gasket_error *error) {
    const char *text = json_string_value(value);
    if (self->allows_auto && text && name_matches(text, "auto")) {
        return json_string("auto");
    }
    double number = json_number_value(value);
    bool is_number = text ? number_read(text, &number) : json_is_number(value);
    if (!is_number || !is_in_range(self, number)) {
        g_autofree char *wanted = describe_range(self);
        return refuse(self, wanted, value, pointer, error);
    }
    /* Adding zero turns -0 into 0. */
    return self->kind == FIELD_INTEGER ? json_integer((json_int_t)number) : json_real(number + 0.0);
}

static json_t *read_boolean(const field *self, const json_t *value, const char *pointer,
                            gasket_error *error) {
    static const char *const WORDS[] = {"false", "true", "0", "1", "no", "yes", NULL};
    g_autofree char *written = json_is_string(value) ? NULL : field_quote(value);
    ptrdiff_t word = name_find(written ? written : json_string_value(value), WORDS);
    return word < 0 ? refuse(self, "true or false", value, pointer, error) : json_boolean(word % 2);
}

static json_t *read_name(const field *self, const json_t *value, const char *pointer,
                         gasket_error *error) {
    const char *given = json_is_string(value) ? json_string_value(value) : "";
    ptrdiff_t index = name_find(given, self->names);
    if (index >= 0) {
        return json_string(self->names[index]);
    }
    g_autofree char *quote = field_quote(value);
    g_autofree char *advice = name_advice(given, self->names);
    error_invalid(error, pointer, "`%s` cannot be %s. %s", self->name, quote, advice);
    return NULL;
}

static json_t *read_text(const field *self, const json_t *value, const char *pointer,
                         gasket_error *error) {
    g_autofree char *digits = json_is_number(value) ? json_text_write(value) : NULL;
    const char *text = digits ? digits : json_string_value(value);
    if (!text) {
        return refuse(self, "text in quotes", value, pointer, error);
    }
    glong length = g_utf8_strlen(text, -1);
    if ((double)length < self->min || (double)length > self->max) {
        error_invalid(error, pointer, "`%s` must have from %.0f to %.0f characters, not %ld.",
                      self->name, self->min, self->max, length);
        return NULL;
    }
    return json_string(text);
}

static bool check_length(const json_t *list, size_t most, const char *pointer,
                         gasket_error *error) {
    size_t length = json_array_size(list);
    return (length >= 1 && length <= most) ||
           error_invalid(error, pointer, "This list must have from 1 to %zu items.", most);
}

static json_t *read_numbers(const field *self, const json_t *value, const char *pointer,
                            gasket_error *error) {
    if (!json_is_array(value)) {
        json_t *only = read_number(self, value, pointer, error);
        return only ? json_pack("[o]", only) : NULL;
    }
    if (!check_length(value, FIELD_MAX_NUMBERS, pointer, error)) {
        return NULL;
    }
    g_autoptr(json_t) list = json_array();
    for (size_t i = 0; i < json_array_size(value); i++) {
        g_autofree char *at = field_pointer_at(pointer, i);
        if (json_array_append_new(list, read_number(self, json_array_get(value, i), at, error))) {
            return NULL;
        }
    }
    return g_steal_pointer(&list);
}

json_t *field_read_list(const json_t *value, field_reader *read, size_t most, const char *pointer,
                        gasket_error *error) {
    if (!json_is_array(value)) {
        json_t *only = read(value, pointer, error);
        return only ? json_pack("[o]", only) : NULL;
    }
    if (!check_length(value, most, pointer, error)) {
        return NULL;
    }
    g_autoptr(json_t) list = json_array();
    for (size_t i = 0; i < json_array_size(value); i++) {
        g_autofree char *at = field_pointer_at(pointer, i);
        if (json_array_append_new(list, read(json_array_get(value, i), at, error))) {
            return NULL;
        }
    }
    return g_steal_pointer(&list);
}

json_t *field_unwrap(json_t *list) {
    g_autoptr(json_t) owned = list;
    return json_incref(json_array_size(owned) == 1 ? json_array_get(owned, 0) : owned);
}

json_t *field_read(const field *self, const json_t *value, const char *pointer,
                   gasket_error *error) {
    switch (self->kind) {
    case FIELD_NUMBER:
    case FIELD_INTEGER:
        return read_number(self, value, pointer, error);
    case FIELD_BOOLEAN:
        return read_boolean(self, value, pointer, error);
    case FIELD_NAME:
        return read_name(self, value, pointer, error);
    case FIELD_TEXT:
        return read_text(self, value, pointer, error);
    case FIELD_NUMBERS:
        return read_numbers(self, value, pointer, error);
    case FIELD_CUSTOM:
        break;
    }
    return self->read(value, pointer, error);
}

double field_number(const json_t *canonical, const char *name) {
    return json_number_value(json_object_get(canonical, name));
}

const char *field_text(const json_t *canonical, const char *name) {
    return json_string_value(json_object_get(canonical, name));
}

double *field_numbers(const json_t *canonical, const char *name, size_t *count) {
    const json_t *list = json_object_get(canonical, name);
    *count = json_array_size(list);
    double *numbers = g_new(double, *count);
    for (size_t i = 0; i < *count; i++) {
        numbers[i] = json_number_value(json_array_get(list, i));
    }
    return numbers;
}

bool field_is_given(const json_t *object, const char *name) {
    const json_t *value = json_object_get(object, name);
    return value && !json_is_null(value);
}

size_t field_index(const json_t *canonical, const char *name, const char *const *names) {
    const char *text = field_text(canonical, name);
    ptrdiff_t index = text ? name_find(text, names) : 0;
    return (size_t)MAX(index, 0);
}
