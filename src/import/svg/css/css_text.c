/* Debian has no library that parses today's CSS. Little of its grammar is needed here, since values
 * stay text until a property reads them. */
#include "import/svg/css/css_text.h"

#include <string.h>

/* What follows the character, escape or quoted string at `text`. A line's end closes a string. */
static const char *skip_token(const char *text) {
    if (*text == '\\' && text[1]) {
        return text + 2;
    }
    if (*text != '"' && *text != '\'') {
        return text + 1;
    }
    char quote = *text++;
    while (*text && *text != quote && *text != '\n') {
        text += *text == '\\' && text[1] ? 2 : 1;
    }
    return *text ? text + 1 : text;
}

const char *css_find(const char *text, const char *characters) {
    size_t depth = 0;
    for (; *text && (depth > 0 || !strchr(characters, *text)); text = skip_token(text)) {
        if (*text == '(' || *text == '[' || *text == '{') {
            depth++;
        } else if ((*text == ')' || *text == ']' || *text == '}') && depth > 0) {
            depth--;
        }
    }
    return text;
}

bool css_is_one_of(const char *word, const char *words) {
    size_t length = word ? strlen(word) : 0;
    while (length > 0 && words && *words) {
        size_t each = strcspn(words, " ");
        if (each == length && g_ascii_strncasecmp(word, words, length) == 0) {
            return true;
        }
        words += each + strspn(words + each, " ");
    }
    return false;
}

char *css_trimmed(const char *start, const char *end) {
    return g_strstrip(g_strndup(start, (size_t)(end - start)));
}

char *css_without_comments(const char *text) {
    GString *kept = g_string_new(NULL);
    while (*text) {
        if (text[0] == '/' && text[1] == '*') {
            text += 2;
            while (*text && !(text[0] == '*' && text[1] == '/')) {
                text++;
            }
            text += *text ? 2 : 0;
        } else {
            const char *next = skip_token(text);
            g_string_append_len(kept, text, next - text);
            text = next;
        }
    }
    return g_string_free(kept, false);
}

GStrv css_split(const char *text, const char *separators) {
    g_autoptr(GStrvBuilder) parts = g_strv_builder_new();
    while (*text) {
        const char *end = css_find(text, separators);
        g_autofree char *part = css_trimmed(text, end);
        if (*part) {
            g_strv_builder_add(parts, part);
        }
        text = *end ? end + 1 : end;
    }
    return g_strv_builder_end(parts);
}

char *css_arguments(const char *text, const char *name) {
    size_t length = strlen(name);
    if (g_ascii_strncasecmp(text, name, length) != 0 || text[length] != '(') {
        return NULL;
    }
    const char *end = css_find(text + length + 1, ")");
    return *end && !end[1] ? css_trimmed(text + length + 1, end) : NULL;
}

char *css_unquoted(const char *text) {
    size_t length = strlen(text);
    bool is_quoted = length >= 2 && (*text == '"' || *text == '\'') && text[length - 1] == *text;
    return is_quoted ? g_strndup(text + 1, length - 2) : g_strdup(text);
}
