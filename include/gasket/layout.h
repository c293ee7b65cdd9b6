/* Where every motif lies: the engine's result, from which all pictures derive. */
#ifndef GASKET_LAYOUT_H
#define GASKET_LAYOUT_H

#include "gasket/asset.h"
#include "gasket/spec.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gasket_layout gasket_layout;

typedef struct gasket_layout_options {
    gasket_limits limits;
    gasket_asset_source assets;
    gasket_monitor monitor;
} gasket_layout_options;

typedef struct gasket_result {
    uint64_t count;      /* motifs in the sequence, summed over regions; copies do not count */
    double fill;         /* the share of the regions that motifs cover */
    double dimension;    /* 2 / c */
    double trials;       /* how many trials the papers' search would expect to need */
    double gasket_ratio; /* free area over the last motif's diameter times the total perimeter */
    uint64_t restarts;
} gasket_result;

gasket_layout_options gasket_layout_options_default(void);

/* Places the motifs. A search that runs out of room fails with the code "halted". */
gasket_layout *gasket_layout_create(const gasket_spec *spec, const gasket_layout_options *options,
                                    gasket_error *error);

/* The spec with c, N, seed and engine filled in, which gives this layout again. The layout owns
 * it. */
const gasket_spec *gasket_layout_spec(const gasket_layout *layout);

gasket_result gasket_layout_result(const gasket_layout *layout);

/* Warning number `index` as a sentence, or NULL after the last. The layout owns it. */
const char *gasket_layout_warning(const gasket_layout *layout, size_t index);

/* A compact, versioned form that holds the outlines and art too. */
bool gasket_layout_save(const gasket_layout *layout, gasket_sink sink, gasket_error *error);
gasket_layout *gasket_layout_load(const void *bytes, size_t size, gasket_error *error);

void gasket_layout_free(gasket_layout *layout);

#ifdef __cplusplus
}
#endif

#endif
