/* Prints messages and the progress bar. The bar is one line, which a carriage return lets each
 * update overwrite:
 *
 *     Placing  [############                  ]  41%
 */
#include "cli/render/terminal.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* In columns. The line must fit a narrow terminal, since one that wrapped could not be
 * overwritten. */
enum {
    PROGRESS_LABEL_WIDTH = 8,
    PROGRESS_BAR_WIDTH = 30,
    PROGRESS_LINE_WIDTH = PROGRESS_LABEL_WIDTH + PROGRESS_BAR_WIDTH + sizeof " [] 100%" - 1,
};

/* The shortest time between updates: 20 a second look smooth. */
enum { PROGRESS_INTERVAL_MICROSECONDS = 50000 };

static bool print_progress(void *context, double progress) {
    progress_bar *self = context;
    int64_t now = g_get_monotonic_time();
    if (self->printed_at != 0 && now - self->printed_at < PROGRESS_INTERVAL_MICROSECONDS) {
        return true;
    }
    double share = progress > 0 ? MIN(progress, 1) : 0;
    char filled[PROGRESS_BAR_WIDTH + 1] = "";
    memset(filled, '#', (size_t)(share * PROGRESS_BAR_WIDTH));
    fprintf(stderr, "\r%-*s [%-*s] %3d%%", PROGRESS_LABEL_WIDTH, self->label, PROGRESS_BAR_WIDTH,
            filled, (int)(share * 100));
    self->printed_at = now;
    return true;
}

gasket_monitor progress_bar_monitor(progress_bar *self) {
    if (!self->is_enabled || !isatty(STDERR_FILENO)) {
        return (gasket_monitor){.report = NULL};
    }
    return (gasket_monitor){.report = print_progress, .context = self};
}

void progress_bar_clear(progress_bar *self) {
    if (self->printed_at != 0) {
        fprintf(stderr, "\r%*s\r", PROGRESS_LINE_WIDTH, "");
    }
    self->printed_at = 0;
}

void terminal_print(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    for (char *character = line; *character; character++) {
        if (g_ascii_iscntrl(*character)) {
            *character = '?';
        }
    }
    fprintf(stderr, "%s\n", line);
}
