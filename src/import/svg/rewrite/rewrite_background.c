/* A browser fills the page with the root's background colour, which librsvg ignores. */
#include "import/svg/rewrite/svg_rewrite.h"
#include "import/svg/svg_geometry.h"

void rewrite_background(xmlNode *root) {
    const char *color = element_attribute_or(root, PRIVATE("background-color"), "none");
    if (g_str_equal(color, "none") || g_str_has_suffix(color, "00") || !root->children) {
        return; /* a computed colour ends with its alpha */
    }
    transform from_page = transform_invert(svg_content_transform(root));
    box page = box_transformed((box){.max = svg_page_size(root)}, from_page);
    xmlNode *sheet = element_insert_before(root->children, "rect");
    element_set_numbers(sheet, "x y width height fill-opacity",
                        (double[]){page.min.x, page.min.y, box_size(page).x, box_size(page).y, 1});
    element_set(sheet, "fill", color);
    element_set(sheet, "stroke", "none");
}
