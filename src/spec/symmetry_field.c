/* Finds a wallpaper group by its short name (p4m), full name (p4mm) or orbifold symbol (*442). */
#include "spec/symmetry_field.h"

#include "base/json_text.h"
#include "base/names.h"

enum { MULTIPLICATION_SIGN = 0xd7, ASTERISK_OPERATOR = 0x2217 }; /* Unicode */

/* Letter case is ignored. GROUPS also has a row for `none`. */
static const symmetry_group *find_group(const char *name) {
    for (size_t i = 0; i < GROUP_COUNT; i++) {
        const char *const names[] = {GROUPS[i].name, GROUPS[i].full_name, GROUPS[i].orbifold, NULL};
        if (name_find(name, names) >= 0) {
            return &GROUPS[i];
        }
    }
    return NULL;
}

/* The value as the table of groups would spell it. An orbifold symbol may come as a JSON number
 * (632), or pasted with the signs that books use (22×, ∗442). The caller frees the text. */
static char *spell_group_name(const json_t *value) {
    if (json_is_number(value)) {
        return json_text_write(value);
    }
    const char *text = json_is_string(value) ? json_string_value(value) : "";
    GString *name = g_string_new("");
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text);
        if (character == MULTIPLICATION_SIGN) {
            character = 'x';
        } else if (character == ASTERISK_OPERATOR) {
            character = '*';
        }
        g_string_append_unichar(name, character);
    }
    return g_string_free(name, FALSE);
}

json_t *symmetry_read(const json_t *value, const char *pointer, gasket_error *error) {
    g_autofree char *name = spell_group_name(value);
    const symmetry_group *group = find_group(name);
    if (group) {
        return json_string(group->name);
    }
    const char *names[GROUP_COUNT + 1] = {0};
    for (size_t i = 0; i < GROUP_COUNT; i++) {
        names[i] = GROUPS[i].name;
    }
    g_autofree char *quote = field_quote(value);
    g_autofree char *list = names_join(names);
    error_invalid(error, pointer,
                  "There is no symmetry %s. Use %s, or a full or orbifold name such as `p4mm` or "
                  "`*442`.",
                  quote, list);
    return NULL;
}

const symmetry_group *symmetry_value(const json_t *canonical) {
    const symmetry_group *group = find_group(json_string_value(canonical));
    g_assert(group);
    return group;
}
