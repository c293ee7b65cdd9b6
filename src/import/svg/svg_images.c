/* The bitmaps that an SVG embeds share one budget of pixels. */
#include "import/svg/svg_images.h"

#include "drawing/codec.h"

bool svg_images_prepare(xmlDoc *document, const gasket_limits *limits, bool *has_lossy,
                        G_GNUC_UNUSED GPtrArray *warnings, gasket_error *error) {
    uint64_t pixel_budget = limits->upload_pixels;
    xmlNode *root = xmlDocGetRootElement(document);
    for (xmlNode *element = root; element; element = element_next(element)) {
        g_autoptr(GBytes) file = element_embedded_image(element);
        if (!file) {
            continue;
        }
        size_t size = 0;
        const void *bytes = g_bytes_get_data(file, &size);
        vec2 dimensions;
        if (!codec_check_size(bytes, size, pixel_budget, &dimensions, error)) {
            return false;
        }
        pixel_budget -= (uint64_t)(dimensions.x * dimensions.y);
        *has_lossy |= g_str_equal(codec_format(bytes, size), "jpeg");
    }
    return true;
}
