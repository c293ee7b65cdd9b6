/* Pieces of work done on many threads, with their results taken in order on the calling one. */
#ifndef RENDER_RASTER_PIPELINE_H
#define RENDER_RASTER_PIPELINE_H

#include "render/picture_task.h"

typedef struct pipeline {
    size_t count;
    unsigned threads; /* the calling thread is one of them */
    void *context;
    /* Makes piece `index` in `out`, which is empty. `worker` is less than `threads`, and no two
     * calls at once share it. Returns false if cairo fails. */
    bool (*make)(void *context, unsigned worker, size_t index, GString *out);
    /* May be NULL. */
    bool (*take)(void *context, size_t index, const GString *made, gasket_error *error);
    gasket_monitor monitor;
    double progress_from, progress_to;
} pipeline;

/* Holds two pieces for each thread at most. Stops at the first failure. */
bool pipeline_run(const pipeline *work, gasket_error *error);

#endif
