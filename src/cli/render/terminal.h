/* What `gasket render` shows on standard error: a progress bar, and lines of text. */
#ifndef CLI_RENDER_TERMINAL_H
#define CLI_RENDER_TERMINAL_H

#include "gasket/common.h"

#include <glib.h>

/* Declare one with g_auto, and it is erased when it goes out of scope. */
typedef struct progress_bar {
    const char *label;  /* at most 8 characters */
    bool is_enabled;    /* even so, it shows only if standard error is a terminal */
    int64_t printed_at; /* on the monotonic clock, in microseconds; 0 while it is not shown */
} progress_bar;

/* A monitor that updates the bar as the work reports its progress. */
gasket_monitor progress_bar_monitor(progress_bar *self);

/* Erases the bar, if it is shown. */
void progress_bar_clear(progress_bar *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(progress_bar, progress_bar_clear)

/* Prints a line. A message may quote a spec, so control characters, which could command the
 * terminal, are shown as question marks. */
void terminal_print(const char *format, ...) G_GNUC_PRINTF(1, 2);

#endif
