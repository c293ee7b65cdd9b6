/* All that a format's writer is given to write one picture. */
#ifndef RENDER_WRITER_INPUT_H
#define RENDER_WRITER_INPUT_H

#include "base/monitor.h"
#include "render/scene.h"
#include "render/viewport.h"

typedef struct writer_input {
    const gasket_picture *picture; /* the format and the options */
    const scene *scene;            /* what to paint */
    const viewport *viewport;      /* where to paint it; NULL for layout.json */
    unsigned threads;              /* the most that may be used, counting the calling one */
    gasket_monitor monitor;
    gasket_sink sink;
    /* If this is not 0, a raster file is only a sample, to estimate a size from: its strips are
     * taken from all over a picture of this height. The viewport has the sample's own height. */
    int64_t sampled_height;
} writer_input;

/* Reports that cairo failed, as it does when it runs out of memory. Returns false. */
static inline bool error_paint_failed(gasket_error *error) {
    return error_set(error, GASKET_INTERNAL, "paint_failed", NULL,
                     "cairo could not paint the picture.");
}

#endif
