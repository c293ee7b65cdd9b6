#include "spec/decode.h"

#include "base/field.h"

#include <string.h>

static const char UTF8_MARK[] = "\xef\xbb\xbf";
static const size_t LOAD_FLAGS = JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES;

/* A spec begins with ASCII, so even without a mark its zero bytes give a wide encoding away. */
static const char *find_wide_encoding(const unsigned char *bytes, size_t size) {
    if (size >= 4 && !bytes[0] && !bytes[1]) {
        return "UTF-32BE";
    }
    if (size >= 4 && !bytes[2] && !bytes[3]) {
        return "UTF-32LE";
    }
    if (size >= 2 && (!bytes[0] || (bytes[0] == 0xfe && bytes[1] == 0xff))) {
        return "UTF-16BE";
    }
    if (size >= 2 && (!bytes[1] || (bytes[0] == 0xff && bytes[1] == 0xfe))) {
        return "UTF-16LE";
    }
    return NULL;
}

/* Gives "line 2, column 7" for the character at `offset`. The caller frees it. */
static char *describe_place(const char *text, size_t offset) {
    size_t line = 1;
    size_t column = 1;
    for (size_t i = 0; i < offset; i++) {
        bool ends_line = text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
        bool continues_character = (text[i] & 0xc0) == 0x80;
        line += ends_line;
        column = ends_line ? 1 : column + !continues_character;
    }
    return g_strdup_printf("line %zu, column %zu", line, column);
}

/* Valid UTF-8 with no mark and no zero byte, or NULL with an error. The caller frees it. */
static char *to_utf8(const char *bytes, size_t size, const char *pointer, gasket_error *error) {
    const char *wide = find_wide_encoding((const unsigned char *)bytes, size);
    g_autofree char *converted =
        wide ? g_convert(bytes, (gssize)size, "UTF-8", wide, NULL, &size, NULL) : NULL;
    if (wide && !converted) {
        error_set(error, GASKET_UNREADABLE, "bad_encoding", pointer,
                  "The spec is not text, or is damaged %s. Save it as UTF-8.", wide);
        return NULL;
    }
    const char *text = wide ? converted : bytes;
    while (size >= strlen(UTF8_MARK) && memcmp(text, UTF8_MARK, strlen(UTF8_MARK)) == 0) {
        text += strlen(UTF8_MARK);
        size -= strlen(UTF8_MARK);
    }
    const char *fault = NULL;
    if (size && !g_utf8_validate_len(text, size, &fault)) {
        g_autofree char *place = describe_place(text, (size_t)(fault - text));
        error_set(error, GASKET_UNREADABLE, "bad_encoding", pointer,
                  "The spec has a byte that is not UTF-8 text (0x%02x) at %s. Save it as UTF-8.",
                  (unsigned char)*fault, place);
        return NULL;
    }
    return g_strndup(size ? text : "", size);
}

/* One open object or list, on the way to some place in a text. */
typedef struct level {
    bool is_list;
    size_t index;    /* of the list's current item */
    const char *key; /* the opening quote of the object's current key */
} level;

static const char *skip_string(const char *quote) {
    for (quote++; *quote && *quote != '"'; quote++) {
        quote += *quote == '\\' && quote[1];
    }
    return quote;
}

/* What is open at `end`, outermost first, in a text that is sound until there. */
static GArray *find_levels(const char *text, const char *end) {
    GArray *levels = g_array_new(FALSE, FALSE, sizeof(level));
    for (const char *at = text; at < end; at++) {
        level *top = levels->len ? &g_array_index(levels, level, levels->len - 1) : NULL;
        if (*at == '{' || *at == '[') {
            g_array_append_vals(levels, &(level){.is_list = *at == '['}, 1);
        } else if (top && (*at == '}' || *at == ']')) {
            g_array_set_size(levels, levels->len - 1);
        } else if (top && *at == ',') {
            *top = (level){.is_list = top->is_list, .index = top->index + 1};
        } else if (top && *at == '"') {
            top->key = top->key ? top->key : at;
            at = skip_string(at);
        }
    }
    return levels;
}

/* jansson tells only where the second key ends. */
static void refuse_repeat(const char *text, size_t offset, const char *pointer,
                          gasket_error *error) {
    g_autoptr(GArray) levels = find_levels(text, text + offset);
    g_autofree char *at = g_strdup(pointer);
    g_autoptr(json_t) key = NULL;
    for (size_t i = 0; i < levels->len && strlen(at) < sizeof error->pointer; i++) {
        const level *step = &g_array_index(levels, level, i);
        g_autofree char *outer = at;
        if (step->is_list || !step->key) {
            at = field_pointer_at(outer, step->index);
        } else {
            json_decref(key);
            key = json_loads(step->key, JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, NULL);
            at = field_pointer(outer, key ? json_string_value(key) : "");
        }
    }
    g_autofree char *quote = field_quote(key);
    g_autofree char *place = describe_place(text, offset);
    error_set(error, GASKET_INVALID, "repeated_field", at,
              "The field %s is given twice, the second time before %s. Keep one.", quote, place);
}

static bool follows_comma(const char *text, const char *at) {
    while (at > text && g_ascii_isspace(at[-1])) {
        at--;
    }
    return at > text && at[-1] == ',';
}

/* `at` is the last character that the parser took. */
static const char *advise_on_syntax(const char *text, const char *at, enum json_error_code code) {
    gunichar letter = g_utf8_get_char(at);
    if (code == json_error_premature_end_of_input) {
        return "It ends too soon: close every quote, bracket and brace.";
    }
    if (code == json_error_end_of_input_expected) {
        return "Give one object, and nothing after it.";
    }
    if ((letter == '}' || letter == ']') && follows_comma(text, at)) {
        return "Remove the comma after the last item.";
    }
    if (letter == '\'' || (letter >= 0x2018 && letter <= 0x201f)) {
        return "JSON takes only straight double quotes.";
    }
    if (letter == '/' || letter == '#') {
        return "JSON has no comments, and a colour goes in double quotes.";
    }
    if (letter > 0x7f && g_unichar_isspace(letter)) {
        return "Replace the special space there with a plain one.";
    }
    if (g_ascii_isdigit(*at) || letter == '.') {
        return "Write numbers like 0.5 and 2000, with a comma between fields.";
    }
    return "Write it like {\"motif\":\"star\",\"count\":200}, with names in double quotes.";
}

static void refuse_syntax(const char *text, const json_error_t *fault, const char *pointer,
                          gasket_error *error) {
    size_t offset = MIN((size_t)MAX(fault->position, 0), strlen(text));
    if (json_error_code(fault) == json_error_duplicate_key) {
        refuse_repeat(text, offset, pointer, error);
        return;
    }
    const char *last = g_utf8_find_prev_char(text, text + offset);
    last = last ? last : text;
    g_autofree char *place = describe_place(text, (size_t)(last - text));
    bool has_zero = json_error_code(fault) == json_error_null_character;
    error_set(error, GASKET_UNREADABLE, "invalid_json", pointer, "%s is not JSON at %s: %s. %s",
              *pointer ? "This value" : "The spec", place,
              has_zero ? "\\u0000 in a string" : fault->text,
              advise_on_syntax(text, last, json_error_code(fault)));
}

json_t *decode_json(const void *bytes, size_t size, const char *pointer, gasket_error *error) {
    g_autofree char *text = to_utf8(bytes, size, pointer, error);
    if (!text) {
        return NULL;
    }
    if (text[strspn(text, " \t\r\n")] == '\0') {
        error_set(error, GASKET_UNREADABLE, "invalid_json", pointer,
                  "The spec is empty. Give a JSON object; {} is enough.");
        return NULL;
    }
    json_error_t fault;
    json_t *value = json_loads(text, LOAD_FLAGS, &fault);
    if (!value) {
        refuse_syntax(text, &fault, pointer, error);
    }
    return value;
}
