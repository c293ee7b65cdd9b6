/* The table of picture options, which the parser, the HTTP routes and --help all read. To add an
 * option, add a row here, read it in picture_parse.c, and describe it in openapi.yaml. If it does
 * not go with every format and every other option, say so in option_rules.c. */
#include "render/options.h"

#include "base/names.h"

#include <stdarg.h>

const picture_option PICTURE_OPTIONS[] = {
    [PICTURE_OPTION_WIDTH] = {.name = "width",
                              .argument = "SIZE",
                              .summary = "Of the picture: pixels, or such as 24in, 60cm or 500mm"},
    [PICTURE_OPTION_HEIGHT] = {.name = "height",
                               .argument = "SIZE",
                               .summary = "Of the picture; either of the two gives the other"},
    [PICTURE_OPTION_DPI] = {.name = "dpi",
                            .argument = "NUMBER",
                            .summary = "Pixels to an inch; 150 with a physical size"},
    [PICTURE_OPTION_TILES] = {.name = "tiles",
                              .argument = "3x2",
                              .summary = "That many repeats, across and down"},
    [PICTURE_OPTION_TILE_WIDTH] = {.name = "tile_width",
                                   .argument = "SIZE",
                                   .summary = "The size of a repeat; repeats fill the picture"},
    [PICTURE_OPTION_SEAMLESS] = {.name = "seamless",
                                 .summary = "Whole repeats only, so that the picture itself tiles"},
    [PICTURE_OPTION_COLOR] = {.name = "color",
                              .argument = "COLOR",
                              .summary = "A colour, a list of them, a palette or a scheme",
                              .is_colorway = true},
    [PICTURE_OPTION_PALETTE] = {.name = "palette",
                                .argument = "PALETTE",
                                .summary = "A palette's name or colours, for the same scheme",
                                .is_colorway = true},
    [PICTURE_OPTION_RECOLOR] =
        {.name = "recolor",
         .argument = "MAP",
         .summary = "New colours for the art's own, as in e8743b:navy,2a9d8f:gold; or palette",
         .is_colorway = true},
    [PICTURE_OPTION_BACKGROUND] = {.name = "background",
                                   .argument = "COLOR",
                                   .summary = "A colour, or transparent",
                                   .is_colorway = true},
    [PICTURE_OPTION_INDEXED] = {.name = "indexed",
                                .summary =
                                    "Flat palette colours with no anti-aliasing: PNG or TIFF"},
    [PICTURE_OPTION_INKS] = {.name = "inks",
                             .argument = "COUNT",
                             .summary = "At most that many flat colours, counting the background"},
    [PICTURE_OPTION_SEPARATION] = {.name = "separation",
                                   .argument = "NUMBER",
                                   .summary = "One of those inks, from 1, as black on white"},
    [PICTURE_OPTION_FLATTEN] = {.name = "flatten",
                                .summary = "An SVG of plain paths, grouped by colour"},
    [PICTURE_OPTION_CUT] = {.name = "cut", .summary = "An SVG of outlines alone, for a cutter"},
    [PICTURE_OPTION_QUALITY] = {.name = "quality",
                                .argument = "NUMBER",
                                .summary =
                                    "Of a JPEG or WebP, from 1 to 100; or lossless for WebP"},
    [PICTURE_OPTION_BLEED] = {.name = "bleed",
                              .argument = "SIZE",
                              .summary = "Added on every side, to be trimmed off"},
    [PICTURE_OPTION_PANEL_WIDTH] = {.name = "panel_width",
                                    .argument = "SIZE",
                                    .summary = "Cut the picture into upright panels this wide"},
    [PICTURE_OPTION_OVERLAP] = {.name = "overlap",
                                .argument = "SIZE",
                                .summary = "How much of each panel the next one shows again"},
    [PICTURE_OPTION_PANEL] = {.name = "panel",
                              .argument = "NUMBER",
                              .summary = "One panel, from 1 at the left; else a PDF has them all"},
    [PICTURE_OPTION_PROFILE] = {.name = "profile",
                                .argument = "ICC",
                                .summary = "A printer's ICC profile, for a CMYK TIFF or JPEG"},
    [PICTURE_OPTION_PRINTER] = {.name = "printer",
                                .argument = "NAME",
                                .summary = "Suit a print shop, such as spoonflower or printful"},
    [PICTURE_OPTION_COUNT] = {0},
};

const picture_option *picture_option_find(const char *name) {
    for (const picture_option *option = PICTURE_OPTIONS; option->name; option++) {
        if (name_matches(name, option->name)) {
            return option;
        }
    }
    return NULL;
}

bool error_invalid_option(gasket_error *error, const char *option, const char *format, ...) {
    g_assert(picture_option_find(option));
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *predicate = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    error_invalid(error, NULL, "`%s` %s", option, predicate);
    return error_set_parameter(error, option);
}
