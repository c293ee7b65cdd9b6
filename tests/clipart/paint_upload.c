/* Usage: paint_upload FILE SIDE [LEFT TOP RIGHT BOTTOM]...
 *
 * Imports a file, and writes a line of JSON: the upload's description, or its refusal. Then, for
 * each frame, it writes SIDE by SIDE pixels of premultiplied BGRA. A frame is a part of the page,
 * which runs from 0 to 1 each way. The backdrop is kept. */
#include "drawing/pixels.h"
#include "import/asset.h"

#include <stdio.h>
#include <stdlib.h>

static void write_frame(const gasket_asset *asset, int side, box frame) {
    side *= 4; /* halved twice below */
    vec2 page = box_size(asset->page);
    vec2 size = box_size(frame);
    transform view = {.a = side / (size.x * page.x), .d = side / (size.y * page.y)};
    view.e = -view.a * (asset->page.min.x + frame.min.x * page.x);
    view.f = -view.d * (asset->page.min.y + frame.min.y * page.y);
    g_autofree pixels *image = pixels_new(side, side);
    g_autoptr(cairo_t) cr = pixels_context(image, view);
    drawing_paint(asset->cutouts[BACKDROP_KEEP][HOLES_FILLED].drawing, cr, NULL);
    g_autofree pixels *half = pixels_halve(image);
    g_autofree pixels *quarter = pixels_halve(half);
    fwrite(quarter->data, sizeof quarter->data[0], pixels_count(quarter), stdout);
}

int main(int argc, char **argv) {
    g_autofree char *bytes = NULL;
    size_t size = 0;
    if (argc < 3 || !g_file_get_contents(argv[1], &bytes, &size, NULL)) {
        g_error("Usage: paint_upload FILE SIDE [LEFT TOP RIGHT BOTTOM]...");
    }
    gasket_error error = {0};
    g_autoptr(gasket_asset) asset = gasket_asset_import(bytes, size, NULL, &error);
    if (!asset) {
        printf("{\"refusal\":\"%s\"}\n", error.code);
        return 0;
    }
    printf("%s\n", gasket_asset_json(asset));
    for (int k = 3; k + 3 < argc; k += 4) {
        box frame = {{strtod(argv[k], NULL), strtod(argv[k + 1], NULL)},
                     {strtod(argv[k + 2], NULL), strtod(argv[k + 3], NULL)}};
        write_frame(asset, (int)strtol(argv[2], NULL, 10), frame);
    }
    return 0;
}
