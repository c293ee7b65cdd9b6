/* The inside of an asset. */
#ifndef IMPORT_ASSET_PARTS_H
#define IMPORT_ASSET_PARTS_H

#include "drawing/parts.h"
#include "shapes/asset.h"

typedef enum backdrop_choice { BACKDROP_KEEP, BACKDROP_DROP, BACKDROP_CHOICES } backdrop_choice;
typedef enum holes_choice { HOLES_FILLED, HOLES_OPEN, HOLES_CHOICES } holes_choice;

/* One way to cut the art out of its page. */
typedef struct cutout {
    drawing *drawing;
    outline *outline;
    point_group symmetry;
    rgba mean, rim;
} cutout;

/* What lies behind the art. */
typedef enum backdrop_kind {
    BACKDROP_NONE,
    BACKDROP_SHEET,  /* kept unless a spec drops it */
    BACKDROP_PAPER,  /* white, and dropped unless a spec keeps it */
    BACKDROP_MERGED, /* a picture that fills its page, such as a photograph */
} backdrop_kind;

/* Every cutout is made on import, so that a job only chooses. */
struct gasket_asset {
    char *json;
    box page;
    backdrop_kind backdrop;
    rgba backdrop_color;
    cutout cutouts[BACKDROP_CHOICES][HOLES_CHOICES];
    pixels *thumbnail; /* of the page; made on first use */
};

/* A new sentence on what the backdrop does to a shape made by default, or NULL if there is none. */
char *asset_backdrop_warning(const gasket_asset *self);

/* Shares the drawing, and copies the rest. */
cutout cutout_copy(const cutout *from);

static inline backdrop_choice asset_default_backdrop(const gasket_asset *self) {
    return self->backdrop == BACKDROP_PAPER ? BACKDROP_DROP : BACKDROP_KEEP;
}

#endif
