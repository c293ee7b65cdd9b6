/* The ink is painted on a grid, and the outline is found there, so that its cost is the same for
 * any art. A ball is rolled around the ink, which bridges the cracks that no motif could use. The
 * ball's inner track is traced, a little clear of the ink, and then simplified by less than that
 * clearance. Art too intricate for MOST_POINTS gets a larger ball and a coarser line. */
#include "import/cutout/silhouette.h"

#include "drawing/curve.h"
#include "geometry/multipolygon.h"
#include "import/cutout/distance_transform.h"
#include "import/cutout/flood_fill.h"

#include <string.h>

enum { GRID_SIDE = 640, FINE_GRID_SIDE = 960, MOST_POINTS = 400 };

/* All in cells. Ink lies up to 0.71 from the centre of its cell. */
#define CELL_REACH 0.8
static const double SMOOTHING_BALLS[] = {26, 12};

/* Shares of the outline's area. */
#define MOST_SLACK 0.035
#define HOLLOW_BARE 0.002
#define LINE_ART_BARE 0.25

typedef struct fit {
    double ball; /* its radius */
    double tolerance;
} fit;

static const fit FITS[] = {{4, 0.7}, {6, 1.1}, {9, 1.6}, {14, 2.2}, {22, 3}, {36, 4}};

#define PADDING 40 /* more than the largest ball */

struct silhouette {
    const survey *seen;
    transform to_grid;
    height_map *to_ink;
    double ball; /* for an outline with its holes filled */
    bool hollow;
};

/* The share of the grid that the symmetry repeats, a hair wider so that its images overlap. */
static path *wedge_of(const silhouette *self, size_t images) {
    const survey *seen = self->seen;
    double from = vec2_turns(seen->symmetry.axis);
    double sweep = 1.0 / (double)images;
    vec2 back = vec2_scale(vec2_from_turns(from + sweep / 2), -1e-4);
    vec2 apex = vec2_add(transform_point(self->to_grid, seen->center), back);
    path *wedge = path_new();
    path_move_to(wedge, apex);
    for (int k = 0; k <= 3; k++) {
        vec2 ray = vec2_from_turns(from + sweep * k / 3);
        path_line_to(wedge, vec2_add(apex, vec2_scale(ray, 2 * FINE_GRID_SIDE)));
    }
    return wedge;
}

/* Paints every image of the art in the wedge, so that none lies outside a symmetric outline. */
static void paint_images(const silhouette *self, const mark *marks, pixels *picture) {
    transform images[SURVEY_MOST_IMAGES];
    size_t count = survey_images(self->seen, images);
    g_autoptr(path) wedge = wedge_of(self, count);
    box near = box_grow(path_bounds(wedge), PADDING / 4.0);
    for (size_t k = 0; k < count; k++) {
        g_autoptr(cairo_t) cr = pixels_context(picture, TRANSFORM_IDENTITY);
        if (k > 0) {
            cairo_rectangle(cr, round(near.min.x), round(near.min.y), round(box_size(near).x),
                            round(box_size(near).y));
            cairo_clip(cr);
        }
        context_transform(cr, transform_then(images[k], self->to_grid));
        mark_paint(marks, cr, NULL);
    }
}

static uint8_t *ink_cells(const silhouette *self, const mark *marks, int width, int height) {
    g_autofree pixels *picture = pixels_new(width, height);
    paint_images(self, marks, picture);
    uint8_t *cells = g_malloc0(pixels_count(picture));
    int rim = PADDING - 3;
    for (int y = rim; y < height - rim; y++) {
        for (int x = rim; x < width - rim; x++) {
            size_t i = pixels_index(picture, x, y);
            cells[i] = picture->data[i] >> 24 > 1;
        }
    }
    return cells;
}

/* Where the centre of the ball can be: CELL_OUTSIDE if it can roll there from the edge. */
static uint8_t *ball_cells(const height_map *to_ink, double ball, bool open) {
    uint8_t *cells = g_malloc(height_map_count(to_ink));
    uint8_t clear = open ? CELL_OUTSIDE : CELL_ENCLOSED;
    for (size_t i = 0; i < height_map_count(to_ink); i++) {
        cells[i] = to_ink->values[i] > (float)ball ? clear : CELL_SOLID;
    }
    if (!open) {
        flood_from_edge(cells, to_ink->width, to_ink->height);
    }
    return cells;
}

/* Positive within the ball's track, and within `clearance` of the ink. */
static height_map *roll(const height_map *to_ink, double ball, float clearance, bool open) {
    g_autofree uint8_t *cells = ball_cells(to_ink, ball, open);
    height_map *depth = height_map_of_distances(cells, CELL_OUTSIDE, to_ink->width, to_ink->height);
    float track = (float)ball + 0.5F - clearance; /* the ball stops up to a cell short */
    for (size_t i = 0; i < height_map_count(depth); i++) {
        depth->values[i] = MAX(depth->values[i] - track, clearance - to_ink->values[i]);
    }
    return depth;
}

/* Counts of the cells within a ball's track. Balls are tried on a grid half as fine. */
typedef struct extent {
    double held;
    double bare; /* of those, the ones clear of the ink */
} extent;

static extent extent_with(const height_map *coarse, double ball) {
    g_autofree height_map *depth = roll(coarse, ball / 2, 0.75F, false);
    size_t held = 0;
    size_t bare = 0;
    for (size_t i = 0; i < height_map_count(depth); i++) {
        held += depth->values[i] > 0;
        bare += depth->values[i] > 0 && coarse->values[i] > 1;
    }
    return (extent){(double)held, (double)bare};
}

/* Line art is often drawn with gaps. If the largest ball is kept out of a good part of it that the
 * smallest rolls into, that part is the inside of the drawing. */
static bool has_gaps(const height_map *coarse) {
    g_autofree uint8_t *small = ball_cells(coarse, FITS[0].ball / 2, false);
    g_autofree uint8_t *large = ball_cells(coarse, SMOOTHING_BALLS[0] / 2, false);
    size_t held = 0;
    size_t gained = 0;
    for (size_t i = 0; i < height_map_count(coarse); i++) {
        held += small[i] != CELL_OUTSIDE;
        gained += small[i] == CELL_OUTSIDE && large[i] == CELL_ENCLOSED;
    }
    return gained > held / 10;
}

/* Crevices count as free space that no motif can use, and so make art harder to pack. Line art is
 * bridged as far as it can be, and solid art as far as leaves its outline tight. */
static double choose_ball(const height_map *to_ink, bool *hollow) {
    g_autofree height_map *coarse = height_map_halve(to_ink);
    extent tight = extent_with(coarse, FITS[0].ball);
    bool line_art = tight.bare > LINE_ART_BARE * tight.held || has_gaps(coarse);
    *hollow = line_art || tight.bare > HOLLOW_BARE * tight.held;
    if (line_art) {
        return SMOOTHING_BALLS[0];
    }
    for (size_t k = 0; k < G_N_ELEMENTS(SMOOTHING_BALLS); k++) {
        if (extent_with(coarse, SMOOTHING_BALLS[k]).held <= (1 + MOST_SLACK) * tight.held) {
            return SMOOTHING_BALLS[k];
        }
    }
    return 0;
}

static void measure(silhouette *self, const mark *marks, double side) {
    box bounds = self->seen->ink;
    self->to_grid = transform_shift(bounds_view(bounds, side), (vec2){PADDING, PADDING});
    vec2 corner = transform_point(self->to_grid, bounds.max);
    int width = (int)ceil(corner.x) + PADDING;
    int height = (int)ceil(corner.y) + PADDING;
    g_autofree uint8_t *cells = ink_cells(self, marks, width, height);
    g_free(self->to_ink);
    self->to_ink = height_map_of_distances(cells, 1, width, height);
    self->ball = choose_ball(self->to_ink, &self->hollow);
}

/* Whether the clearance alone would be a large share of the outline. */
static bool is_slender(const height_map *to_ink) {
    size_t inked = 0;
    size_t beside = 0;
    for (size_t i = 0; i < height_map_count(to_ink); i++) {
        inked += to_ink->values[i] == 0;
        beside += to_ink->values[i] == 1;
    }
    return beside > inked / 16;
}

silhouette *silhouette_new(const mark *marks, const survey *seen) {
    silhouette *self = g_new0(silhouette, 1);
    self->seen = seen;
    measure(self, marks, GRID_SIDE);
    if (self->ball == 0 && is_slender(self->to_ink)) {
        measure(self, marks, FINE_GRID_SIDE);
    }
    return self;
}

bool silhouette_is_hollow(const silhouette *self) {
    return self->hollow;
}

void silhouette_free(silhouette *self) {
    if (self) {
        g_free(self->to_ink);
        g_free(self);
    }
}

/* The images of a figure under every `step`-th map, joined. None of the maps may reflect unless all
 * do, since rings that wind opposite ways cancel. */
static multipolygon *repeat(const multipolygon *part, const transform *maps, size_t count,
                            size_t step) {
    g_autoptr(outline) rings = multipolygon_to_outline(part);
    g_autoptr(path) one = rings ? path_from_outline(rings) : path_new();
    g_autoptr(path) all = path_new();
    for (size_t k = 0; k < count; k += step) {
        path_add_path(all, one, maps[k]);
    }
    return rings ? multipolygon_from_path(all, 1) : NULL;
}

/* Repeats one wedge of the figure, so that the outline has the symmetry exactly. */
static multipolygon *make_symmetric(const silhouette *self, const multipolygon *rough) {
    transform images[SURVEY_MOST_IMAGES];
    size_t count = survey_images(self->seen, images);
    for (size_t k = 0; k < count; k++) {
        transform image = transform_then(transform_invert(self->to_grid), images[k]);
        images[k] = transform_then(image, self->to_grid);
    }
    bool mirrored = self->seen->symmetry.mirrored;
    g_autoptr(path) corners = wedge_of(self, count);
    g_autoptr(multipolygon) wedge = multipolygon_from_path(corners, 1);
    g_autoptr(multipolygon) part = multipolygon_intersection(rough, wedge);
    g_autoptr(multipolygon) reflected = mirrored ? repeat(part, images + 1, 1, 1) : NULL;
    g_autoptr(multipolygon) sector =
        mirrored ? multipolygon_union(part, reflected) : g_steal_pointer(&part);
    g_autoptr(multipolygon) whole = repeat(sector, images, count, mirrored ? 2 : 1);
    return multipolygon_simplify(whole, 1e-3); /* which removes the steps where wedges overlap */
}

static multipolygon *fit_figure(const silhouette *self, fit with, bool open, bool last_resort) {
    g_autofree height_map *depth =
        roll(self->to_ink, with.ball, (float)(CELL_REACH + with.tolerance), open);
    g_autoptr(path) rings = height_map_contour(depth, with.tolerance);
    if (rings->count > MOST_POINTS + MOST_POINTS / 8 && !last_resort) {
        return NULL;
    }
    g_autoptr(multipolygon) traced = multipolygon_from_path(rings, 1);
    g_autoptr(multipolygon) whole =
        multipolygon_prune(traced, 0, open ? 4 * with.ball * with.ball : INFINITY);
    point_group symmetry = self->seen->symmetry;
    g_autoptr(multipolygon) found = symmetry.order > 1 || symmetry.mirrored
                                        ? make_symmetric(self, whole)
                                        : g_steal_pointer(&whole);
    return multipolygon_point_count(found) <= MOST_POINTS || last_resort ? g_steal_pointer(&found)
                                                                         : NULL;
}

outline *silhouette_outline(const silhouette *self, bool open) {
    double least_ball = open ? 0 : self->ball;
    g_autoptr(multipolygon) found = NULL;
    for (size_t k = 0; !found && k < G_N_ELEMENTS(FITS); k++) {
        fit with = {maths_max(FITS[k].ball, least_ball), FITS[k].tolerance};
        found = fit_figure(self, with, open, k + 1 == G_N_ELEMENTS(FITS));
    }
    g_autoptr(outline) on_grid = multipolygon_to_outline(found);
    return on_grid ? outline_new_moved(on_grid, transform_invert(self->to_grid)) : NULL;
}
