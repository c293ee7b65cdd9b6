/* What coloring.c sets up, and the schemes of scheme.c work with. */
#ifndef COLOR_SCHEME_H
#define COLOR_SCHEME_H

#include "base/random.h"
#include "color/gradient.h"
#include "color/swatches.h"

enum { SITE_KINDS = 7 }; /* a subject's `site` is below this */

typedef struct scheme {
    choice choice;
    motif_colors (*paint)(coloring *self, const color_subject *subject);
    void (*prepare)(coloring *self); /* may be NULL */
} scheme;

extern const family SCHEMES;

static inline bool scheme_is(const json_t *canonical, const char *name) {
    return g_str_equal(field_text(canonical, "type"), name);
}

/* The parameter of the `site` scheme for each kind of site, or NULL. */
extern const char *const SITE_NAMES[SITE_KINDS];

struct coloring {
    const scheme *scheme;
    json_t *settings; /* the canonical scheme */
    tiling tiles;
    uint64_t seed;
    rgba background;
    swatches swatches;
    bool has_palette; /* one was asked for */
    gasket_asset *image;

    /* The scheme's parameters, read once. */
    double step, period, jitter;
    bool blend;
    gradient *gradient;
    motif_colors sites[SITE_KINDS];
    bool has_site_color[SITE_KINDS];
    size_t reserved; /* how many of the palette's first colours only sites take */

    /* Carried from one motif to the next in a region. */
    random_stream random;
    double last;
};

#endif
