/* The colour schemes. Each goes only by what all copies of a motif share, or by a function of place
 * that has the group's symmetry, so colour never breaks the symmetry or shows a seam. */
#include "color/scheme.h"

#include "color/color_field.h"
#include "color/palette.h"
#include "color/source.h"
#include "shapes/asset.h"

/* In `gamut`, each motif is at least this far along the palette from the one before. */
#define GAMUT_LEAP 0.2

const char *const SITE_NAMES[SITE_KINDS] = {NULL,       "mirror", "twofold", "threefold",
                                            "fourfold", NULL,     "sixfold"};

static double draw_signed(coloring *self) {
    return 2 * random_uniform(&self->random) - 1;
}

/* Each region starts one colour further on, so that their largest motifs differ. */
static motif_colors paint_cycle(coloring *self, const color_subject *subject) {
    return swatches_pick(&self->swatches, subject->index + subject->region);
}

static motif_colors paint_random(coloring *self, const color_subject *subject) {
    size_t count = self->swatches.count;
    /* Never the same colour twice running, unless that would leave nothing to chance. */
    uint32_t barred = subject->index > 0 && count > 2;
    size_t leap = barred + random_below(&self->random, (uint32_t)count - barred);
    size_t index = ((size_t)self->last + leap) % count;
    self->last = (double)index;
    return swatches_pick(&self->swatches, index);
}

static motif_colors paint_gamut(coloring *self, const color_subject *subject) {
    double least = subject->index ? GAMUT_LEAP : 0;
    self->last += least + (1 - 2 * least) * random_uniform(&self->random);
    self->last -= floor(self->last);
    return swatches_along(&self->swatches, self->last, true);
}

static motif_colors paint_walk(coloring *self, const color_subject *subject) {
    double start = (double)subject->region / (double)self->swatches.count;
    self->last = subject->index ? self->last + self->step * draw_signed(self) : start;
    return swatches_around(&self->swatches, self->last, true);
}

static motif_colors paint_log_periodic(coloring *self, const color_subject *subject) {
    double turns = subject->size > 0 ? -maths_log(subject->size) / maths_log(self->period) : 0;
    return swatches_around(&self->swatches, turns, self->blend);
}

static motif_colors paint_orientation(coloring *self, const color_subject *subject) {
    double turns = vec2_turns(subject->rotation);
    /* The nudge keeps an angle that is 0 but for rounding from counting as a whole turn. */
    turns -= floor(turns + 1e-9);
    return swatches_around(&self->swatches, turns * 360 / self->period, self->blend);
}

static motif_colors paint_motif(coloring *self, const color_subject *subject) {
    return swatches_pick(&self->swatches, subject->motif);
}

static motif_colors paint_region(coloring *self, const color_subject *subject) {
    return swatches_pick(&self->swatches, subject->region);
}

static motif_colors paint_rank(coloring *self, const color_subject *subject) {
    return swatches_pick(&self->swatches, MIN(subject->nesting_depth, self->swatches.count - 1));
}

static bool has_site(const tiling *tiles, unsigned site) {
    for (size_t i = 0; i < tiles->point_count; i++) {
        if (tiles->points[i].order == site) {
            return true;
        }
    }
    return site == 1 && tiles->mirror_count > 0;
}

static bool names_sites(const json_t *settings) {
    bool named = false;
    for (unsigned site = 1; site < SITE_KINDS; site++) {
        named = named || json_object_get(settings, SITE_NAMES[site]);
    }
    return named;
}

/* With no colours of their own, sites take the palette's first ones, the highest order first. */
static void prepare_sites(coloring *self) {
    const json_t *accent = json_object_get(self->settings, "site_accent");
    bool takes_palette = !names_sites(self->settings);
    for (unsigned site = SITE_KINDS - 1; site > 0; site--) {
        const json_t *own = json_object_get(self->settings, SITE_NAMES[site]);
        if (own) {
            self->sites[site] = swatches_pair(&self->swatches, css_color_value(own), 0);
        } else if (takes_palette && has_site(&self->tiles, site) &&
                   self->reserved + 1 < self->swatches.count) {
            self->sites[site] = swatches_pick(&self->swatches, self->reserved++);
        } else {
            continue;
        }
        self->sites[site].accent = accent ? css_color_value(accent) : self->sites[site].accent;
        self->has_site_color[site] = true;
    }
}

static motif_colors paint_site(coloring *self, const color_subject *subject) {
    if (subject->site_order < SITE_KINDS && self->has_site_color[subject->site_order]) {
        return self->sites[subject->site_order];
    }
    size_t others = self->swatches.count - self->reserved;
    return swatches_pick(&self->swatches, self->reserved + subject->index % others);
}

static void prepare_position(coloring *self) {
    const json_t *center = json_object_get(self->settings, "center");
    self->gradient = json_object_get(self->settings, "angle")
                         ? gradient_new_linear(&self->tiles, field_number(self->settings, "angle"))
                         : gradient_new_radial(&self->tiles, tile_position_value(center));
}

static motif_colors paint_position(coloring *self, const color_subject *subject) {
    double share =
        gradient_at(self->gradient, subject->position) + self->jitter * draw_signed(self);
    return swatches_along(&self->swatches, share, self->blend);
}

static size_t find_nearest(const swatches *among, oklab color) {
    size_t best = 0;
    for (size_t i = 1; i < among->count; i++) {
        bool is_nearer =
            oklab_contrast(among->colors[i], color) < oklab_contrast(among->colors[best], color);
        best = is_nearer ? i : best;
    }
    return best;
}

static motif_colors paint_image(coloring *self, const color_subject *subject) {
    rgba color = image_sample(self->image, place_fold(&self->tiles, subject->position));
    if (!self->has_palette) {
        return swatches_pair(&self->swatches, color, subject->index);
    }
    return swatches_pick(&self->swatches, find_nearest(&self->swatches, oklab_from_rgba(color)));
}

static motif_colors paint_original(coloring *self, const color_subject *subject) {
    motif_colors turn = paint_cycle(self, subject);
    const art *own = subject->shape ? &subject->shape->art : NULL;
    if (!own || !own->has_own_colors) {
        return turn;
    }
    return (motif_colors){own->own_main, self->swatches.accents ? turn.accent : own->own_accent,
                          true};
}

/* clang-format off */
#define COLORS                                                                                \
    {"palette", FIELD_CUSTOM, "A palette's name, or a list of colours", .read = palette_read}, \
    {"accent", FIELD_CUSTOM, "The second colour, or one for each of the palette's",            \
     .read = css_colors_read}
#define BLEND {"blend", FIELD_BOOLEAN, "Use the colours between the palette's too", .default_json = "true"}
#define COLOR(name, summary) {name, FIELD_CUSTOM, summary, .read = css_color_read}
/* clang-format on */

static const field PLAIN_FIELDS[] = {COLORS, {0}};

static const field WALK_FIELDS[] = {
    COLORS,
    {"step", FIELD_NUMBER, "The longest step, as a share of the palette", "0.08", .max = 1},
    {0},
};

static const field LOG_PERIODIC_FIELDS[] = {
    COLORS,
    {"period", FIELD_NUMBER, "The ratio of sizes at which the colours come round again", "4",
     .min = 1.01, .max = 10000},
    BLEND,
    {0},
};

static const field ORIENTATION_FIELDS[] = {
    COLORS,
    {"period", FIELD_NUMBER, "The degrees after which the colours come round again", "360",
     .min = 1, .max = 360},
    BLEND,
    {0},
};

static const field SITE_FIELDS[] = {
    COLORS,
    COLOR("sixfold", "The colour on 6-fold rotation points"),
    COLOR("fourfold", "The colour on 4-fold rotation points"),
    COLOR("threefold", "The colour on 3-fold rotation points"),
    COLOR("twofold", "The colour on 2-fold rotation points"),
    COLOR("mirror", "The colour on mirrors"),
    COLOR("site_accent", "The second colour on all of those"),
    {0},
};

static const field POSITION_FIELDS[] = {
    COLORS,
    {"center", FIELD_CUSTOM, "Rings about [x, y], from 0 to 1 across and down",
     .read = tile_position_read},
    {"angle", FIELD_NUMBER, "Bands instead, in degrees clockwise from left to right", .min = -3600,
     .max = 3600},
    {"jitter", FIELD_NUMBER, "Random scatter, as a share of the palette", "0.1", .max = 1},
    BLEND,
    {0},
};

static const field IMAGE_FIELDS[] = {IMAGE_SOURCE_FIELDS, COLORS, {0}};

static const scheme ROWS[] = {
    {{"cycle", "The palette's colours in turn", PLAIN_FIELDS}, paint_cycle, NULL},
    {{"random", "The palette's colours at random", PLAIN_FIELDS}, paint_random, NULL},
    {{"gamut", "Random blends along the palette", PLAIN_FIELDS}, paint_gamut, NULL},
    {{"walk", "A random walk round the palette as motifs shrink", WALK_FIELDS}, paint_walk, NULL},
    {{"log-periodic", "By size, round and round the palette", LOG_PERIODIC_FIELDS},
     paint_log_periodic,
     NULL},
    {{"orientation", "By the way each motif faces", ORIENTATION_FIELDS}, paint_orientation, NULL},
    {{"motif", "A colour for each motif of the list", PLAIN_FIELDS}, paint_motif, NULL},
    {{"region", "A colour for each region", PLAIN_FIELDS}, paint_region, NULL},
    {{"rank", "By how deep motifs nest in a hollow one", PLAIN_FIELDS}, paint_rank, NULL},
    {{"site", "Picks out motifs on rotation points and mirrors", SITE_FIELDS},
     paint_site,
     prepare_sites},
    {{"position", "A gradient over the tile", POSITION_FIELDS}, paint_position, prepare_position},
    {{"image", "From a picture laid over the tile", IMAGE_FIELDS}, paint_image, NULL},
    {{"original", "Art keeps its own colours; plain shapes take the palette", PLAIN_FIELDS},
     paint_original,
     NULL},
};

const family SCHEMES = FAMILY("colour scheme", ROWS);

json_t *schemes_describe(void) {
    return family_describe(&SCHEMES);
}

static bool check_scheme(const json_t *canonical, const char *pointer, gasket_error *error) {
    if (json_object_get(canonical, "center") && json_object_get(canonical, "angle")) {
        g_autofree char *at = field_pointer(pointer, "angle");
        return error_set(error, GASKET_INVALID, "conflicting_fields", at,
                         "`center` makes rings and `angle` makes bands. Leave one out.");
    }
    return !scheme_is(canonical, "image") || image_source_check(canonical, pointer, error);
}

/* The schemes' names and the palettes'. The caller frees the list alone. */
static const char **list_names(void) {
    const char **names =
        g_renew(const char *, family_names(&SCHEMES), SCHEMES.count + PALETTES.count + 1);
    for (size_t i = 0; i < PALETTES.count; i++) {
        names[SCHEMES.count + i] = ((const choice *)family_at(&PALETTES, i))->name;
    }
    names[SCHEMES.count + PALETTES.count] = NULL;
    return names;
}

/* A palette with no `type` is taken in turn, as a bare list is. */
static json_t *read_scheme(const json_t *value, const char *pointer, gasket_error *error) {
    g_autoptr(json_t) given = json_copy((json_t *)value);
    if (json_object_get(given, "palette") && !family_type(given)) {
        json_object_set_new(given, "type", json_string("cycle"));
    }
    g_autoptr(json_t) canonical = family_read(&SCHEMES, given, NULL, pointer, error);
    return canonical && check_scheme(canonical, pointer, error) ? g_steal_pointer(&canonical)
                                                                : NULL;
}

json_t *color_read(const json_t *value, const char *pointer, gasket_error *error) {
    if (json_is_object(value) || family_find(&SCHEMES, json_string_value(value))) {
        return read_scheme(value, pointer, error);
    }
    if (family_find(&PALETTES, json_string_value(value))) {
        return json_pack("{ss so}", "type", "cycle", "palette", palette_read(value, pointer, NULL));
    }
    g_autofree const char **names = list_names();
    return field_unwrap(css_colors_read_among(value, names, pointer, error));
}

json_t *background_read(const json_t *value, const char *pointer, gasket_error *error) {
    return css_color_read(value, pointer, error);
}
