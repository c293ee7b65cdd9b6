#include "jobs/telemetry/log.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

static const char *const level_names[] = {"debug", "info", "warning", "error"};
static log_level least_level = LOG_LEVEL_INFO;

void log_set_level(log_level level) {
    least_level = level;
}

bool log_is_enabled(log_level level) {
    return level >= least_level;
}

const char *timestamp_format(int64_t milliseconds, char text[TIMESTAMP_SIZE]) {
    time_t seconds = (time_t)(milliseconds / 1000);
    struct tm parts;
    size_t length = strftime(text, TIMESTAMP_SIZE, "%FT%T", gmtime_r(&seconds, &parts));
    g_snprintf(text + length, TIMESTAMP_SIZE - length, ".%03dZ", (int)(milliseconds % 1000));
    return text;
}

/* Every request logs a line, and building a jansson object for it would cost more than the reply.
 */
static void append_text(GString *line, const char *text) {
    g_autofree char *mended = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
    g_string_append_c(line, '"');
    for (const char *at = mended ? mended : text; *at; at++) {
        if (g_ascii_iscntrl(*at)) {
            g_string_append_printf(line, "\\u%04x", (unsigned)*at);
            continue;
        }
        if (*at == '"' || *at == '\\') {
            g_string_append_c(line, '\\');
        }
        g_string_append_c(line, *at);
    }
    g_string_append_c(line, '"');
}

static void append_field(GString *line, log_field field) {
    if (!field.is_number && !field.text) {
        return;
    }
    g_string_append_c(line, line->len ? ',' : '{');
    append_text(line, field.name);
    g_string_append_c(line, ':');
    if (field.is_number) {
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        g_string_append(line, g_ascii_formatd(digits, sizeof digits, "%.15g", field.number));
    } else {
        append_text(line, field.text);
    }
}

void log_write(log_level level, const char *event, const log_field *fields) {
    if (!log_is_enabled(level)) {
        return;
    }
    char now[TIMESTAMP_SIZE];
    g_autoptr(GString) line = g_string_sized_new(256);
    append_field(line, LOG_TEXT("time", timestamp_format(g_get_real_time() / 1000, now)));
    append_field(line, LOG_TEXT("level", level_names[level]));
    append_field(line, LOG_TEXT("event", event));
    for (; fields->name; fields++) {
        append_field(line, *fields);
    }
    g_string_append(line, "}\n");
    (void)fwrite(line->str, 1, line->len, stderr);
}
