/* Hands a layout's outlines and a spec's numbers to the engine. */
#ifndef LAYOUT_ENGINE_CALL_H
#define LAYOUT_ENGINE_CALL_H

#include "engine/engine.h"
#include "layout/layout.h"

/* What has been built for the engine. Everything is borrowed. */
typedef struct engine_call {
    const gasket_layout *layout;    /* with its tiling, its regions' outlines and its shapes */
    const sequence_entry *sequence; /* the shapes of each entry of the spec's list of motifs */
    const GPtrArray *keep_outs;     /* of outline */
    const gasket_asset *image;      /* whose brightness gives the spec's `density`, or NULL */
    const gasket_layout_options *options;
} engine_call;

/* Runs the engine for `spec`, which may differ from the layout's own in its numbers, but not in its
 * shapes. If it differs, only the output's status has a meaning. The caller clears the output. */
engine_output engine_call_run(const engine_call *self, const gasket_spec *spec);

#endif
