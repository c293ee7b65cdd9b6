/* Reads one JSON value against a field's declaration (its kind and its bounds), and words the error
 * if the value does not fit. Every read_ function returns a new reference to the value's canonical
 * form, or NULL with an error. `pointer` is the value's JSON pointer, for that error. Names are
 * matched without regard to letter case, and with space, hyphen and underscore alike. */
#include "base/field.h"

#include "base/json_text.h"
#include "base/names.h"
#include "base/number_text.h"

#include <math.h>

enum { MAX_QUOTE_CHARACTERS = 48 };

/* From 2^53 up, a double cannot tell every integer from the next. */
#define EXACT_INTEGER_LIMIT 0x1p53

char *field_pointer(const char *pointer, const char *name) {
    GString *text = g_string_new(pointer);
    g_string_append_c(text, '/');
    for (; *name; name++) {
        /* The two escapes of RFC 6901. */
        if (*name == '~') {
            g_string_append(text, "~0");
        } else if (*name == '/') {
            g_string_append(text, "~1");
        } else {
            g_string_append_c(text, *name);
        }
    }
    return g_string_free(text, FALSE);
}

char *field_item_pointer(const char *pointer, size_t index) {
    return g_strdup_printf("%s/%zu", pointer ? pointer : "", index);
}

char *field_quote(const json_t *value) {
    if (json_is_object(value)) {
        return g_strdup("an object");
    }
    if (json_is_array(value)) {
        return g_strdup(json_array_size(value) > 0 ? "a list" : "an empty list");
    }
    g_autofree char *text = json_text_write(value);
    if (g_utf8_strlen(text, -1) <= MAX_QUOTE_CHARACTERS) {
        return g_steal_pointer(&text);
    }
    /* Only a string can be this long, so it needs its closing quote again. */
    *g_utf8_offset_to_pointer(text, MAX_QUOTE_CHARACTERS) = '\0';
    return g_strconcat(text, "...\"", NULL);
}

/* Sets the error, and returns NULL. */
static json_t *refuse_value(const field *self, const char *expectation, const json_t *value,
                            const char *pointer, gasket_error *error) {
    g_autofree char *quote = field_quote(value);
    error_invalid(error, pointer, "`%s` must be %s, not %s.", self->name, expectation, quote);
    return NULL;
}

/* What a numeric field accepts, such as "a number from 0 to 1". The caller frees it. */
static char *describe_range(const field *self) {
    static const char *const NOUNS[] = {[FIELD_NUMBER] = "a number",
                                        [FIELD_INTEGER] = "a whole number",
                                        [FIELD_NUMBERS] = "a list of numbers"};
    GString *text = g_string_new(self->allows_auto ? "`auto` or " : "");
    g_string_append(text, NOUNS[self->kind]);
    number_text min = number_write(self->min);
    number_text max = number_write(self->max);
    if (isfinite(self->min) && isfinite(self->max) && !self->excludes_min && !self->excludes_max) {
        g_string_append_printf(text, " from %s to %s", min.digits, max.digits);
    } else if (isfinite(self->min)) {
        g_string_append_printf(text, " %s %s", self->excludes_min ? "above" : "of at least",
                               min.digits);
        if (isfinite(self->max)) {
            g_string_append_printf(text, " and %s %s", self->excludes_max ? "below" : "at most",
                                   max.digits);
        }
    }
    return g_string_free(text, FALSE);
}

static bool accepts_number(const field *self, double number) {
    bool meets_min = self->excludes_min ? number > self->min : number >= self->min;
    bool meets_max = self->excludes_max ? number < self->max : number <= self->max;
    bool is_integer = number == floor(number) && fabs(number) < EXACT_INTEGER_LIMIT;
    return meets_min && meets_max && (is_integer || self->kind != FIELD_INTEGER);
}

/* Gets the number from a JSON number, or from a string that spells one. */
static bool convert_to_number(const json_t *value, double *number) {
    if (json_is_string(value)) {
        return number_read(json_string_value(value), number);
    }
    *number = json_number_value(value);
    return json_is_number(value);
}

static json_t *read_number(const field *self, const json_t *value, const char *pointer,
                           gasket_error *error) {
    const char *text = json_string_value(value);
    if (self->allows_auto && text && name_matches(text, "auto")) {
        return json_string("auto");
    }
    double number = 0;
    if (!convert_to_number(value, &number) || !accepts_number(self, number)) {
        g_autofree char *range = describe_range(self);
        return refuse_value(self, range, value, pointer, error);
    }
    if (self->kind == FIELD_INTEGER) {
        return json_integer((json_int_t)number);
    }
    return json_real(number + 0.0); /* adding zero turns -0 into 0 */
}

static json_t *read_boolean(const field *self, const json_t *value, const char *pointer,
                            gasket_error *error) {
    static const char *const TRUE_WORDS[] = {"true", "1", "yes", NULL};
    static const char *const FALSE_WORDS[] = {"false", "0", "no", NULL};
    /* Comparing as text treats true and "true" alike, and 1 and "1". */
    g_autofree char *word =
        json_is_string(value) ? g_strdup(json_string_value(value)) : field_quote(value);
    if (name_find(word, TRUE_WORDS) >= 0) {
        return json_true();
    }
    if (name_find(word, FALSE_WORDS) >= 0) {
        return json_false();
    }
    return refuse_value(self, "true or false", value, pointer, error);
}

static json_t *read_name(const field *self, const json_t *value, const char *pointer,
                         gasket_error *error) {
    const char *text = json_is_string(value) ? json_string_value(value) : "";
    ptrdiff_t index = name_find(text, self->names);
    if (index >= 0) {
        return json_string(self->names[index]);
    }
    g_autofree char *quote = field_quote(value);
    g_autofree char *advice = name_advice(text, self->names);
    error_invalid(error, pointer, "`%s` cannot be %s. %s", self->name, quote, advice);
    return NULL;
}

/* A number is accepted as its digits, so that {"text": 7} means "7". */
static json_t *read_text(const field *self, const json_t *value, const char *pointer,
                         gasket_error *error) {
    if (!json_is_string(value) && !json_is_number(value)) {
        return refuse_value(self, "text in quotes", value, pointer, error);
    }
    g_autofree char *text =
        json_is_string(value) ? g_strdup(json_string_value(value)) : json_text_write(value);
    glong length = g_utf8_strlen(text, -1);
    if ((double)length < self->min || (double)length > self->max) {
        error_invalid(error, pointer, "`%s` must have from %.0f to %.0f characters, not %ld.",
                      self->name, self->min, self->max, length);
        return NULL;
    }
    return json_string(text);
}

/* Reads one item of a list. `self` is a FIELD_NUMBERS, or a FIELD_CUSTOM that reads items. */
static json_t *read_list_item(const field *self, const json_t *item, const char *pointer,
                              gasket_error *error) {
    if (self->kind == FIELD_NUMBERS) {
        return read_number(self, item, pointer, error);
    }
    return self->read(item, pointer, error);
}

static json_t *read_list(const field *self, const json_t *value, size_t max_count,
                         const char *pointer, gasket_error *error) {
    if (!json_is_array(value)) {
        json_t *item = read_list_item(self, value, pointer, error);
        return item ? json_pack("[o]", item) : NULL; /* a list that takes over the reference */
    }
    size_t count = json_array_size(value);
    if (count < 1 || count > max_count) {
        error_invalid(error, pointer, "This list must have from 1 to %zu items.", max_count);
        return NULL;
    }
    g_autoptr(json_t) list = json_array();
    for (size_t i = 0; i < count; i++) {
        g_autofree char *item_pointer = field_item_pointer(pointer, i);
        json_t *item = read_list_item(self, json_array_get(value, i), item_pointer, error);
        if (!item) {
            return NULL;
        }
        json_array_append_new(list, item);
    }
    return g_steal_pointer(&list);
}

json_t *field_read_list(const json_t *value, field_reader *read_item, size_t max_count,
                        const char *pointer, gasket_error *error) {
    const field item_field = {.kind = FIELD_CUSTOM, .read = read_item};
    return read_list(&item_field, value, max_count, pointer, error);
}

json_t *field_unwrap_single(json_t *list) {
    if (json_array_size(list) != 1) {
        return list;
    }
    json_t *item = json_incref(json_array_get(list, 0));
    json_decref(list);
    return item;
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
        return read_list(self, value, FIELD_MAX_NUMBERS, pointer, error);
    case FIELD_CUSTOM:
        return self->read(value, pointer, error);
    }
    g_assert_not_reached();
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

size_t field_index(const json_t *canonical, const char *name, const char *const *names) {
    const char *text = field_text(canonical, name);
    if (!text) {
        return 0;
    }
    ptrdiff_t index = name_find(text, names);
    g_assert(index >= 0);
    return (size_t)index;
}

bool field_is_given(const json_t *object, const char *name) {
    const json_t *value = json_object_get(object, name);
    return value && !json_is_null(value);
}
