/* Reads a file of API keys, one to a line:
 *
 *     # Comments and blank lines are skipped.
 *     KEY
 *     NAME KEY
 *
 * These are the same as --api-key KEY and --named-key NAME=KEY. Keys with one name share their
 * jobs. */
#include "cli/serve/key_file.h"

#include <string.h>

/* Some Windows editors begin a UTF-8 file with this. */
#define UTF8_BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* `line` has no spaces around it. */
static void add_key(node_settings *config, const char *line) {
    size_t name_length = strcspn(line, " \t");
    if (line[name_length] == '\0') {
        settings_append(config, &config->access.api_keys, line);
        return;
    }
    g_autofree char *key = g_strchug(g_strdup(line + name_length));
    g_autofree char *named_key = g_strdup_printf("%.*s=%s", (int)name_length, line, key);
    settings_append(config, &config->access.named_keys, named_key);
}

bool key_file_read(node_settings *config, gasket_error *error) {
    g_autofree char *contents = NULL;
    g_autoptr(GError) failure = NULL;
    if (!g_file_get_contents(config->key_file, &contents, NULL, &failure)) {
        return error_invalid(error, NULL, "--key-file: %s.", failure->message);
    }
    const char *text = contents;
    if (g_str_has_prefix(text, UTF8_BYTE_ORDER_MARK)) {
        text += strlen(UTF8_BYTE_ORDER_MARK);
    }
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    bool has_key = false;
    for (size_t i = 0; lines[i]; i++) {
        const char *line = g_strstrip(lines[i]);
        if (line[0] != '\0' && line[0] != '#') {
            add_key(config, line);
            has_key = true;
        }
    }
    if (!has_key) {
        return error_invalid(error, NULL, "--key-file: `%s` has no key.", config->key_file);
    }
    return true;
}
