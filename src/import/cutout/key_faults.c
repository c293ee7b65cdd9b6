/* The thresholds are rules of thumb. tests/unit/upload_paper_test.c holds the cases that they must
 * satisfy. */
#include "import/cutout/key_faults.h"

#include "import/cutout/distance_transform.h"
#include "import/cutout/foreground.h"

/* What the key leaves is measured beyond these distances from the matte's solid ink, in pixels, and
 * in shares of that ink's area. */
#define LEFTOVER_PAPER_DISTANCE 4.0F
#define LEFTOVER_HALO_DISTANCE 2.0F
#define LEFTOVER_MAX_PAPER 0.0005
#define LEFTOVER_MAX_HALO 0.02

/* Art from a screen often has a soft shadow on one side, which is meant as it is. It has a halo
 * only if this share of its edge has less contrast than this, out of 255. */
#define HALO_MIN_EDGE_SHARE 0.75
enum { HALO_MAX_CONTRAST = 80 };

static bool has_pale_edge(const keyed_image *key) {
    const pixels *image = key->filled;
    double edge_count = 0;
    double pale_count = 0;
    for (size_t i = 1; i + 1 < pixels_count(image); i++) {
        if (image->data[i] != 0 && (image->data[i - 1] == 0 || image->data[i + 1] == 0)) {
            rgba color = pixel_to_color(image->data[i]);
            edge_count++;
            pale_count += color_difference(color, key->backdrop_color) < HALO_MAX_CONTRAST;
        }
    }
    return pale_count > HALO_MIN_EDGE_SHARE * edge_count;
}

static bool has_plain_border(const pixels *image) {
    for (int y = 0; y < image->height; y++) {
        int step = y == 0 || y == image->height - 1 ? 1 : MAX(image->width - 1, 1);
        for (int x = 0; x < image->width; x += step) {
            if (image->data[pixels_index(image, x, y)] != image->data[0]) {
                return false;
            }
        }
    }
    return true;
}

bool key_is_exact(const keyed_image *key, const pixels *source) {
    /* A backdrop of any other colour may be a table, with a sheet on it. */
    return key->filled && backdrop_is_white(key->backdrop_color) && has_plain_border(source) &&
           !has_pale_edge(key);
}

key_faults key_faults_find(const keyed_image *keyed, const pixels *matte, const paper *sheet) {
    const pixels *key = keyed->filled;
    g_autofree uint8_t *is_solid = g_malloc(pixels_count(matte));
    for (size_t i = 0; i < pixels_count(matte); i++) {
        is_solid[i] = pixel_alpha(matte->data[i]) >= 0x80;
    }
    g_autofree float_image *distance = distance_transform(is_solid, true, key->width, key->height);
    double solid_area = 0;
    double paper_area = 0;
    double halo_area = 0;
    for (int y = 0; y < key->height; y++) {
        for (int x = 0; x < key->width; x++) {
            size_t i = pixels_index(key, x, y);
            solid_area += is_solid[i];
            paper_area += key->data[i] != 0 && matte->data[i] == 0 &&
                          paper_depth_at(sheet, x, y) > 0 &&
                          distance->values[i] > LEFTOVER_PAPER_DISTANCE;
            halo_area += pixel_alpha(key->data[i]) == 0xff && matte->data[i] != 0 &&
                         distance->values[i] > LEFTOVER_HALO_DISTANCE;
        }
    }
    return (key_faults){
        .leaves_paper = paper_area > LEFTOVER_MAX_PAPER * solid_area &&
                        (sheet->has_grain || sheet->is_unevenly_lit),
        .leaves_halo = halo_area > LEFTOVER_MAX_HALO * solid_area &&
                       (sheet->has_grain || has_pale_edge(keyed)),
    };
}
