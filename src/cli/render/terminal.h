/* What `gasket render` shows on standard error. */
#ifndef CLI_RENDER_TERMINAL_H
#define CLI_RENDER_TERMINAL_H

#include "base/error.h"

typedef struct progress_bar {
    const char *label;
    bool is_wanted;
    int64_t drawn_at; /* in microseconds; 0 until it first shows */
} progress_bar;

/* Draws the bar as the work reports, if standard error is a terminal. */
gasket_monitor progress_bar_monitor(progress_bar *self);

/* Rubs the bar out. */
void progress_bar_clear(progress_bar *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(progress_bar, progress_bar_clear)

/* Prints a line. Control characters, which a quoted spec may hold, become question marks. */
void say(const char *format, ...) G_GNUC_PRINTF(1, 2);

#endif
