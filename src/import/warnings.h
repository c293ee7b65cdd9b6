/* Warnings tell the user what an import left out, changed or found doubtful. A list of them is a
 * GPtrArray that owns its sentences, with no sentence in it twice. */
#ifndef IMPORT_WARNINGS_H
#define IMPORT_WARNINGS_H

#include <glib.h>

/* Appends a copy of `sentence`, unless the list already has it. */
static inline void warnings_add_once(GPtrArray *warnings, const char *sentence) {
    if (!g_ptr_array_find_with_equal_func(warnings, sentence, g_str_equal, NULL)) {
        g_ptr_array_add(warnings, g_strdup(sentence));
    }
}

#endif
