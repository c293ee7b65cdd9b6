/* The table of colour schemes. A scheme is a rule that gives each motif its colours: in turn, at
 * random, by its size, by its position and so on. coloring.c sets one up and calls it. */
#ifndef COLOR_SCHEME_H
#define COLOR_SCHEME_H

#include "base/family.h"
#include "base/random.h"
#include "color/motif_colors.h"
#include "color/position_gradient.h"
#include "color/swatches.h"
#include "gasket/asset.h"

/* A site is a mirror, whose order counts as 1 here, or a rotation point of order 2, 3, 4 or 6. */
enum { MIRROR_SITE_ORDER = 1, MAX_SITE_ORDER = 6 };

/* What a scheme carries from one motif to the next. It is reset at the start of each region. */
typedef struct scheme_sequence {
    random_stream random;
    size_t last_index; /* in the palette, of the previous motif's colour */
    double last_share; /* for schemes that blend: the same, as a share of the palette */
} scheme_sequence;

/* All that a scheme works with while it colours one picture. */
typedef struct scheme_state {
    /* Set by the caller, before scheme_prepare. */
    json_t *parameters;    /* the canonical scheme object: {"type":"walk","step":0.08,...} */
    tiling tiles;          /* the tile's size and symmetry */
    swatches swatches;     /* the palette's colours, with their accents and blends */
    bool is_palette_given; /* false if the palette is the default one */
    gasket_asset *image;   /* what the `image` scheme takes colours from; otherwise NULL */

    /* Set by scheme_prepare. The first four copy the `parameters` of those names, for speed. */
    double step;
    double period;
    double jitter;
    bool blend;
    position_gradient *gradient; /* for `position`; the caller frees it with g_free */
    /* For `site`: the colours of each order of site that has its own, and how many of the palette's
     * first colours are kept for sites alone. */
    motif_colors site_colors[MAX_SITE_ORDER + 1];
    bool has_site_colors[MAX_SITE_ORDER + 1];
    size_t reserved_count;

    scheme_sequence sequence;
} scheme_state;

typedef struct scheme {
    choice choice; /* its name, summary and parameters */
    motif_colors (*choose)(scheme_state *state, const color_subject *subject);
    void (*prepare)(scheme_state *state); /* may be NULL */
} scheme;

extern const family SCHEMES; /* its rows are `scheme`s */

/* Fills in the rest of `state`. Call it once, before the scheme's `choose`. */
void scheme_prepare(const scheme *self, scheme_state *state);

/* The subject's own colours, but for an `accent` that the spec gives. If it has none, the result is
 * `from_palette`. */
motif_colors scheme_keep_original(const scheme_state *state, const color_subject *subject,
                                  motif_colors from_palette);

/* Whether a canonical scheme object has the `type` `name`. */
bool scheme_is(const json_t *parameters, const char *name);

/* The canonical colour that a scheme object gives to sites of this order, or NULL. */
const json_t *scheme_site_color(const json_t *parameters, unsigned order);

#endif
