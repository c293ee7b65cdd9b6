/* An <image> that has a width or a height, but not both, keeps the proportions of its file. librsvg
 * gives the missing side the file's own length. */
#include "drawing/codec.h"
#include "import/svg/rewrite/svg_rewrite.h"
#include "import/svg/svg_geometry.h"

void rewrite_image(xmlNode *element) {
    bool has_width = element_attribute(element, "width") != NULL;
    bool has_height = element_attribute(element, "height") != NULL;
    if (!element_is(element, "image") || has_width == has_height) {
        return;
    }
    g_autoptr(GBytes) file = element_embedded_image(element);
    vec2 size;
    if (file && codec_check_size(g_bytes_get_data(file, NULL), g_bytes_get_size(file), UINT64_MAX,
                                 &size, &(gasket_error){0})) {
        double scale = has_width ? svg_length(element, "width", AXIS_X) / size.x
                                 : svg_length(element, "height", AXIS_Y) / size.y;
        element_set_numbers(element, "width height", (double[]){scale * size.x, scale * size.y});
    }
}
