/*     picture --> survey --> sheet --> bare paper --> lighting --> even picture --> paint mask */
#include "import/paper/paper.h"

#include "import/paper/bare_paper.h"
#include "import/paper/lighting.h"
#include "import/paper/paint_mask.h"
#include "import/paper/sheet.h"

enum { PAPER_MIN_SIDE = 64, PAPER_PIXELS_PER_BLUR_RADIUS = 1200 };

enum { PAPER_MAX_NOISE = 60, PAPER_MAX_DIM_LIGHTNESS = 190 }; /* out of 255 */

#define PAPER_MIN_UNEVENNESS 0.04F
#define PAPER_MIN_GRAINY_SHARE 0.15 /* of bare pixels, that differ from the one beside them */

static bool shows_grain(const paper *self, const pixels *picture, const uint8_t *is_bare) {
    double total = 0;
    double grainy_count = 0;
    for (int y = 0; y < picture->height; y++) {
        const uint32_t *row = &picture->data[pixels_index(picture, 0, y)];
        for (int x = 1; x < picture->width; x++) {
            if (is_bare[paper_cell_at(self, x, y)]) {
                grainy_count += row[x] != row[x - 1];
                total++;
            }
        }
    }
    return grainy_count > PAPER_MIN_GRAINY_SHARE * total;
}

static bool shows_table(const float_image *depth) {
    for (size_t i = 0; i < float_image_count(depth); i++) {
        if (depth->values[i] == 0) {
            return true;
        }
    }
    return false;
}

paper *paper_find(const pixels *picture) {
    if (MIN(picture->width, picture->height) < PAPER_MIN_SIDE) {
        return NULL;
    }
    g_auto(survey) cells = survey_make(picture);
    g_autoptr(paper) self = g_new0(paper, 1);
    self->cell_side = cells.cell_side;
    self->depth = sheet_find(&cells);
    self->is_on_table = shows_table(self->depth);
    g_autofree uint8_t *is_bare = bare_paper_find(&cells, self->depth);
    if (!is_bare) {
        return NULL;
    }
    g_auto(lighting) light = lighting_estimate(&cells, is_bare);
    self->is_unevenly_lit = light.unevenness > PAPER_MIN_UNEVENNESS;
    rgba best_lit = survey_color(&cells, is_bare, self->is_unevenly_lit ? 0.9 : 0.5);
    self->color = could_be_white_paper(best_lit) ? (rgba)RGBA_HEX(0xffffff) : best_lit;
    self->is_dim =
        could_be_white_paper(best_lit) && color_lightness(best_lit) < PAPER_MAX_DIM_LIGHTNESS;
    self->even = lighting_even_out(&light, picture, self->color);
    self->blur_radius = 1 + MAX(picture->width, picture->height) / PAPER_PIXELS_PER_BLUR_RADIUS;
    self->smooth = pixels_blur(self->even, self->blur_radius);

    self->has_grain = shows_grain(self, picture, is_bare);
    g_autofree float_image *doubts = lighting_doubts(&light, is_bare);
    self->is_paint = paint_mask_find(self, is_bare, doubts, &self->noise);
    if (self->noise > PAPER_MAX_NOISE) {
        return NULL;
    }
    return g_steal_pointer(&self);
}

void paper_free(paper *self) {
    if (self) {
        g_free(self->even);
        g_free(self->smooth);
        g_free(self->is_paint);
        g_free(self->depth);
        g_free(self);
    }
}
