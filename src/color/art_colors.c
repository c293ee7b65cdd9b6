/* Measures art's colours by painting it small, with no anti-aliasing:
 *
 * 1. The pixels are counted in a histogram. A pixel that differs from its neighbours counts for
 *    almost nothing, since in a bitmap it is probably a blend on the edge between two colours.
 * 2. The common colours are chosen from the bins greedily. Each next one is that with the greatest
 *    product of its weight and its squared distance from those chosen before.
 * 3. Common colours that are shades of one another are gathered into main colours. A step of a
 *    gradient joins the nearest. */
#include "color/art_colors.h"

#include "color/gradient_steps.h"
#include "color/shade.h"
#include "drawing/mark_recolor.h"

/* In pixels. Paint this near to transparency is on the edge. */
enum { ART_IMAGE_SIDE = 320, ART_EDGE_WIDTH = 4 };

enum {
    ART_BIN_COUNT = 1 << 15,  /* the histogram uses five bits of each channel */
    ART_FLAT_DIFFERENCE = 12, /* neighbours within this in each channel are of one colour */
    ART_MIN_ALPHA = 64,       /* premultiplying has blurred the colour of fainter pixels */
};

/* These are rules of thumb, with no recorded fit. */
#define UNEVEN_PIXEL_WEIGHT (1.0 / 256)
#define COMMON_COLOR_MIN_SHARE 0.0002
#define COMMON_COLOR_MIN_CONTRAST 0.025
#define FLAT_COLOR_MIN_PURITY                                          \
    0.6 /* the share of a common colour's pixels that exactly equal it \
         */
#define MAIN_COLOR_MIN_SHARE 0.002

typedef struct art_bin {
    art_color total; /* its shares are sums of weights, until the bins are listed */
    double votes;    /* for `total.color`; see add_to_bin */
    oklab color;
    size_t nearest;  /* the index of the nearest common colour */
    double contrast; /* with that colour */
} art_bin;

bool art_keeps_own_accent(const art *self) {
    return self->has_own_colors && !art_has_drawing(self);
}

bool art_shows_own_color(const art *self, const art_layer *layer, bool is_original) {
    if (layer->source == COLOR_FIXED) {
        /* Built-in art uses translucent white and black only for shading, however opaque. */
        return layer->drawing || layer->color.a == 0xff || !color_is_black_or_white(layer->color);
    }
    if (is_original) {
        return self->has_own_colors;
    }
    return layer->source == COLOR_ACCENT && art_keeps_own_accent(self);
}

static rgba own_path_color(const art *self, const art_layer *layer) {
    if (layer->source == COLOR_FIXED) {
        return layer->color;
    }
    return layer->source == COLOR_MAIN ? self->own_main : self->own_accent;
}

static void fill_art_path(cairo_t *cr, const path *source) {
    for (const path_step *step = source->steps; step < source->steps + source->count; step++) {
        if (step->verb == PATH_MOVE) {
            cairo_move_to(cr, step->to.x, step->to.y);
        } else if (step->verb == PATH_LINE) {
            cairo_line_to(cr, step->to.x, step->to.y);
        } else {
            cairo_curve_to(cr, step->control[0].x, step->control[0].y, step->control[1].x,
                           step->control[1].y, step->to.x, step->to.y);
        }
    }
    cairo_set_fill_rule(cr, source->even_odd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
    cairo_fill(cr);
}

/* Layers in a scheme's colours erase what they cover. Translucent paths are left out, since they
 * only vary the colours below them. The caller frees the pixels. */
static pixels *paint_own_colors(const art *source, bool is_original) {
    pixels *image = pixels_new(ART_IMAGE_SIDE, ART_IMAGE_SIDE);
    g_autoptr(cairo_t) cr =
        pixels_context(image, transform_fitting_box(source->bounds, ART_IMAGE_SIDE));
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE);
    for (size_t k = 0; k < source->layer_count; k++) {
        const art_layer *layer = &source->layers[k];
        bool is_own = art_shows_own_color(source, layer, is_original);
        cairo_save(cr);
        if (layer->drawing && is_own) {
            context_transform(cr, layer->drawing_transform);
            drawing_paint(layer->drawing, cr, NULL);
        } else if (is_own && own_path_color(source, layer).a == 0xff) {
            context_set_color(cr, own_path_color(source, layer));
            fill_art_path(cr, layer->path);
        } else if (layer->path && layer->source != COLOR_FIXED) {
            cairo_set_operator(cr, CAIRO_OPERATOR_CLEAR);
            fill_art_path(cr, layer->path);
        }
        cairo_restore(cr);
    }
    return image;
}

/* Everything beyond the image is transparent. */
static uint32_t pixel_or_nothing(const pixels *image, int x, int y) {
    bool is_inside = x >= 0 && y >= 0 && x < image->width && y < image->height;
    return is_inside ? image->data[pixels_index(image, x, y)] : 0;
}

static bool is_in_flat_area(const pixels *image, int x, int y) {
    uint32_t pixel = pixel_or_nothing(image, x, y);
    return pixel_difference(pixel, pixel_or_nothing(image, x + 1, y)) <= ART_FLAT_DIFFERENCE &&
           pixel_difference(pixel, pixel_or_nothing(image, x, y + 1)) <= ART_FLAT_DIFFERENCE;
}

static bool is_on_edge(const pixels *image, int x, int y) {
    const int width = ART_EDGE_WIDTH;
    return !pixel_or_nothing(image, x - width, y) || !pixel_or_nothing(image, x + width, y) ||
           !pixel_or_nothing(image, x, y - width) || !pixel_or_nothing(image, x, y + width);
}

/* A bin's colour is chosen by Boyer and Moore's majority vote. Unlike a mean, it is exactly that of
 * a flat area, which a user can then name. */
static void add_to_bin(art_bin *bin, rgba color, double weight, bool is_edge) {
    bin->votes += color_difference(bin->total.color, color) == 0 ? weight : -weight;
    if (bin->votes < 0 || bin->total.share == 0) {
        bin->total.color = (rgba){color.r, color.g, color.b, 0xff};
        bin->votes = fabs(bin->votes);
    }
    bin->total.share += weight;
    bin->total.edge_share += is_edge ? weight : 0;
}

/* A new array of the art_bins that are not empty. */
static GArray *count_colors(const pixels *image) {
    GArray *bins = g_array_new(FALSE, TRUE, sizeof(art_bin));
    g_autofree guint *numbers = g_new0(guint, ART_BIN_COUNT); /* index in `bins` plus 1, or 0 */
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            rgba color = pixel_to_color(pixel_or_nothing(image, x, y));
            if (color.a < ART_MIN_ALPHA) {
                continue;
            }
            guint *number = &numbers[(color.r >> 3) << 10 | (color.g >> 3) << 5 | color.b >> 3];
            if (*number == 0) {
                *number = g_array_set_size(bins, bins->len + 1)->len;
            }
            double weight = color.a * (is_in_flat_area(image, x, y) ? 1 : UNEVEN_PIXEL_WEIGHT);
            add_to_bin(&g_array_index(bins, art_bin, *number - 1), color, weight,
                       is_on_edge(image, x, y));
        }
    }
    return bins;
}

/* Turns the sums of weights into shares, and readies the bins for choose_common_colors. */
static void normalize_bins(art_bin *bins, size_t count) {
    double total = 0;
    double edge_total = 0;
    for (size_t k = 0; k < count; k++) {
        total += bins[k].total.share;
        edge_total += bins[k].total.edge_share;
    }
    for (size_t k = 0; k < count; k++) {
        bins[k].total.share /= total;
        bins[k].votes /= total;
        bins[k].total.edge_share /= maths_max(edge_total, 1);
        bins[k].color = oklab_from_rgba(bins[k].total.color);
        bins[k].contrast = 2; /* more than any two colours have */
    }
}

/* The bin that the common colours so far stand for worst, or NULL if they are enough. */
static const art_bin *find_worst_bin(const art_bin *bins, size_t count) {
    const art_bin *worst = NULL;
    double worst_error = 0;
    /* In noise, no bin may reach the usual share. */
    double min_share = maths_min(COMMON_COLOR_MIN_SHARE, 0.5 / (double)count);
    for (const art_bin *bin = bins; bin < bins + count; bin++) {
        double error = bin->total.share * bin->contrast * bin->contrast;
        if (error > worst_error && bin->total.share >= min_share &&
            bin->contrast >= COMMON_COLOR_MIN_CONTRAST) {
            worst = bin;
            worst_error = error;
        }
    }
    return worst;
}

static void add_shares(art_color *sum, art_color part) {
    sum->share += part.share;
    sum->edge_share += part.edge_share;
}

/* `exact_shares` has the share that is exactly each common colour. A flat area is never a step,
 * even if some gradient passes through its colour. */
static void flag_gradient_steps(art_colors *self, const double *exact_shares) {
    gradient_steps_find(self->common, self->common_count);
    for (size_t k = 0; k < self->common_count; k++) {
        if (exact_shares[k] >= FLAT_COLOR_MIN_PURITY * self->common[k].share) {
            self->common[k].is_step = false;
        }
    }
}

static void choose_common_colors(art_colors *self, art_bin *bins, size_t count) {
    double exact_shares[ART_MAX_COMMON_COLORS] = {0};
    while (self->common_count < ART_MAX_COMMON_COLORS) {
        const art_bin *chosen = find_worst_bin(bins, count);
        if (!chosen) {
            break;
        }
        for (art_bin *bin = bins; bin < bins + count; bin++) {
            double contrast = oklab_contrast(bin->color, chosen->color);
            if (contrast < bin->contrast) {
                bin->contrast = contrast;
                bin->nearest = self->common_count;
            }
        }
        exact_shares[self->common_count] = chosen->votes;
        self->common[self->common_count++].color = chosen->total.color;
    }
    for (size_t k = 0; k < count; k++) {
        add_shares(&self->common[bins[k].nearest], bins[k].total);
    }
    flag_gradient_steps(self, exact_shares);
}

static int compare_by_falling_share(const void *first, const void *second,
                                    void *context G_GNUC_UNUSED) {
    double a = ((const art_color *)first)->share;
    double b = ((const art_color *)second)->share;
    if (a == b) {
        return 0;
    }
    return a > b ? -1 : 1;
}

/* The sort is stable, so ties are broken in the same way everywhere. */
static void sort_by_share(art_color *colors, size_t count) {
    g_qsort_with_data(colors, (int)count, sizeof *colors, compare_by_falling_share, NULL);
}

static void add_to_main_colors(art_colors *self, art_color next) {
    size_t nearest = 0;
    double nearest_distance = INFINITY;
    for (size_t k = 0; k < self->main_count; k++) {
        double distance =
            shade_distance(oklab_from_rgba(self->main[k].color), oklab_from_rgba(next.color));
        if (distance < nearest_distance) {
            nearest = k;
            nearest_distance = distance;
        }
    }
    bool stands_alone = nearest_distance > 1 && !next.is_step && next.share >= MAIN_COLOR_MIN_SHARE;
    if (self->main_count == 0 || (stands_alone && self->main_count < ART_MAX_MAIN_COLORS)) {
        self->main[self->main_count++] = next;
    } else {
        add_shares(&self->main[nearest], next);
    }
}

static void gather_main_colors(art_colors *self) {
    sort_by_share(self->common, self->common_count);
    for (size_t k = 0; k < self->common_count; k++) {
        if (!self->common[k].is_step) {
            add_to_main_colors(self, self->common[k]);
        }
    }
    for (size_t k = 0; k < self->common_count; k++) {
        if (self->common[k].is_step) {
            add_to_main_colors(self, self->common[k]);
        }
    }
    sort_by_share(self->main, self->main_count);
}

static bool has_any_own_color(const art *source, bool is_original) {
    for (size_t k = 0; k < source->layer_count; k++) {
        if (art_shows_own_color(source, &source->layers[k], is_original)) {
            return true;
        }
    }
    return false;
}

art_colors art_colors_measure(const art *source, bool is_original) {
    art_colors self = {0};
    if (!has_any_own_color(source, is_original) || box_longer_side(source->bounds) == 0) {
        return self;
    }
    g_autofree pixels *image = paint_own_colors(source, is_original);
    g_autoptr(GArray) bins = count_colors(image);
    if (bins->len > 0) {
        normalize_bins(&g_array_index(bins, art_bin, 0), bins->len);
        choose_common_colors(&self, &g_array_index(bins, art_bin, 0), bins->len);
        gather_main_colors(&self);
    }
    return self;
}

static void append_unless_shading(GArray *colors, rgba color) {
    if (color.a > 0 && !color_is_shading(color)) {
        oklab converted = oklab_from_rgba(color);
        g_array_append_val(colors, converted);
    }
}

static void append_leaf_colors(const mark *leaf, void *colors) {
    const GArray *stops = leaf->brush.stops;
    if (stops) {
        for (guint i = 0; i < stops->len; i++) {
            append_unless_shading(colors, g_array_index(stops, brush_stop, i).color);
        }
    } else if (leaf->kind != MARK_BITMAP) {
        append_unless_shading(colors, leaf->brush.color);
    }
}

void art_append_vector_colors(const art *source, bool is_original, GArray *colors) {
    for (size_t k = 0; k < source->layer_count; k++) {
        const art_layer *layer = &source->layers[k];
        if (!art_shows_own_color(source, layer, is_original)) {
            continue;
        }
        if (layer->drawing) {
            mark_visit_leaves(layer->drawing->marks, append_leaf_colors, colors);
        } else {
            append_unless_shading(colors, own_path_color(source, layer));
        }
    }
}
