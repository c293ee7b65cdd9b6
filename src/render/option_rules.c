/* Refuses options that cannot go together. Three tables say which formats an option is for, which
 * other option it needs, and which it excludes. The few rules that depend on a value follow. */
#include "render/option_rules.h"

#include <string.h>

static const struct {
    picture_option_id option;
    const char *extensions[8]; /* ends with NULL */
    const char *in_words;
} OPTION_FORMATS[] = {
    {PICTURE_OPTION_INDEXED, {"png", "tif", "json"}, "PNG and TIFF"}, /* JSON ignores it */
    {PICTURE_OPTION_QUALITY, {"jpg", "webp"}, "JPEG and WebP"},
    {PICTURE_OPTION_PROFILE, {"tif", "jpg"}, "TIFF and JPEG"},
    {PICTURE_OPTION_FLATTEN, {"svg"}, "SVG"},
    {PICTURE_OPTION_CUT, {"svg", "dxf"}, "SVG and DXF"},
    {PICTURE_OPTION_SEPARATION, {"png", "svg", "pdf", "tif", "jpg", "webp"}, "painted pictures"},
};

typedef struct option_pair {
    picture_option_id option, other;
    const char *reason;
} option_pair;

static const option_pair OPTION_NEEDS[] = {
    {PICTURE_OPTION_PANEL, PICTURE_OPTION_PANEL_WIDTH, "to say where the panels are cut"},
    {PICTURE_OPTION_OVERLAP, PICTURE_OPTION_PANEL_WIDTH, "to say where the panels are cut"},
    {PICTURE_OPTION_SEPARATION, PICTURE_OPTION_INKS, "to say how many inks there are"},
};

static const option_pair OPTION_EXCLUSIONS[] = {
    {PICTURE_OPTION_PROFILE, PICTURE_OPTION_INDEXED, "a table of colours holds only RGB"},
    {PICTURE_OPTION_PROFILE, PICTURE_OPTION_SEPARATION, "a separation is for one ink, not four"},
    {PICTURE_OPTION_SEPARATION, PICTURE_OPTION_CUT, "a cut file has a layer for each ink already"},
    {PICTURE_OPTION_CUT, PICTURE_OPTION_FLATTEN, "a cut file has outlines, and no paint"},
};

static bool check_zoom_options(const bool *is_set, gasket_error *error) {
    for (size_t id = 0; id < PICTURE_OPTION_COUNT; id++) {
        if (is_set[id] && !PICTURE_OPTIONS[id].is_colorway) {
            return error_invalid_option(error, PICTURE_OPTIONS[id].name,
                                        "does not apply to a zoom tile, which takes only `color`, "
                                        "`palette`, `recolor` and `background`.");
        }
    }
    return true;
}

static bool check_formats(const char *extension, const bool *is_set, gasket_error *error) {
    for (size_t i = 0; i < G_N_ELEMENTS(OPTION_FORMATS); i++) {
        picture_option_id id = OPTION_FORMATS[i].option;
        if (is_set[id] && !g_strv_contains(OPTION_FORMATS[i].extensions, extension)) {
            return error_invalid_option(error, PICTURE_OPTIONS[id].name,
                                        "is for %s. Leave it out for `%s`.",
                                        OPTION_FORMATS[i].in_words, extension);
        }
    }
    return true;
}

static bool check_pairs(const bool *is_set, gasket_error *error) {
    for (size_t i = 0; i < G_N_ELEMENTS(OPTION_NEEDS); i++) {
        option_pair pair = OPTION_NEEDS[i];
        if (is_set[pair.option] && !is_set[pair.other]) {
            return error_invalid_option(error, PICTURE_OPTIONS[pair.option].name, "needs `%s`, %s.",
                                        PICTURE_OPTIONS[pair.other].name, pair.reason);
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(OPTION_EXCLUSIONS); i++) {
        option_pair pair = OPTION_EXCLUSIONS[i];
        if (is_set[pair.option] && is_set[pair.other]) {
            return error_invalid_option(error, PICTURE_OPTIONS[pair.option].name,
                                        "cannot go with `%s`: %s. Leave one out.",
                                        PICTURE_OPTIONS[pair.other].name, pair.reason);
        }
    }
    return true;
}

static bool check_values(const gasket_picture *picture, gasket_error *error) {
    const picture_format *format = picture->format;
    if (picture->quality == PICTURE_QUALITY_LOSSLESS && strcmp(format->extension, "webp") != 0) {
        return error_invalid_option(error, "quality",
                                    "cannot be `lossless` in a JPEG. Give a number from 1 to 100, "
                                    "or ask for WebP or PNG.");
    }
    if (format->is_cut && !picture->cut) {
        return error_invalid_option(error, "cut",
                                    "cannot be false for `%s`, which holds only outlines. Leave it "
                                    "out, or ask for SVG.",
                                    format->extension);
    }
    if (picture->separation > picture->inks) {
        return error_invalid_option(error, "separation", "must be from 1 to `inks`, which is %d.",
                                    picture->inks);
    }
    if (picture->panel_width.pixels && picture->overlap.pixels >= picture->panel_width.pixels) {
        return error_invalid_option(error, "overlap", "must be less than `panel_width`.");
    }
    if (picture->panel_width.pixels && !picture->panel && !format->has_pages &&
        format->kind != FORMAT_GEOMETRY) {
        return error_invalid_option(error, "panel_width",
                                    "needs `panel`, from 1 at the left, since only a PDF holds "
                                    "several. On the command line, {panel} in a file's name "
                                    "writes them all.");
    }
    return true;
}

bool option_rules_check(const gasket_picture *picture, const bool is_set[PICTURE_OPTION_COUNT],
                        gasket_error *error) {
    if (picture->is_zoom) {
        return check_zoom_options(is_set, error);
    }
    return check_formats(picture->format->extension, is_set, error) && check_pairs(is_set, error) &&
           check_values(picture, error);
}
