#include "base/names.h"

#include <glib.h>
#include <stdint.h>
#include <string.h>

/* No name is longer, so comparing more of a long text would only take time. */
enum { LONGEST_NAME = 40 };

static bool is_blank(const char *at) {
    gunichar letter = g_utf8_get_char(at);
    return g_unichar_isspace(letter) || letter == 0xfeff || letter == 0x200b;
}

/* The length of `*text` once trimmed, with `*text` moved to its start. */
static size_t trim(const char **text) {
    const char *end = NULL;
    if (!g_utf8_validate(*text, -1, &end)) {
        return strlen(*text);
    }
    while (*text < end && is_blank(*text)) {
        *text = g_utf8_next_char(*text);
    }
    while (*text < end && is_blank(g_utf8_prev_char(end))) {
        end = g_utf8_prev_char(end);
    }
    return (size_t)(end - *text);
}

static int fold(char letter) {
    return letter == '_' || letter == ' ' ? '-' : g_ascii_tolower(letter);
}

static bool folds_to(const char *text, size_t length, const char *name) {
    size_t i = 0;
    while (i < length && fold(text[i]) == fold(name[i])) {
        i++;
    }
    return i == length && !name[i];
}

char *name_trim(const char *given) {
    size_t length = trim(&given);
    return g_strndup(given, length);
}

bool name_matches(const char *given, const char *name) {
    size_t length = trim(&given);
    return folds_to(given, length, name);
}

ptrdiff_t name_find(const char *given, const char *const *names) {
    size_t length = trim(&given);
    for (ptrdiff_t i = 0; names[i]; i++) {
        if (folds_to(given, length, names[i])) {
            return i;
        }
    }
    return -1;
}

/* Edit distance, in which swapping two neighbours is one slip. */
static size_t count_slips(const char *a, size_t a_length, const char *b) {
    size_t b_length = MIN(strlen(b), LONGEST_NAME);
    size_t slips[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                slips[i][j] = i + j;
                continue;
            }
            size_t best = MIN(slips[i - 1][j], slips[i][j - 1]) + 1;
            best = MIN(best, slips[i - 1][j - 1] + (fold(a[i - 1]) != fold(b[j - 1])));
            bool swapped = i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) &&
                           fold(a[i - 2]) == fold(b[j - 1]);
            slips[i][j] = swapped ? MIN(best, slips[i - 2][j - 2] + 1) : best;
        }
    }
    return slips[a_length][b_length];
}

const char *name_nearest(const char *given, const char *const *names, bool *is_near) {
    size_t length = trim(&given);
    length = MIN(length, LONGEST_NAME);
    const char *nearest = NULL;
    size_t fewest = SIZE_MAX;
    for (; *names; names++) {
        size_t slips = count_slips(given, length, *names);
        if (slips < fewest) {
            fewest = slips;
            nearest = *names;
        }
    }
    if (is_near) {
        *is_near = fewest <= (length + 1) / 3;
    }
    return nearest;
}

char *names_join(const char *const *names) {
    GString *text = g_string_new("");
    for (size_t i = 0; names[i]; i++) {
        const char *between = names[i + 1] ? ", " : " or ";
        g_string_append_printf(text, "%s`%s`", i ? between : "", names[i]);
    }
    return g_string_free(text, FALSE);
}

char *name_advice(const char *given, const char *const *names) {
    bool is_near = false;
    const char *nearest = name_nearest(given, names, &is_near);
    if (is_near) {
        return g_strdup_printf("Did you mean `%s`?", nearest);
    }
    g_autofree char *all = names_join(names);
    return g_strdup_printf("Use %s.", all);
}
