/* Formats the lines of the log. The JSON is written directly, because every request logs a line,
 * and building a jansson object for it would cost more than a cached reply does. Each line goes out
 * in one write, so the lines of different threads and workers do not interleave. */
#include "jobs/telemetry/log.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

static const char *const LOG_LEVEL_NAMES[] = {
    [LOG_LEVEL_DEBUG] = "debug",
    [LOG_LEVEL_INFO] = "info",
    [LOG_LEVEL_WARNING] = "warning",
    [LOG_LEVEL_ERROR] = "error",
};
static log_level min_log_level = LOG_LEVEL_INFO;

void log_set_level(log_level level) {
    min_log_level = level;
}

const char *timestamp_format(int64_t milliseconds, char text[TIMESTAMP_SIZE]) {
    time_t seconds = (time_t)(milliseconds / 1000);
    struct tm parts;
    size_t length = strftime(text, TIMESTAMP_SIZE, "%FT%T", gmtime_r(&seconds, &parts));
    g_snprintf(text + length, TIMESTAMP_SIZE - length, ".%03dZ", (int)(milliseconds % 1000));
    return text;
}

/* Quotes and escapes the text, which may be a client's. Bytes that are not UTF-8 are replaced. */
static void append_json_string(GString *line, const char *text) {
    g_autofree char *valid_text = NULL;
    if (!g_utf8_validate(text, -1, NULL)) {
        valid_text = g_utf8_make_valid(text, -1);
        text = valid_text;
    }
    g_string_append_c(line, '"');
    for (const char *next = text; *next; next++) {
        if (g_ascii_iscntrl(*next)) {
            g_string_append_printf(line, "\\u%04x", (unsigned)*next);
            continue;
        }
        if (*next == '"' || *next == '\\') {
            g_string_append_c(line, '\\');
        }
        g_string_append_c(line, *next);
    }
    g_string_append_c(line, '"');
}

static void append_attribute(GString *line, log_attribute attribute) {
    if (!attribute.is_number && !attribute.text) {
        return;
    }
    bool is_first = line->len == 0;
    g_string_append_c(line, is_first ? '{' : ',');
    append_json_string(line, attribute.name);
    g_string_append_c(line, ':');
    if (attribute.is_number) {
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        g_string_append(line, g_ascii_formatd(digits, sizeof digits, "%.15g", attribute.number));
    } else {
        append_json_string(line, attribute.text);
    }
}

void log_write(log_level level, const char *event, const log_attribute *attributes) {
    if (level < min_log_level) {
        return;
    }
    char now[TIMESTAMP_SIZE];
    g_autoptr(GString) line = g_string_sized_new(256);
    append_attribute(line, LOG_TEXT("time", timestamp_format(g_get_real_time() / 1000, now)));
    append_attribute(line, LOG_TEXT("level", LOG_LEVEL_NAMES[level]));
    append_attribute(line, LOG_TEXT("event", event));
    for (; attributes->name; attributes++) {
        append_attribute(line, *attributes);
    }
    g_string_append(line, "}\n");
    (void)fwrite(line->str, 1, line->len, stderr);
}
