/* Paint with a sharp edge is simply in another patch than the paper. The hard case is a pale wash
 * that fades into the paper, since it is as soft as a shadow and may be fainter. But a shadow is
 * cast from outside, and so reaches the rim of the sheet, while a wash is an island.
 *
 * Seen as a landscape, an island of dark paint is a basin: it would hold water, where a shadow
 * would drain over the rim. So cells under water are not bare. The same goes for each tint.
 *
 * The thresholds are rules of thumb. tests/unit/upload_paper_test.c shows how well they do. */
#include "import/paper/bare_paper.h"

#include "import/cutout/distance_transform.h"

/* Shares of the rim. */
#define BARE_MIN_PATCH_RIM 0.05 /* that a patch of paper has */
#define BARE_MIN_RIM 0.55       /* that is bare */

/* Differences of logarithms. */
#define BARE_MAX_TINT 0.16F     /* from the paper's usual tint; shadows are often bluish */
#define BARE_MAX_DARKENING 1.0F /* from its usual brightness */
#define BASIN_MIN_DARKENING 0.05F
#define BASIN_MIN_TINT 0.025F

#define SHALLOWS_MIN_SHARE 0.3F /* of the depth that makes a basin */

/* Distances in cells. */
enum { SLOPE_RADIUS = 4 };
#define RIM_WIDTH 3.0F
#define SHALLOWS_MAX_WIDTH 4.0F
#define ART_MARGIN 1.0F /* for the faintest part of a soft edge */

/* A new mask of the patches that run along the rim. */
static uint8_t *find_rim_patches(const survey *cells, const uint8_t *is_rim) {
    g_autofree size_t *rim_areas = g_new0(size_t, cells->patches.end);
    size_t rim_area = 0;
    for (size_t i = 0; i < cells->count; i++) {
        rim_areas[cells->patches.labels[i]] += is_rim[i];
        rim_area += is_rim[i];
    }
    uint8_t *mask = g_malloc(cells->count);
    for (size_t i = 0; i < cells->count; i++) {
        uint32_t label = cells->patches.labels[i];
        mask[i] = label != 0 && (double)rim_areas[label] > BARE_MIN_PATCH_RIM * (double)rim_area;
    }
    return mask;
}

static void clear_other_colors(const survey *cells, const uint8_t *is_rim, uint8_t *is_bare) {
    float usual = float_image_quantile(cells->brightness, is_rim, 0.75);
    float usual_tints[TINT_COUNT] = {float_image_quantile(cells->tints[0], is_rim, 0.5),
                                     float_image_quantile(cells->tints[1], is_rim, 0.5)};
    for (size_t i = 0; i < cells->count; i++) {
        if (fabsf(cells->brightness->values[i] - usual) > BARE_MAX_DARKENING ||
            fabsf(cells->tints[0]->values[i] - usual_tints[0]) > BARE_MAX_TINT ||
            fabsf(cells->tints[1]->values[i] - usual_tints[1]) > BARE_MAX_TINT) {
            is_bare[i] = false;
        }
    }
}

/* The median rise of a signal for a step of (dx, dy), which the edge of a shadow does not sway. */
static double usual_slope(const float_image *signal, int dx, int dy, const uint8_t *is_bare) {
    g_autofree float_image *slopes = float_image_new(signal->width, signal->height);
    for (int y = 0; y < signal->height; y++) {
        for (int x = 0; x < signal->width; x++) {
            float ahead = float_image_near(signal, x + SLOPE_RADIUS * dx, y + SLOPE_RADIUS * dy);
            float behind = float_image_near(signal, x - SLOPE_RADIUS * dx, y - SLOPE_RADIUS * dy);
            slopes->values[float_image_index(signal, x, y)] = (ahead - behind) / (2 * SLOPE_RADIUS);
        }
    }
    return float_image_quantile(slopes, is_bare, 0.5);
}

/* A new, smoothed copy of the signal without its usual slope, on which water would run off. */
static float_image *level_ground(const float_image *signal, const uint8_t *is_bare) {
    float_image *ground = float_image_blur(signal, 1);
    vec2 slope = {usual_slope(ground, 1, 0, is_bare), usual_slope(ground, 0, 1, is_bare)};
    for (size_t i = 0; i < float_image_count(ground); i++) {
        ground->values[i] -= (float)vec2_dot(slope, float_image_point(ground, i));
    }
    return ground;
}

/* Lowers the water at each cell to its lowest neighbour's, in one direction of sweep. */
static bool drain(float_image *water, const float_image *ground, bool is_backward) {
    bool has_changed = false;
    size_t count = float_image_count(water);
    for (size_t k = 0; k < count; k++) {
        size_t i = is_backward ? count - 1 - k : k;
        int x = (int)i % water->width;
        int y = (int)i / water->width;
        float lowest =
            MIN(MIN(float_image_near(water, x - 1, y), float_image_near(water, x + 1, y)),
                MIN(float_image_near(water, x, y - 1), float_image_near(water, x, y + 1)));
        if (MAX(lowest, ground->values[i]) < water->values[i]) {
            water->values[i] = MAX(lowest, ground->values[i]);
            has_changed = true;
        }
    }
    return has_changed;
}

/* Clears `is_bare` where the water is over `min_depth` deep, and in the shallows nearby. */
static void clear_basins(const float_image *ground, float min_depth, const uint8_t *is_drain,
                         uint8_t *is_bare) {
    size_t count = float_image_count(ground);
    g_autofree float_image *water = float_image_new(ground->width, ground->height);
    for (size_t i = 0; i < count; i++) {
        water->values[i] = is_drain[i] ? ground->values[i] : INFINITY;
    }
    bool is_backward = false;
    while (drain(water, ground, is_backward)) {
        is_backward = !is_backward;
    }
    g_autofree uint8_t *is_deep = g_malloc(count);
    for (size_t i = 0; i < count; i++) {
        is_deep[i] = water->values[i] - ground->values[i] > min_depth;
    }
    g_autofree float_image *to_deep =
        distance_transform(is_deep, true, ground->width, ground->height);
    for (size_t i = 0; i < count; i++) {
        if (to_deep->values[i] <= SHALLOWS_MAX_WIDTH &&
            water->values[i] - ground->values[i] > SHALLOWS_MIN_SHARE * min_depth) {
            is_bare[i] = false;
        }
    }
}

static void clear_washes(const survey *cells, const uint8_t *is_drain, uint8_t *is_bare) {
    g_autofree float_image *brightness = level_ground(cells->brightness, is_bare);
    clear_basins(brightness, BASIN_MIN_DARKENING, is_drain, is_bare);
    for (int k = 0; k < TINT_COUNT; k++) {
        g_autofree float_image *tint = level_ground(cells->tints[k], is_bare);
        clear_basins(tint, BASIN_MIN_TINT, is_drain, is_bare);
        for (size_t i = 0; i < cells->count; i++) {
            tint->values[i] = -tint->values[i]; /* a wash may tint either way */
        }
        clear_basins(tint, BASIN_MIN_TINT, is_drain, is_bare);
    }
}

uint8_t *bare_paper_find(const survey *cells, const float_image *depth) {
    g_autofree uint8_t *is_rim = g_malloc(cells->count);
    for (size_t i = 0; i < cells->count; i++) {
        is_rim[i] = depth->values[i] > 0 && depth->values[i] <= RIM_WIDTH;
    }
    g_autofree uint8_t *is_bare = find_rim_patches(cells, is_rim);
    clear_other_colors(cells, is_rim, is_bare);

    g_autofree uint8_t *is_drain = g_malloc(cells->count);
    double rim_area = 0;
    double drain_area = 0;
    for (size_t i = 0; i < cells->count; i++) {
        is_drain[i] = is_rim[i] && is_bare[i];
        rim_area += is_rim[i];
        drain_area += is_drain[i];
    }
    if (drain_area <= BARE_MIN_RIM * rim_area) {
        return NULL;
    }
    clear_washes(cells, is_drain, is_bare);
    g_autofree float_image *to_art =
        distance_transform(is_bare, false, cells->width, cells->height);
    for (size_t i = 0; i < cells->count; i++) {
        is_bare[i] = is_drain[i] || (depth->values[i] > 0 && to_art->values[i] > ART_MARGIN);
    }
    return g_steal_pointer(&is_bare);
}
