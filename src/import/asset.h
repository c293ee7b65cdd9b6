/* An asset is an imported upload. This is the inside of the public `gasket_asset`.
 *
 * A spec can ask for an upload with its backdrop kept or dropped, with its specks too, and with its
 * holes filled or open. Finding an outline is slow, so the import makes all the cutouts at once and
 * a job only picks one. asset_import.c makes an asset from a file, and asset_store.c saves and
 * loads one. */
#ifndef IMPORT_ASSET_H
#define IMPORT_ASSET_H

#include "gasket/asset.h"
#include "import/cutout/cutout.h"
#include "import/pieces/piece_map.h"

/* What the import found behind the artwork. The values are part of the stored form. */
typedef enum backdrop_kind {
    BACKDROP_NONE,        /* transparency */
    BACKDROP_COLORED,     /* a plain colour, which is kept unless a spec drops it */
    BACKDROP_WHITE,       /* plain white, which is dropped unless a spec keeps it */
    BACKDROP_INSEPARABLE, /* an opaque bitmap with no plain backdrop, such as a photograph */
} backdrop_kind;

/* What a spec takes of an upload. The order is part of the stored form. */
typedef enum backdrop_choice {
    BACKDROP_KEEP,
    BACKDROP_DROP,
    BACKDROP_DROP_BUT_KEEP_SPECKS,
    BACKDROP_CHOICE_COUNT,
} backdrop_choice;

struct gasket_asset {
    char *json;          /* describes it to its user: format, size, colours and warnings */
    GPtrArray *warnings; /* of owned sentences: the same ones that `json` lists */
    box page;            /* the file's whole canvas, in the drawings' coordinates */
    backdrop_kind backdrop;
    rgba backdrop_color; /* if the backdrop is coloured or white */

    /* Where there is no backdrop to drop, or no specks, some of these are equal. */
    cutout cutouts[BACKDROP_CHOICE_COUNT][HOLES_CHOICE_COUNT];

    struct pixels *thumbnail; /* private: the page as pixels, made on first use */
    piece_map *pieces;        /* private, likewise */
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gasket_asset, gasket_asset_free)

/* An asset with nothing in it, for the importer or the loader to fill in. The caller frees it. */
gasket_asset *asset_new(void);

/* Another reference, which gasket_asset_free releases. */
gasket_asset *asset_ref(gasket_asset *self);

/* The choice for a spec that makes none. */
backdrop_choice asset_default_backdrop(const gasket_asset *self);

/* The warning that tells what the default choice does with the backdrop, or NULL if there is no
 * backdrop. The caller frees it. */
char *asset_backdrop_warning(const gasket_asset *self);

/* The separate drawings that are left once the backdrop is dropped. The asset owns the map. They
 * are not stored, so the uploads of any release can be split. */
const piece_map *asset_piece_map(const gasket_asset *self);

/* The colour of the page, backdrop included, at `position`, which runs from (0, 0) at the top left
 * to (1, 1) at the bottom right. It serves a spec that takes its density or its colours from an
 * image. Threads may call it on the same asset. */
rgba asset_color_at(const gasket_asset *self, vec2 position);

#endif
