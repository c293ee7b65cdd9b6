/* Tolerant matching of names, and spelling suggestions by edit distance. */
#include "base/names.h"

#include <glib.h>
#include <stdint.h>
#include <string.h>

/* Edit distances compare only this many bytes, which bounds the time that a long text can take. */
enum { MAX_COMPARED_BYTES = 40 };

/* Invisible characters that come along with pasted text, but are not white space to Unicode. */
enum { ZERO_WIDTH_SPACE = 0x200b, ZERO_WIDTH_NO_BREAK_SPACE = 0xfeff };

/* Part of a string. It has no terminator of its own. */
typedef struct name_slice {
    const char *start;
    size_t length; /* bytes */
} name_slice;

static bool is_blank(const char *utf8) {
    gunichar character = g_utf8_get_char(utf8);
    return g_unichar_isspace(character) || character == ZERO_WIDTH_NO_BREAK_SPACE ||
           character == ZERO_WIDTH_SPACE;
}

/* `text` without the blanks at either end. Text that is not valid UTF-8 is returned whole. */
static name_slice trim(const char *text) {
    const char *end = NULL;
    if (!g_utf8_validate(text, -1, &end)) {
        return (name_slice){text, strlen(text)};
    }
    while (text < end && is_blank(text)) {
        text = g_utf8_next_char(text);
    }
    while (text < end && is_blank(g_utf8_prev_char(end))) {
        end = g_utf8_prev_char(end);
    }
    return (name_slice){text, (size_t)(end - text)};
}

/* Case folding, extended so that the three word separators all become a hyphen. */
static int fold_case(char character) {
    return character == '_' || character == ' ' ? '-' : g_ascii_tolower(character);
}

static bool characters_match(char a, char b) {
    return fold_case(a) == fold_case(b);
}

static bool slice_matches(name_slice text, const char *name) {
    for (size_t i = 0; i < text.length; i++) {
        /* A shorter name fails here at its terminator. */
        if (!characters_match(text.start[i], name[i])) {
            return false;
        }
    }
    return name[text.length] == '\0';
}

char *name_trim(const char *text) {
    name_slice trimmed = trim(text);
    return g_strndup(trimmed.start, trimmed.length);
}

bool name_matches(const char *text, const char *name) {
    return slice_matches(trim(text), name);
}

ptrdiff_t name_find(const char *text, const char *const *names) {
    name_slice trimmed = trim(text);
    for (ptrdiff_t i = 0; names[i]; i++) {
        if (slice_matches(trimmed, names[i])) {
            return i;
        }
    }
    return -1;
}

/* The restricted Damerau-Levenshtein distance: the fewest insertions, deletions, substitutions and
 * swaps of two neighbours that turn `a` into `b`. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    g_assert(a_length <= MAX_COMPARED_BYTES && b_length <= MAX_COMPARED_BYTES);
    /* distance[i][j] is between the first i bytes of `a` and the first j of `b`. */
    size_t distance[MAX_COMPARED_BYTES + 1][MAX_COMPARED_BYTES + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                distance[i][j] = i + j;
                continue;
            }
            size_t substitution_cost = characters_match(a[i - 1], b[j - 1]) ? 0 : 1;
            size_t best = MIN(distance[i - 1][j], distance[i][j - 1]) + 1;
            best = MIN(best, distance[i - 1][j - 1] + substitution_cost);
            bool is_swap = i > 1 && j > 1 && characters_match(a[i - 1], b[j - 2]) &&
                           characters_match(a[i - 2], b[j - 1]);
            if (is_swap) {
                best = MIN(best, distance[i - 2][j - 2] + 1);
            }
            distance[i][j] = best;
        }
    }
    return distance[a_length][b_length];
}

const char *name_nearest(const char *text, const char *const *names, bool *is_near) {
    name_slice trimmed = trim(text);
    size_t length = MIN(trimmed.length, MAX_COMPARED_BYTES);
    const char *nearest = NULL;
    size_t min_distance = SIZE_MAX;
    for (size_t i = 0; names[i]; i++) {
        size_t name_length = strnlen(names[i], MAX_COMPARED_BYTES);
        size_t distance = edit_distance(trimmed.start, length, names[i], name_length);
        if (distance < min_distance) {
            min_distance = distance;
            nearest = names[i];
        }
    }
    if (is_near) {
        /* A misspelling has at most about one mistake in every three letters. */
        *is_near = min_distance <= (length + 1) / 3;
    }
    return nearest;
}

char *names_join(const char *const *names) {
    GString *list = g_string_new("");
    for (size_t i = 0; names[i]; i++) {
        if (i > 0) {
            g_string_append(list, names[i + 1] ? ", " : " or ");
        }
        g_string_append_printf(list, "`%s`", names[i]);
    }
    return g_string_free(list, FALSE);
}

char *name_advice(const char *text, const char *const *names) {
    bool is_near = false;
    const char *nearest = name_nearest(text, names, &is_near);
    if (is_near) {
        return g_strdup_printf("Did you mean `%s`?", nearest);
    }
    g_autofree char *list = names_join(names);
    return g_strdup_printf("Use %s.", list);
}
