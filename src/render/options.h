/* The options of a picture, such as `width` and `palette`, as one table. HTTP queries and the
 * command line give each value as text, as a person types it. */
#ifndef RENDER_OPTIONS_H
#define RENDER_OPTIONS_H

#include "base/error.h"

/* Indices into PICTURE_OPTIONS. */
typedef enum picture_option_id {
    PICTURE_OPTION_WIDTH,
    PICTURE_OPTION_HEIGHT,
    PICTURE_OPTION_DPI,
    PICTURE_OPTION_TILES,
    PICTURE_OPTION_TILE_WIDTH,
    PICTURE_OPTION_SEAMLESS,
    PICTURE_OPTION_COLOR,
    PICTURE_OPTION_PALETTE,
    PICTURE_OPTION_RECOLOR,
    PICTURE_OPTION_BACKGROUND,
    PICTURE_OPTION_INDEXED,
    PICTURE_OPTION_INKS,
    PICTURE_OPTION_SEPARATION,
    PICTURE_OPTION_FLATTEN,
    PICTURE_OPTION_CUT,
    PICTURE_OPTION_QUALITY,
    PICTURE_OPTION_BLEED,
    PICTURE_OPTION_PANEL_WIDTH,
    PICTURE_OPTION_OVERLAP,
    PICTURE_OPTION_PANEL,
    PICTURE_OPTION_PROFILE,
    PICTURE_OPTION_PRINTER,
    PICTURE_OPTION_COUNT,
} picture_option_id;

typedef struct picture_option {
    const char *name;     /* "tile_width" */
    const char *argument; /* for --help: "SIZE"; NULL for a switch, whose value is true or false */
    const char *summary;
    bool is_colorway; /* it changes only colours, and applies to every format */
} picture_option;

/* Ends with a row whose name is NULL. */
extern const picture_option PICTURE_OPTIONS[];

/* The option that `name` names, in any letter case and with - for _, or NULL. */
const picture_option *picture_option_find(const char *name);

/* Reports an error with the code `invalid_value`, which blames `option`, and returns false. The
 * sentence starts with the option's name, and `format` continues it:
 *
 *     error_invalid_option(error, "width", "is less than a pixel.");
 */
bool error_invalid_option(gasket_error *error, const char *option, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

#endif
