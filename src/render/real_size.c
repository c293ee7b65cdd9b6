/* Turns a tile's real width into ordinary size options, so that nothing after this needs to know
 * of it. For a tile that is 12in wide:
 *
 *     the picture has                         it gains
 *     no size, and no symmetry                width=12in
 *     no size                                 tile_width=12in, and tiles=1 unless it has `tiles`
 *     a physical `width` or `height`          tile_width=12in
 *     options that set the scale themselves   nothing
 */
#include "render/real_size.h"

#include "base/length.h"
#include "render/options.h"

static bool has_side(const gasket_picture *picture) {
    return picture->width.pixels || picture->height.pixels;
}

/* Sides in pixels with no `dpi` ask for a preview, which has no physical size. Other sides scale
 * the pattern if they are filled by a given number of `tiles`, or by a tile that cannot repeat. */
static bool sets_own_scale(const gasket_picture *picture, tile_geometry tile) {
    if (picture->tile_width.pixels) {
        return true;
    }
    return has_side(picture) && (picture->is_sized_in_pixels || picture->columns || !tile.repeats);
}

bool real_size_apply(gasket_picture *picture, tile_geometry tile, gasket_error *error) {
    if (picture->cut && tile.width_mm > 0 && picture->is_sized_in_pixels &&
        sets_own_scale(picture, tile)) {
        const char *side = picture->width.pixels ? "width" : "height";
        return error_invalid_option(error, has_side(picture) ? side : "tile_width",
                                    "is in pixels, which would lose the cut file's true size. "
                                    "Give a length, such as 300mm.");
    }
    if (tile.width_mm == 0 || sets_own_scale(picture, tile)) {
        return true;
    }
    if (picture->dpi == 0) {
        picture->dpi = PICTURE_DEFAULT_DPI;
    }
    double inches = tile.width_mm / LENGTH_MM_PER_INCH;
    picture_length width = {.pixels = (int64_t)round(inches * picture->dpi), .inches = inches};
    if (width.pixels < 1) {
        return error_invalid_option(error, "dpi",
                                    "leaves less than a pixel for the spec's `size`. Raise it.");
    }
    if (!tile.repeats) {
        picture->width = width;
        return true;
    }
    /* A half-brick's rows are offset by half this width, so it is made even, unless the picture is
     * exactly one repeat wide and would then lose a column. */
    if (tile.repeat == REPEAT_HALF_BRICK && width.pixels != picture->width.pixels) {
        width.pixels += width.pixels % 2;
    }
    picture->tile_width = width;
    if (!has_side(picture) && !picture->columns) {
        picture->columns = picture->seamless ? repeat_block_columns(tile.repeat) : 1;
        picture->rows = picture->seamless ? repeat_block_rows(tile.repeat) : 1;
    }
    return true;
}
