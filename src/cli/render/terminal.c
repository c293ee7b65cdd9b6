#include "cli/render/terminal.h"

#include "base/maths.h"

#include <stdio.h>
#include <unistd.h>

/* The whole line fits in 50 columns: one that wrapped could not be drawn over. */
enum { BAR_WIDTH = 30, LABEL_WIDTH = 8, LINE_WIDTH = LABEL_WIDTH + BAR_WIDTH + 8 };
enum { REDRAW_MICROSECONDS = 50000 };

static bool draw(void *context, double progress) {
    static const char FULL[BAR_WIDTH + 1] = "##############################";
    progress_bar *self = context;
    int64_t now = g_get_monotonic_time();
    if (self->drawn_at == 0 || now - self->drawn_at >= REDRAW_MICROSECONDS) {
        double share = maths_clamp(progress, 0, 1);
        fprintf(stderr, "\r%-*s [%-*.*s] %3d%%", LABEL_WIDTH, self->label, BAR_WIDTH,
                (int)(share * BAR_WIDTH), FULL, (int)(share * 100));
        self->drawn_at = now;
    }
    return true;
}

gasket_monitor progress_bar_monitor(progress_bar *self) {
    return (gasket_monitor){self->is_wanted && isatty(STDERR_FILENO) ? draw : NULL, self};
}

void progress_bar_clear(progress_bar *self) {
    if (self->drawn_at) {
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    }
    self->drawn_at = 0;
}

void say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    for (char *at = line; *at; at++) {
        *at = g_ascii_iscntrl(*at) ? '?' : *at;
    }
    fprintf(stderr, "%s\n", line);
}
