/* The outline is found on an image of the ink, not from its curves, so that it costs the same for
 * any artwork, vector or bitmap. Lengths in this file are in that image's pixels.
 *
 * 1. Rasterize the ink, and take its distance transform.
 * 2. Roll a ball around the ink, and keep all that the ball cannot touch. This is morphological
 *    closing. It bridges cracks, which no motif could use but which would count as free area.
 *
 *        ####  ####      ####          ##########      ####
 *        ####  ####  ()  ####    ->    ##########      ####
 *        ####################          ####################
 *
 * 3. Trace the contour a small margin outside the result, and simplify it by less than that margin,
 *    so that it cannot cut the ink.
 * 4. If the artwork is symmetric, keep one wedge of the polygon and repeat it.
 *
 * If that gives too many points, steps 2 to 4 are repeated with a larger ball and a coarser line.
 *
 * The radii and shares below are rules of thumb, with no recorded fit. A change to any of them
 * changes the outlines of new uploads; tests/unit/upload_outline_test.c holds the cases they must
 * satisfy. */
#include "import/cutout/silhouette.h"

#include "drawing/mark_paint.h"
#include "geometry/multipolygon.h"
#include "import/cutout/contour.h"
#include "import/cutout/distance_transform.h"
#include "import/cutout/flood_fill.h"

enum {
    SILHOUETTE_SIDE = 640,      /* the longer side of the ink in the image */
    SILHOUETTE_FINE_SIDE = 960, /* the same, for slender artwork */
    SILHOUETTE_PADDING = 40,    /* blank on each side of the ink: more than any ball's radius */
    SILHOUETTE_INK_SPILL = 3,   /* how far into the padding ink is looked for */
    SILHOUETTE_MAX_POINTS = 400,
};

/* Ink can lie up to sqrt(1/2) = 0.71 from the centre of its pixel. This is a little more. */
#define PIXEL_RADIUS 0.8

/* How closely multipolygon_from_path follows curves. These paths have none, so any value does. */
#define UNUSED_FLATNESS 1

/* One attempt at steps 2 to 4. */
typedef struct trace_settings {
    double ball_radius;
    double tolerance; /* how far simplifying may move the contour */
} trace_settings;

/* From the finest to the coarsest. The last is accepted however many points it gives. */
static const trace_settings TRACE_ATTEMPTS[] = {{4, 0.7},  {6, 1.1}, {9, 1.6},
                                                {14, 2.2}, {22, 3},  {36, 4}};

/* When holes are filled, these larger balls are tried first, to smooth the outline. */
static const double SMOOTHING_RADII[] = {26, 12};

/* Shares of the area that the smallest ball leaves. */
#define SMOOTHING_MAX_GROWTH 0.035    /* what a smoothing ball may add */
#define HOLES_MIN_BLANK_SHARE 0.002   /* with more than this free of ink, the artwork has holes */
#define LINE_ART_MIN_BLANK_SHARE 0.25 /* and with more than this, it is line art */

struct silhouette {
    artwork_symmetry symmetry;
    transform to_image;        /* from the marks' coordinates */
    float_image *ink_distance; /* from each pixel to the nearest ink */
    double smoothing_radius;   /* one of SMOOTHING_RADII, or 0 if none suits */
    bool has_holes;
};

/* Step 1: the image. */

/* A fundamental domain of the symmetry: a wedge from its centre that starts at the mirror axis,
 * spans 1 / `operation_count` of a turn, and extends beyond the image. The operations are the
 * artwork's own rotations and reflections. The apex is moved back very slightly, so that
 * neighbouring copies overlap and leave no crack when they are joined. */
static path *new_wedge(const silhouette *self, size_t operation_count) {
    double start = vec2_turns(self->symmetry.group.axis);
    double sweep = 1.0 / (double)operation_count;
    vec2 setback = vec2_scale(vec2_from_turns(start + sweep / 2), -1e-4);
    vec2 apex = vec2_add(transform_point(self->to_image, self->symmetry.center), setback);
    path *wedge = path_new();
    path_move_to(wedge, apex);
    /* Three chords stand for the far arc, since one would not do for a wedge of half a turn. */
    for (int k = 0; k <= 3; k++) {
        vec2 ray = vec2_from_turns(start + sweep * k / 3);
        path_line_to(wedge, vec2_add(apex, vec2_scale(ray, 2 * SILHOUETTE_FINE_SIDE)));
    }
    return wedge;
}

/* Paints the artwork, and over it each of its symmetric copies. The symmetry is only approximate,
 * and this makes the one wedge that step 4 keeps hold the ink of all the others. For speed, the
 * copies are painted only around that wedge. */
static void paint_symmetric_copies(const silhouette *self, const mark *marks, pixels *image) {
    transform operations[ARTWORK_MAX_SYMMETRY_OPERATIONS];
    size_t count = artwork_symmetry_operations(&self->symmetry, operations);
    g_autoptr(path) wedge = new_wedge(self, count);
    box clip = box_grow(path_bounds(wedge), SILHOUETTE_PADDING / 4.0);
    for (size_t k = 0; k < count; k++) {
        g_autoptr(cairo_t) cr = pixels_context(image, TRANSFORM_IDENTITY);
        if (k > 0) {
            cairo_rectangle(cr, round(clip.min.x), round(clip.min.y), round(box_size(clip).x),
                            round(box_size(clip).y));
            cairo_clip(cr);
        }
        context_transform(cr, transform_then(operations[k], self->to_image));
        mark_paint(marks, cr, NULL);
    }
}

/* A new image of each pixel's distance to the ink, which is any pixel with an alpha over 1 in 255.
 * Most of the padding is kept blank whatever is painted there, so that every ball can roll all the
 * way round. */
static float_image *measure_ink_distance(const silhouette *self, const mark *marks, int width,
                                         int height) {
    g_autofree pixels *image = pixels_new(width, height);
    paint_symmetric_copies(self, marks, image);
    g_autofree uint8_t *is_ink = g_malloc0(pixels_count(image));
    int border = SILHOUETTE_PADDING - SILHOUETTE_INK_SPILL;
    for (int y = border; y < height - border; y++) {
        for (int x = border; x < width - border; x++) {
            size_t i = pixels_index(image, x, y);
            is_ink[i] = pixel_alpha(image->data[i]) > 1;
        }
    }
    return distance_transform(is_ink, true, width, height);
}

/* Step 2: the ball. */

/* Returns a new flood_state for each pixel, as a position for the ball's centre: FLOOD_BLOCKED if
 * the ball would touch ink, FLOOD_OUTSIDE if it can roll there from the border, and otherwise
 * FLOOD_ENCLOSED. With `open_holes`, enclosed positions count as outside. */
static uint8_t *find_ball_positions(const float_image *ink_distance, double radius,
                                    bool open_holes) {
    uint8_t *states = g_malloc(float_image_count(ink_distance));
    uint8_t free_state = open_holes ? FLOOD_OUTSIDE : FLOOD_ENCLOSED;
    for (size_t i = 0; i < float_image_count(ink_distance); i++) {
        states[i] = ink_distance->values[i] > (float)radius ? free_state : FLOOD_BLOCKED;
    }
    if (!open_holes) {
        flood_fill_from_border(states, ink_distance->width, ink_distance->height);
    }
    return states;
}

/* The closing of the ink, grown by `margin`, as a new image that is positive inside and negative
 * outside. A pixel is inside if it is farther than radius - margin from every outside position of
 * the ball's centre, or nearer than `margin` to the ink. */
static float_image *close_ink(const float_image *ink_distance, double radius, float margin,
                              bool open_holes) {
    g_autofree uint8_t *positions = find_ball_positions(ink_distance, radius, open_holes);
    float_image *closing =
        distance_transform(positions, FLOOD_OUTSIDE, ink_distance->width, ink_distance->height);
    /* The ball's centre moves by whole pixels, so on average it stops half a pixel short. */
    float swept_distance = (float)radius + 0.5F - margin;
    for (size_t i = 0; i < float_image_count(closing); i++) {
        float ball_distance = closing->values[i];
        closing->values[i] = MAX(ball_distance - swept_distance, margin - ink_distance->values[i]);
    }
    return closing;
}

/* For speed, the smoothing ball is chosen on `coarse`, the ink's distances at half the resolution.
 * These are the areas of a closing, in its pixels. */
typedef struct closing_area {
    double total;
    double blank; /* the part of the total that is more than a pixel from the ink */
} closing_area;

static closing_area measure_closing(const float_image *coarse, double radius) {
    const float margin = 0.75F; /* (PIXEL_RADIUS + the finest attempt's tolerance) / 2 */
    g_autofree float_image *closing = close_ink(coarse, radius / 2, margin, false);
    size_t total = 0;
    size_t blank = 0;
    for (size_t i = 0; i < float_image_count(closing); i++) {
        if (closing->values[i] > 0) {
            total++;
            if (coarse->values[i] > 1) {
                blank++;
            }
        }
    }
    return (closing_area){.total = (double)total, .blank = (double)blank};
}

/* Line art often has gaps in its lines, which let the smallest ball inside but keep the largest
 * smoothing ball out. A pixel is behind such a gap if the small ball can roll to it, and the large
 * one would fit there but cannot roll to it. The gaps count if those pixels are over a tenth as
 * many as the ones that not even the small ball can reach. */
static bool has_gaps_in_lines(const float_image *coarse) {
    double small_radius = TRACE_ATTEMPTS[0].ball_radius;
    g_autofree uint8_t *small = find_ball_positions(coarse, small_radius / 2, false);
    g_autofree uint8_t *large = find_ball_positions(coarse, SMOOTHING_RADII[0] / 2, false);
    size_t unreachable_count = 0;
    size_t behind_gap_count = 0;
    for (size_t i = 0; i < float_image_count(coarse); i++) {
        if (small[i] != FLOOD_OUTSIDE) {
            unreachable_count++;
        } else if (large[i] == FLOOD_ENCLOSED) {
            behind_gap_count++;
        }
    }
    return behind_gap_count > unreachable_count / 10;
}

/* The largest smoothing ball that adds little to `tightest`, the area that the smallest ball
 * leaves, or 0 if none does. */
static double largest_tight_radius(const float_image *coarse, closing_area tightest) {
    for (size_t k = 0; k < G_N_ELEMENTS(SMOOTHING_RADII); k++) {
        closing_area area = measure_closing(coarse, SMOOTHING_RADII[k]);
        if (area.total <= (1 + SMOOTHING_MAX_GROWTH) * tightest.total) {
            return SMOOTHING_RADII[k];
        }
    }
    return 0;
}

/* Sets everything but the symmetry, with the ink `side` pixels long. Line art gets the largest
 * ball, which closes its gaps, and solid artwork the largest that keeps its outline tight. */
static void rasterize_and_choose_ball(silhouette *self, const mark *marks, box ink, double side) {
    vec2 padding = {SILHOUETTE_PADDING, SILHOUETTE_PADDING};
    self->to_image = transform_translate(transform_fitting_box(ink, side), padding);
    vec2 corner = transform_point(self->to_image, ink.max);
    int width = (int)ceil(corner.x) + SILHOUETTE_PADDING;
    int height = (int)ceil(corner.y) + SILHOUETTE_PADDING;
    g_free(self->ink_distance);
    self->ink_distance = measure_ink_distance(self, marks, width, height);

    g_autofree float_image *coarse = distance_transform_halve(self->ink_distance);
    closing_area tightest = measure_closing(coarse, TRACE_ATTEMPTS[0].ball_radius);
    if (tightest.blank > LINE_ART_MIN_BLANK_SHARE * tightest.total || has_gaps_in_lines(coarse)) {
        self->has_holes = true;
        self->smoothing_radius = SMOOTHING_RADII[0];
    } else {
        self->has_holes = tightest.blank > HOLES_MIN_BLANK_SHARE * tightest.total;
        self->smoothing_radius = largest_tight_radius(coarse, tightest);
    }
}

/* Whether a margin of one pixel adds more than a sixteenth to the area of the ink. */
static bool is_slender(const float_image *ink_distance) {
    size_t ink_count = 0;
    size_t margin_count = 0;
    for (size_t i = 0; i < float_image_count(ink_distance); i++) {
        if (ink_distance->values[i] == 0) {
            ink_count++;
        } else if (ink_distance->values[i] == 1) {
            margin_count++;
        }
    }
    return margin_count > ink_count / 16;
}

silhouette *silhouette_new(const mark *marks, box ink, artwork_symmetry symmetry) {
    silhouette *self = g_new0(silhouette, 1);
    self->symmetry = symmetry;
    rasterize_and_choose_ball(self, marks, ink, SILHOUETTE_SIDE);
    /* Smaller pixels make the margin a smaller share of a slender outline. */
    if (self->smoothing_radius == 0 && is_slender(self->ink_distance)) {
        rasterize_and_choose_ball(self, marks, ink, SILHOUETTE_FINE_SIDE);
    }
    return self;
}

void silhouette_free(silhouette *self) {
    if (self) {
        g_free(self->ink_distance);
        g_free(self);
    }
}

bool silhouette_has_holes(const silhouette *self) {
    return self->has_holes;
}

/* Steps 3 and 4: the polygon. A multipolygon is a set of polygons with holes, held by GEOS. It is
 * NULL if GEOS has failed, and each function on one passes that NULL on. */

/* The union of the copies of `part` under operations[0], operations[stride] and so on, or NULL if
 * it is empty. Those operations must all reflect or all not, since rings that wind in opposite
 * directions would cancel where they overlap. */
static multipolygon *union_of_copies(const multipolygon *part, const transform *operations,
                                     size_t count, size_t stride) {
    g_autoptr(outline) rings = multipolygon_to_outline(part);
    if (!rings) {
        return NULL;
    }
    g_autoptr(path) original = path_from_outline(rings);
    g_autoptr(path) copies = path_new();
    for (size_t k = 0; k < count; k += stride) {
        path_add_path(copies, original, operations[k]);
    }
    return multipolygon_from_path(copies, UNUSED_FLATNESS);
}

/* A new multipolygon that repeats one wedge of `traced`, and so has the symmetry exactly. */
static multipolygon *make_symmetric(const silhouette *self, const multipolygon *traced) {
    transform operations[ARTWORK_MAX_SYMMETRY_OPERATIONS];
    size_t count = artwork_symmetry_operations(&self->symmetry, operations);
    transform from_image = transform_invert(self->to_image);
    for (size_t k = 0; k < count; k++) {
        operations[k] = transform_then(transform_then(from_image, operations[k]), self->to_image);
    }
    g_autoptr(path) wedge_path = new_wedge(self, count);
    g_autoptr(multipolygon) wedge = multipolygon_from_path(wedge_path, UNUSED_FLATNESS);
    g_autoptr(multipolygon) part = multipolygon_intersection(traced, wedge);
    g_autoptr(multipolygon) whole = NULL;
    if (self->symmetry.group.mirrored) {
        /* The odd operations are reflections. Reflect once, and then rotate that pair of wedges. */
        g_autoptr(multipolygon) reflected = union_of_copies(part, &operations[1], 1, 1);
        g_autoptr(multipolygon) pair = multipolygon_union(part, reflected);
        whole = union_of_copies(pair, operations, count, 2);
    } else {
        whole = union_of_copies(part, operations, count, 1);
    }
    return multipolygon_simplify(whole, 1e-3); /* removes the tiny steps where wedges overlap */
}

/* One attempt. Returns NULL if GEOS fails, or if there are too many points and this is not the last
 * attempt. */
static multipolygon *trace_polygon(const silhouette *self, trace_settings settings, bool open_holes,
                                   bool is_last_attempt) {
    double radius = settings.ball_radius;
    float margin = (float)(PIXEL_RADIUS + settings.tolerance);
    g_autofree float_image *closing = close_ink(self->ink_distance, radius, margin, open_holes);
    g_autoptr(path) rings = contour_trace(closing, settings.tolerance);
    /* What follows is slow and seldom removes many points, so give up early if far over. */
    if (!is_last_attempt && rings->count > SILHOUETTE_MAX_POINTS + SILHOUETTE_MAX_POINTS / 8) {
        return NULL;
    }
    g_autoptr(multipolygon) traced = multipolygon_from_path(rings, UNUSED_FLATNESS);
    /* Even an open hole is filled if it is smaller than the square around the ball. */
    double min_hole_area = open_holes ? 4 * radius * radius : INFINITY;
    g_autoptr(multipolygon) polygon = multipolygon_prune(traced, 0, min_hole_area);
    if (self->symmetry.group.order > 1 || self->symmetry.group.mirrored) {
        multipolygon *symmetric = make_symmetric(self, polygon);
        multipolygon_free(polygon);
        polygon = symmetric;
    }
    if (!is_last_attempt && multipolygon_point_count(polygon) > SILHOUETTE_MAX_POINTS) {
        return NULL;
    }
    return g_steal_pointer(&polygon);
}

static multipolygon *trace_finest_polygon(const silhouette *self, bool open_holes) {
    for (size_t k = 0; k < G_N_ELEMENTS(TRACE_ATTEMPTS); k++) {
        trace_settings settings = TRACE_ATTEMPTS[k];
        if (!open_holes) {
            settings.ball_radius = maths_max(settings.ball_radius, self->smoothing_radius);
        }
        bool is_last_attempt = k + 1 == G_N_ELEMENTS(TRACE_ATTEMPTS);
        multipolygon *polygon = trace_polygon(self, settings, open_holes, is_last_attempt);
        if (polygon) {
            return polygon;
        }
    }
    return NULL;
}

outline *silhouette_outline(const silhouette *self, bool open_holes) {
    g_autoptr(multipolygon) polygon = trace_finest_polygon(self, open_holes);
    g_autoptr(outline) in_pixels = multipolygon_to_outline(polygon);
    if (!in_pixels) {
        return NULL;
    }
    return outline_new_transformed(in_pixels, transform_invert(self->to_image));
}
