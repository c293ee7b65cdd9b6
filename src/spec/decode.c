/* Decodes a spec's bytes to JSON. jansson does the parsing. This file adds what comes before, which
 * is converting any Unicode encoding to UTF-8, and what comes after a failure, which is a message
 * with the line, the column and the likely cure. */
#include "spec/decode.h"

#include "base/field.h"

#include <string.h>

static const char UTF8_BYTE_ORDER_MARK[] = "\xef\xbb\xbf";

/* Integers are read as reals because jansson would reject one of 2^63 or more as bad syntax, and
 * the field that it is meant for has a better message. */
static const size_t JANSSON_DECODE_FLAGS =
    JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES;

/* Unicode's curly quotation marks, which word processors put in place of straight ones. */
enum { FIRST_CURLY_QUOTE = 0x2018, LAST_CURLY_QUOTE = 0x201f };

/* The name of the encoding if it is UTF-16 or UTF-32, and otherwise NULL. A spec begins with an
 * ASCII character, so even with no byte-order mark, the zeros among its first bytes tell which. */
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

/* Gives "line 2, column 7" for the byte at `offset`. Columns count characters. A line ends with LF,
 * CR LF or CR. The caller frees the text. */
static char *describe_location(const char *text, size_t offset) {
    size_t line = 1;
    size_t column = 1;
    for (size_t i = 0; i < offset; i++) {
        bool ends_line = text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
        bool is_continuation_byte = (text[i] & 0xc0) == 0x80;
        if (ends_line) {
            line++;
            column = 1;
        } else if (!is_continuation_byte) {
            column++;
        }
    }
    return g_strdup_printf("line %zu, column %zu", line, column);
}

/* Returns the bytes as valid UTF-8, with no byte-order mark and no zero byte, or NULL with an
 * error. The caller frees the text. */
static char *convert_to_utf8(const char *bytes, size_t size, const char *pointer,
                             gasket_error *error) {
    const char *text = bytes;
    g_autofree char *converted = NULL;
    const char *encoding = find_wide_encoding((const unsigned char *)bytes, size);
    if (encoding) {
        converted = g_convert(bytes, (gssize)size, "UTF-8", encoding, NULL, &size, NULL);
        if (!converted) {
            error_set(error, GASKET_UNREADABLE, "bad_encoding", pointer,
                      "The spec is not text, or is damaged %s. Save it as UTF-8.", encoding);
            return NULL;
        }
        text = converted;
    }
    /* A file that has been converted before may have more than one mark. */
    size_t mark_size = strlen(UTF8_BYTE_ORDER_MARK);
    while (size >= mark_size && memcmp(text, UTF8_BYTE_ORDER_MARK, mark_size) == 0) {
        text += mark_size;
        size -= mark_size;
    }
    if (size == 0) {
        return g_strdup("");
    }
    const char *bad_byte = NULL;
    if (!g_utf8_validate_len(text, size, &bad_byte)) {
        g_autofree char *location = describe_location(text, (size_t)(bad_byte - text));
        error_set(error, GASKET_UNREADABLE, "bad_encoding", pointer,
                  "The spec has a byte that is not UTF-8 text (0x%02x) at %s. Save it as UTF-8.",
                  (unsigned char)*bad_byte, location);
        return NULL;
    }
    return g_strndup(text, size);
}

/* An object or a list that has been opened, but not yet closed, at some point of a JSON text. */
typedef struct open_container {
    bool is_list;
    size_t index;    /* of its current item or member */
    const char *key; /* the opening quote of an object's current key; NULL before that is reached */
} open_container;

/* Returns the closing quote of a JSON string, or the end of the text if there is none. */
static const char *find_closing_quote(const char *opening_quote) {
    const char *next = opening_quote + 1;
    while (*next && *next != '"') {
        bool is_escape = next[0] == '\\' && next[1] != '\0';
        next += is_escape ? 2 : 1;
    }
    return next;
}

/* A new array of the containers that are open at `end`, outermost first. The text must be valid
 * JSON up to there. */
static GArray *find_open_containers(const char *text, const char *end) {
    GArray *stack = g_array_new(FALSE, FALSE, sizeof(open_container));
    for (const char *next = text; next < end; next++) {
        if (*next == '{' || *next == '[') {
            open_container opened = {.is_list = *next == '['};
            g_array_append_val(stack, opened);
            continue;
        }
        if (stack->len == 0) {
            continue;
        }
        open_container *top = &g_array_index(stack, open_container, stack->len - 1);
        if (*next == '}' || *next == ']') {
            g_array_set_size(stack, stack->len - 1);
        } else if (*next == ',') {
            top->index++;
            top->key = NULL;
        } else if (*next == '"') {
            if (!top->key) { /* a member's first string is its key */
                top->key = next;
            }
            next = find_closing_quote(next);
        }
    }
    return stack;
}

/* Sets the error for a repeated key. jansson reports only the `offset` at which the second one
 * ends, so the key and its JSON pointer are found by scanning the text up to there. */
static void refuse_repeated_key(const char *text, size_t offset, const char *pointer,
                                gasket_error *error) {
    g_autoptr(GArray) containers = find_open_containers(text, text + offset);
    g_autofree char *key_pointer = g_strdup(pointer);
    g_autoptr(json_t) key = NULL; /* the innermost one so far */
    for (size_t i = 0; i < containers->len; i++) {
        if (strlen(key_pointer) >= sizeof error->pointer) {
            break; /* the error could hold no more of it */
        }
        const open_container *container = &g_array_index(containers, open_container, i);
        g_autofree char *parent_pointer = key_pointer;
        if (container->is_list || !container->key) {
            key_pointer = field_item_pointer(parent_pointer, container->index);
        } else {
            /* Parses just the string, to undo its escapes. */
            json_decref(key);
            key = json_loads(container->key, JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, NULL);
            key_pointer = field_pointer(parent_pointer, key ? json_string_value(key) : "");
        }
    }
    g_autofree char *quote = field_quote(key);
    g_autofree char *location = describe_location(text, offset);
    error_set(error, GASKET_INVALID, "repeated_field", key_pointer,
              "The field %s is given twice, the second time before %s. Keep one.", quote, location);
}

/* Whether the last character before `cursor`, white space aside, is a comma. */
static bool follows_comma(const char *text, const char *cursor) {
    while (cursor > text && g_ascii_isspace(cursor[-1])) {
        cursor--;
    }
    return cursor > text && cursor[-1] == ',';
}

/* Guesses the mistake from the last character that the parser read, at `cursor`, and says how to
 * mend it. */
static const char *advise_on_syntax(const char *text, const char *cursor,
                                    enum json_error_code code) {
    gunichar character = g_utf8_get_char(cursor);
    if (code == json_error_premature_end_of_input) {
        return "It ends too soon: close every quote, bracket and brace.";
    }
    if (code == json_error_end_of_input_expected) {
        return "Give one object, and nothing after it.";
    }
    if ((character == '}' || character == ']') && follows_comma(text, cursor)) {
        return "Remove the comma after the last item.";
    }
    if (character == '\'' || (character >= FIRST_CURLY_QUOTE && character <= LAST_CURLY_QUOTE)) {
        return "JSON takes only straight double quotes.";
    }
    if (character == '/' || character == '#') {
        return "JSON has no comments, and a colour goes in double quotes.";
    }
    if (character > 0x7f && g_unichar_isspace(character)) {
        return "Replace the special space there with a plain one.";
    }
    if (g_ascii_isdigit(*cursor) || character == '.') {
        return "Write numbers like 0.5 and 2000, with a comma between fields.";
    }
    return "Write it like {\"motif\":\"star\",\"count\":200}, with names in double quotes.";
}

static void refuse_syntax(const char *text, const json_error_t *parse_error, const char *pointer,
                          gasket_error *error) {
    enum json_error_code code = json_error_code(parse_error);
    size_t offset = MIN((size_t)MAX(parse_error->position, 0), strlen(text));
    if (code == json_error_duplicate_key) {
        refuse_repeated_key(text, offset, pointer, error);
        return;
    }
    const char *last_read = g_utf8_find_prev_char(text, text + offset);
    if (!last_read) {
        last_read = text;
    }
    g_autofree char *location = describe_location(text, (size_t)(last_read - text));
    const char *subject = *pointer ? "This value" : "The spec";
    /* For \u0000, jansson's own message names one of its flags, which means nothing to a user. */
    const char *reason =
        code == json_error_null_character ? "\\u0000 in a string" : parse_error->text;
    error_set(error, GASKET_UNREADABLE, "invalid_json", pointer, "%s is not JSON at %s: %s. %s",
              subject, location, reason, advise_on_syntax(text, last_read, code));
}

json_t *decode_json(const void *bytes, size_t size, const char *pointer, gasket_error *error) {
    g_autofree char *text = convert_to_utf8(bytes, size, pointer, error);
    if (!text) {
        return NULL;
    }
    if (text[strspn(text, " \t\r\n")] == '\0') {
        error_set(error, GASKET_UNREADABLE, "invalid_json", pointer,
                  "The spec is empty. Give a JSON object; {} is enough.");
        return NULL;
    }
    json_error_t parse_error;
    json_t *value = json_loads(text, JANSSON_DECODE_FLAGS, &parse_error);
    if (!value) {
        refuse_syntax(text, &parse_error, pointer, error);
    }
    return value;
}
