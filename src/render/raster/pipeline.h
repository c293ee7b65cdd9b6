/* Produces numbered pieces of output on several threads at once, and consumes them in order on the
 * calling thread. */
#ifndef RENDER_RASTER_PIPELINE_H
#define RENDER_RASTER_PIPELINE_H

#include "base/error.h"

typedef struct pipeline {
    size_t piece_count;
    unsigned threads; /* the most to use; the calling thread is one of them */
    void *context;    /* for both callbacks */
    /* Makes piece `index` in `out`, which is empty. `thread_index` is less than `threads`, and no
     * two calls at once share it. Returns false if cairo fails to paint the piece. */
    bool (*produce)(void *context, unsigned thread_index, size_t index, GString *out);
    /* Called for each piece in order, on the calling thread. May be NULL. */
    bool (*consume)(void *context, size_t index, const GString *piece, gasket_error *error);
    /* After each piece the monitor hears of progress, which runs between these two values. */
    gasket_monitor monitor;
    double progress_from, progress_to;
} pipeline;

/* Returns once every piece is consumed, or at the first failure or cancellation. At most two pieces
 * for each thread are in memory at once. */
bool pipeline_run(const pipeline *work, gasket_error *error);

#endif
