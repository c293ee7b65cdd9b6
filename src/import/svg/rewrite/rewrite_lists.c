/* A browser reads `points` as far as they make sense, and ignores a `viewBox` that makes none.
 * librsvg leaves out the whole element. */
#include "import/svg/css/css_number.h"
#include "import/svg/css/css_text.h"
#include "import/svg/rewrite/svg_rewrite.h"

#include <string.h>

/* Counts the numbers that start `text`, and finds where the last whole pair of them ends. */
static size_t count_numbers(const char *text, const char **pairs_end) {
    size_t count = 0;
    *pairs_end = text;
    while (true) {
        text += strspn(text, CSS_WHITESPACE ",");
        size_t length = css_number_length(text);
        if (length == 0) {
            return count;
        }
        text += length;
        if (++count % 2 == 0) {
            *pairs_end = text;
        }
    }
}

void rewrite_lists(xmlNode *element) {
    const char *end = NULL;
    const char *view = element_attribute(element, "viewBox");
    if (view && (count_numbers(view, &end) != 4 || end[strspn(end, CSS_WHITESPACE)])) {
        element_set(element, "viewBox", NULL);
    }
    const char *points = element_attribute(element, "points");
    if (points) {
        count_numbers(points, &end);
        g_autofree char *pairs = css_trimmed(points, end);
        element_set(element, "points", pairs);
    }
}
