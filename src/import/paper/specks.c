/* A blot is a connected piece of ink, and a speck is one that is tiny beside the largest. A speck
 * was drawn, and stays, if any of these holds:
 *
 * - It is colourful, or has art on all four sides as an eye has, and is not minute.
 * - It is one of a crowd, as in stippling.
 * - It is close to ink of its own colour that stays, as the dot of an i or a dotted line is.
 *
 * Where no grain shows that the art is on paper, it loses only specks that lie well apart, and on
 * transparency only minute ones.
 *
 * The thresholds are rules of thumb. tests/unit/upload_paper_test.c shows how well they do. */
#include "import/paper/specks.h"

#include "import/cutout/components.h"
#include "import/cutout/pixel_sum.h"

/* The side of the largest speck, as a share of the largest blot's length or of the picture's. */
#define SPECK_SHARE_OF_ART 0.02
#define SPECK_SHARE_OF_PICTURE 0.007
#define SPECK_MINUTE_SHARE 0.08 /* of that speck's area */
#define SPECK_STRAY_SHARE 0.25  /* likewise, on transparency */
#define SPECK_FLECK_SHARE 0.125 /* of its area, that a fleck or a hair counts for */
#define HAIR_MAX_LENGTH 0.25    /* of the largest blot's */
#define HAIR_MAX_THICKNESS 0.03 /* likewise */
#define HAIR_MIN_SLENDERNESS 8  /* its length over its thickness */
#define SPECK_REACH 3.0       /* what is close to a speck is within this many times its own side */
#define SPECK_CROWD_REACH 3.0 /* and a crowd within this many times the largest speck's */

enum {
    SPECK_CROWD = 5,
    SPECK_MAX_COUNT = 3000, /* more than this many are the art's own texture */
};

/* Out of 255. Dust is grey or brown: its channels differ little, and less still if it is light. */
enum {
    DUST_MAX_CHROMA = 100,
    LIGHT_DUST_MAX_CHROMA = 40,
    LIGHT_DUST_MIN_LEVEL = 185,
    SPECK_MAX_FLECK_CONTRAST = 24,
    SPECK_SAME_COLOR = 48,
};

/* Specks lie well apart if they make the art longer or wider by this factor. */
#define SPECK_MIN_LENGTHENING 1.1

/* A dark edge lies within this share of the picture from the sheet's rim, and runs along it for at
 * least this share. */
#define EDGE_MAX_DEPTH 0.06
#define EDGE_MIN_LENGTH 0.2

typedef enum blot_kind { BLOT_ART, BLOT_SPECK, BLOT_EDGE } blot_kind;

typedef struct blot {
    blot_kind kind;
    pixel_sum sum;               /* its alpha counts its area, with faint pixels as fractions */
    double min_depth, max_depth; /* in the sheet */
} blot;

typedef struct speck_finder {
    const pixels *image;
    const paper *sheet;
    component_set parts;
    blot *blots;       /* by label */
    uint32_t largest;  /* the label of the largest blot of art */
    double speck_side; /* of the largest speck */
} speck_finder;

static void speck_finder_clear(speck_finder *self) {
    component_set_clear(&self->parts);
    g_free(self->blots);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(speck_finder, speck_finder_clear)

static double blot_area(const blot *self) {
    return (double)self->sum.a / 255;
}

/* Dust takes on the colour of the paper under it. */
static bool is_colorful(const speck_finder *self, const blot *own) {
    rgba color = pixel_sum_mean(own->sum);
    rgba white = self->sheet ? self->sheet->color : (rgba)RGBA_HEX(0xffffff);
    int red = 255 * color.r / MAX(white.r, 96);
    int green = 255 * color.g / MAX(white.g, 96);
    int blue = 255 * color.b / MAX(white.b, 96);
    int level = MAX(red, MAX(green, blue));
    int chroma = level - MIN(red, MIN(green, blue));
    return chroma > (level >= LIGHT_DUST_MIN_LEVEL ? LIGHT_DUST_MAX_CHROMA : DUST_MAX_CHROMA);
}

/* On real paper, two kinds of blot count for less than their area: a fleck, which hardly differs
 * from the paper, and a hair, which is far thinner than the art. */
static double blot_weight(const speck_finder *self, uint32_t label) {
    const blot *own = &self->blots[label];
    if (!self->sheet || !self->sheet->has_grain) {
        return blot_area(own);
    }
    double length = box_longer_side(self->parts.items[label].bounds);
    double art_length = box_longer_side(self->parts.items[self->largest].bounds);
    double art_thickness = blot_area(&self->blots[self->largest]) / art_length;
    bool is_hair = length < HAIR_MAX_LENGTH * art_length &&
                   blot_area(own) / length < HAIR_MAX_THICKNESS * art_thickness &&
                   length * length > HAIR_MIN_SLENDERNESS * blot_area(own);
    bool is_fleck =
        color_difference(pixel_sum_mean(own->sum), self->sheet->color) < SPECK_MAX_FLECK_CONTRAST;
    return blot_area(own) * (is_fleck || is_hair ? SPECK_FLECK_SHARE : 1);
}

/* The sheet may have been found on a smaller copy of the image. */
static double depth_in_sheet(const speck_finder *self, int x, int y) {
    if (!self->sheet) {
        return INFINITY;
    }
    const pixels *copy = self->sheet->even;
    return paper_depth_at(self->sheet, x * copy->width / self->image->width,
                          y * copy->height / self->image->height);
}

static void measure_blots(speck_finder *self) {
    const pixels *image = self->image;
    g_autofree uint8_t *is_ink = g_malloc(pixels_count(image));
    for (size_t i = 0; i < pixels_count(image); i++) {
        is_ink[i] = pixel_alpha(image->data[i]) > INK_ALPHA_THRESHOLD;
    }
    self->parts =
        component_set_find(is_ink, image->width, image->height, CONNECT_SIDES_AND_CORNERS);
    self->blots = g_new(blot, self->parts.end);
    for (uint32_t label = 0; label < self->parts.end; label++) {
        self->blots[label] = (blot){.min_depth = INFINITY};
    }
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            size_t i = pixels_index(image, x, y);
            if (is_ink[i]) {
                blot *own = &self->blots[self->parts.labels[i]];
                double depth = depth_in_sheet(self, x, y);
                pixel_sum_add(&own->sum, image->data[i]);
                own->min_depth = maths_min(own->min_depth, depth);
                own->max_depth = maths_max(own->max_depth, depth);
            }
        }
    }
}

/* The label of the largest blot of art, or 0 if there is none. */
static uint32_t largest_art(const speck_finder *self) {
    uint32_t largest = 0;
    for (uint32_t label = 1; label < self->parts.end; label++) {
        if (self->blots[label].kind == BLOT_ART &&
            self->blots[label].sum.a > self->blots[largest].sum.a) {
            largest = label;
        }
    }
    return largest;
}

static void mark_edges(speck_finder *self) {
    double side = MAX(self->image->width, self->image->height);
    double max_depth = EDGE_MAX_DEPTH * MAX(self->sheet->even->width, self->sheet->even->height);
    double rim = 2 * self->sheet->cell_side;
    for (uint32_t label = 1; label < self->parts.end; label++) {
        blot *own = &self->blots[label];
        bool is_long = box_longer_side(self->parts.items[label].bounds) > EDGE_MIN_LENGTH * side;
        if (own->min_depth <= rim && own->max_depth <= max_depth &&
            (is_long || (self->sheet->is_on_table && !is_colorful(self, own)))) {
            own->kind = BLOT_EDGE;
        }
    }
    /* If the art itself reaches the rim, it was cropped close, and the rest is art too. */
    uint32_t largest = largest_art(self);
    if (largest == 0 || (self->blots[largest].min_depth <= rim && !self->sheet->has_grain)) {
        for (uint32_t label = 1; label < self->parts.end; label++) {
            self->blots[label].kind = BLOT_ART;
        }
    }
}

/* A new list of the labels of the blots that are small enough to be specks, which it marks. */
static GArray *mark_small_blots(speck_finder *self, double area_share) {
    uint32_t largest = largest_art(self);
    self->largest = largest;
    self->speck_side = maths_max(
        SPECK_SHARE_OF_ART * box_longer_side(self->parts.items[largest].bounds),
        self->sheet ? SPECK_SHARE_OF_PICTURE * MAX(self->image->width, self->image->height) : 0);
    double max_area = maths_min(area_share * self->speck_side * self->speck_side,
                                blot_area(&self->blots[largest]) / 10);
    GArray *labels = g_array_new(false, false, sizeof(uint32_t));
    for (uint32_t label = 1; label < self->parts.end; label++) {
        if (self->blots[label].kind == BLOT_ART && blot_weight(self, label) <= max_area) {
            self->blots[label].kind = BLOT_SPECK;
            g_array_append_val(labels, label);
        }
    }
    return labels;
}

/* The blot of art at a pixel, or NULL. */
static const blot *art_at(const speck_finder *self, int x, int y) {
    uint32_t label = self->parts.labels[pixels_index(self->image, x, y)];
    return label != 0 && self->blots[label].kind == BLOT_ART ? &self->blots[label] : NULL;
}

static bool has_art_toward(const speck_finder *self, vec2 start, int dx, int dy) {
    int x = (int)start.x;
    int y = (int)start.y;
    for (; x >= 0 && y >= 0 && x < self->image->width && y < self->image->height;
         x += dx, y += dy) {
        if (art_at(self, x, y)) {
            return true;
        }
    }
    return false;
}

static bool looks_drawn(const speck_finder *self, uint32_t label, const GArray *specks) {
    vec2 center = box_center(self->parts.items[label].bounds);
    int crowd = 0;
    for (guint k = 0; k < specks->len; k++) {
        vec2 other = box_center(self->parts.items[g_array_index(specks, uint32_t, k)].bounds);
        crowd += vec2_is_within(center, other, SPECK_CROWD_REACH * self->speck_side);
    }
    if (crowd > SPECK_CROWD) {
        return true;
    }
    const blot *own = &self->blots[label];
    return blot_area(own) >
               maths_max(SPECK_MINUTE_SHARE * self->speck_side * self->speck_side, 1) &&
           (is_colorful(self, own) ||
            (has_art_toward(self, center, 1, 0) && has_art_toward(self, center, -1, 0) &&
             has_art_toward(self, center, 0, 1) && has_art_toward(self, center, 0, -1)));
}

static bool is_close_to_like_art(const speck_finder *self, uint32_t label) {
    rgba color = pixel_sum_mean(self->blots[label].sum);
    box whole = {{0, 0}, {self->image->width, self->image->height}};
    double reach = ceil(SPECK_REACH * sqrt(blot_area(&self->blots[label]))) + 1;
    box near = box_intersection(box_grow(self->parts.items[label].bounds, reach), whole);
    for (int y = (int)near.min.y; y < near.max.y; y++) {
        for (int x = (int)near.min.x; x < near.max.x; x++) {
            rgba other = pixel_to_color(self->image->data[pixels_index(self->image, x, y)]);
            if (art_at(self, x, y) && color_difference(color, other) <= SPECK_SAME_COLOR) {
                return true;
            }
        }
    }
    return false;
}

/* A speck that is spared may have a neighbour that is then close to art, so this repeats. Each
 * round goes the other way, which settles a dotted line in a few. */
static void spare_drawn_specks(speck_finder *self, const GArray *specks) {
    bool has_changed = true;
    for (int round = 0; has_changed; round++) {
        has_changed = false;
        for (guint k = 0; k < specks->len; k++) {
            uint32_t label = g_array_index(specks, uint32_t, round % 2 ? specks->len - 1 - k : k);
            if (self->blots[label].kind == BLOT_SPECK &&
                ((round == 0 && looks_drawn(self, label, specks)) ||
                 is_close_to_like_art(self, label))) {
                self->blots[label].kind = BLOT_ART;
                has_changed = true;
            }
        }
    }
}

static bool specks_lie_apart(const speck_finder *self) {
    box art = BOX_EMPTY;
    box all = BOX_EMPTY;
    for (uint32_t label = 1; label < self->parts.end; label++) {
        box bounds = self->parts.items[label].bounds;
        art = self->blots[label].kind == BLOT_ART ? box_union(art, bounds) : art;
        all = self->blots[label].kind != BLOT_EDGE ? box_union(all, bounds) : all;
    }
    return box_size(all).x > SPECK_MIN_LENGTHENING * box_size(art).x ||
           box_size(all).y > SPECK_MIN_LENGTHENING * box_size(art).y;
}

dropped_specks specks_drop(keyed_image *image, const paper *sheet) {
    g_auto(speck_finder) self = {.image = image->filled, .sheet = sheet};
    measure_blots(&self);
    if (self.parts.end <= 2) {
        return (dropped_specks){0};
    }
    if (sheet) {
        mark_edges(&self);
    }
    bool is_on_transparency = image->backdrop_color.a == 0;
    g_autoptr(GArray) specks = mark_small_blots(&self, is_on_transparency ? SPECK_STRAY_SHARE : 1);
    bool drops_specks = specks->len <= SPECK_MAX_COUNT;
    if (drops_specks) {
        spare_drawn_specks(&self, specks);
        drops_specks = (sheet && sheet->has_grain) || specks_lie_apart(&self);
    }
    dropped_specks dropped = {0};
    for (uint32_t label = 1; label < self.parts.end; label++) {
        blot *own = &self.blots[label];
        own->kind = own->kind == BLOT_SPECK && !drops_specks ? BLOT_ART : own->kind;
        dropped.count += own->kind == BLOT_SPECK;
        dropped.has_edge |= own->kind == BLOT_EDGE;
    }
    for (size_t i = 0; i < pixels_count(self.image); i++) {
        if (self.blots[self.parts.labels[i]].kind != BLOT_ART) {
            image->filled->data[i] = 0;
            if (image->open) {
                image->open->data[i] = 0;
            }
        }
    }
    return dropped;
}
