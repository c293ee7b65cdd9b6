/* Picture options, as the command line and the service see them. */
#ifndef RENDER_OPTIONS_H
#define RENDER_OPTIONS_H

#include "base/error.h"
#include "gasket/picture.h"
#include "geometry/plane.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gasket_picture, gasket_picture_free)

/* Every value is text, as a person types it. */
typedef struct picture_option {
    const char *name;     /* "tile_width" */
    const char *argument; /* for --help: "SIZE"; NULL for a switch, whose value is true or false */
    const char *summary;
    bool is_colorway; /* `color`, `palette` and `background`, which a spec may have too */
} picture_option;

/* Ends with a row whose name is NULL. */
extern const picture_option PICTURE_OPTIONS[];

/* The option that `name` names, in any letter case and with - for _, or NULL. */
const picture_option *picture_option_find(const char *name);

/* The format's usual extension, without a dot: "tif" for one parsed as "TIFF". */
const char *picture_extension(const gasket_picture *self);

/* Text that is equal for requests that mean the same picture of a layout, however they were
 * spelled. It names the format, the zoom tile and the renderer's revision too, and may hold any
 * character: hash it for a file name or an ETag. The picture owns it. */
const char *picture_key(const gasket_picture *self);

/* The id of the upload that the colourway reads, or NULL. The picture owns it. */
const char *picture_asset_id(const gasket_picture *self);

/* Refuses at once, with no layout, a picture that does not suit the spec: too large, not seamless,
 * or repeats of a pattern that does not repeat. `tile` is the layout's tile, or zero if that is
 * not known yet; then a pattern without symmetry is checked only as far as its height does not
 * matter. gasket_picture_write makes the same checks. */
bool picture_check(const gasket_picture *self, const gasket_spec *spec, vec2 tile,
                   gasket_error *error);

#endif
