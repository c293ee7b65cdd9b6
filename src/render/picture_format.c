/* The table of picture formats. To add a format, add a row here and write its writer. */
#include "render/picture_format.h"

#include "base/names.h"
#include "render/flat/dxf_write.h"
#include "render/layout_json.h"
#include "render/raster/jpeg_write.h"
#include "render/raster/png_write.h"
#include "render/raster/tiff_write.h"
#include "render/raster/webp_write.h"
#include "render/vector/pdf_write.h"
#include "render/vector/svg_write.h"

const picture_format PICTURE_FORMATS[] = {
    {
        .extension = "png",
        .media_type = "image/png",
        .kind = FORMAT_RASTER,
        .write = png_write,
    },
    {
        .extension = "svg",
        .media_type = "image/svg+xml",
        .kind = FORMAT_VECTOR,
        .is_text = true,
        .write = svg_write,
    },
    {
        .extension = "pdf",
        .media_type = "application/pdf",
        .kind = FORMAT_VECTOR,
        .has_pages = true,
        .write = pdf_write,
    },
    {
        .extension = "tif",
        .other_extension = "tiff",
        .media_type = "image/tiff",
        .kind = FORMAT_RASTER,
        .write = tiff_write,
    },
    {
        .extension = "jpg",
        .other_extension = "jpeg",
        .media_type = "image/jpeg",
        .kind = FORMAT_RASTER,
        .is_opaque = true,
        .max_side = 65500,
        .sample_rows = 16,
        .write = jpeg_write,
    },
    {
        .extension = "webp",
        .media_type = "image/webp",
        .kind = FORMAT_RASTER,
        .max_side = 16383,
        .max_pixels = 100000000, /* beyond this, the header of a busy picture overflows */
        .sample_rows = 32,
        .write = webp_write,
    },
    {
        .extension = "dxf",
        .media_type = "image/vnd.dxf",
        .kind = FORMAT_VECTOR,
        .is_text = true,
        .is_cut = true,
        .write = dxf_write,
    },
    {
        .extension = "json",
        .media_type = "application/json",
        .kind = FORMAT_GEOMETRY,
        .is_text = true,
        .write = layout_json_write,
    },
    {0},
};

static bool format_has_extension(const picture_format *format, const char *extension) {
    return name_matches(extension, format->extension) ||
           (format->other_extension && name_matches(extension, format->other_extension));
}

const picture_format *picture_format_find(const char *extension, gasket_error *error) {
    const char *extensions[G_N_ELEMENTS(PICTURE_FORMATS)] = {0};
    for (size_t i = 0; PICTURE_FORMATS[i].extension; i++) {
        if (format_has_extension(&PICTURE_FORMATS[i], extension)) {
            return &PICTURE_FORMATS[i];
        }
        extensions[i] = PICTURE_FORMATS[i].extension;
    }
    g_autofree char *choices = names_join(extensions);
    error_set(error, GASKET_INVALID, "unknown_format", NULL,
              "\"%.60s\" is not a format that Gasket writes. Use %s.", extension, choices);
    return NULL;
}
