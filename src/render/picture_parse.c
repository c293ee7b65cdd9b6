/* Makes a gasket_picture from a format and a list of options, each a name and a value as text.
 * Parsing matches the names to the table of options, reads each value, refuses the options that do
 * not apply to the format, and makes the key under which the picture is cached. */
#include "base/json_text.h"
#include "base/names.h"
#include "base/number_text.h"
#include "color/color_field.h"
#include "color/palette.h"
#include "color/recolor_field.h"
#include "render/cmyk_profile.h"
#include "render/option_rules.h"
#include "render/option_values.h"
#include "render/printer.h"

#include <inttypes.h>

/* Part of every key, so that pictures cached by older code are not reused. Raise it when a change
 * alters the bytes of any picture. */
enum { RENDER_REVISION = 2 };

enum { MAX_ZOOM_LEVEL = 32 };

/* A zoom tile's corner, in pixels, must be a whole number that a double holds exactly. */
#define MAX_ZOOM_INDEX (INT64_C(1) << 40)

/* The trimmed text of each option, by its picture_option_id; NULL for one that was left out. */
typedef struct option_texts {
    char *by_id[PICTURE_OPTION_COUNT];
} option_texts;

static void option_texts_clear(option_texts *self) {
    for (size_t id = 0; id < PICTURE_OPTION_COUNT; id++) {
        g_free(self->by_id[id]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(option_texts, option_texts_clear)

static bool refuse_unknown_option(const char *name, gasket_error *error) {
    const char *names[PICTURE_OPTION_COUNT + 1] = {0};
    for (size_t id = 0; id < PICTURE_OPTION_COUNT; id++) {
        names[id] = PICTURE_OPTIONS[id].name;
    }
    g_autofree char *advice = name_advice(name, names);
    return error_set(error, GASKET_INVALID, "unknown_field", NULL,
                     "`%.60s` is not a picture option. %s", name, advice);
}

static bool collect_texts(option_texts *texts, const gasket_option *options, size_t count,
                          gasket_error *error) {
    for (size_t i = 0; i < count; i++) {
        const picture_option *option = picture_option_find(options[i].name);
        if (!option) {
            return refuse_unknown_option(options[i].name, error);
        }
        ptrdiff_t id = option - PICTURE_OPTIONS;
        if (texts->by_id[id]) {
            error_set(error, GASKET_INVALID, "repeated_field", NULL,
                      "`%s` is given twice. Give it once.", option->name);
            return error_set_parameter(error, option->name);
        }
        texts->by_id[id] = name_trim(options[i].value ? options[i].value : "");
    }
    return true;
}

static bool read_option(gasket_picture *self, picture_option_id id, const char *text,
                        gasket_error *error) {
    const char *name = PICTURE_OPTIONS[id].name;
    switch (id) {
    case PICTURE_OPTION_WIDTH:
        return option_read_length(name, text, self, &self->width, error);
    case PICTURE_OPTION_HEIGHT:
        return option_read_length(name, text, self, &self->height, error);
    case PICTURE_OPTION_DPI:
        return option_read_dpi(name, text, &self->dpi, error);
    case PICTURE_OPTION_TILES:
        return option_read_tiles(name, text, &self->columns, &self->rows, error);
    case PICTURE_OPTION_TILE_WIDTH:
        return option_read_length(name, text, self, &self->tile_width, error);
    case PICTURE_OPTION_SEAMLESS:
        return option_read_switch(name, text, &self->seamless, error);
    case PICTURE_OPTION_COLOR:
        return option_read_field(name, text, color_read, &self->color, error);
    case PICTURE_OPTION_PALETTE:
        return option_read_field(name, text, palette_read, &self->palette, error);
    case PICTURE_OPTION_RECOLOR:
        return option_read_field(name, text, recolor_read, &self->recolor, error);
    case PICTURE_OPTION_BACKGROUND:
        return option_read_field(name, text, background_read, &self->background, error);
    case PICTURE_OPTION_INDEXED:
        return option_read_switch(name, text, &self->indexed, error);
    case PICTURE_OPTION_INKS:
        return option_read_count(name, text, 2, PICTURE_MAX_INKS, &self->inks, error);
    case PICTURE_OPTION_SEPARATION:
        return option_read_count(name, text, 1, PICTURE_MAX_INKS, &self->separation, error);
    case PICTURE_OPTION_FLATTEN:
        return option_read_switch(name, text, &self->flatten, error);
    case PICTURE_OPTION_CUT:
        return option_read_switch(name, text, &self->cut, error);
    case PICTURE_OPTION_QUALITY:
        return option_read_quality(name, text, &self->quality, error);
    case PICTURE_OPTION_BLEED:
        return option_read_margin(name, text, self, &self->bleed, error);
    case PICTURE_OPTION_PANEL_WIDTH:
        return option_read_length(name, text, self, &self->panel_width, error);
    case PICTURE_OPTION_OVERLAP:
        return option_read_margin(name, text, self, &self->overlap, error);
    case PICTURE_OPTION_PANEL:
        return option_read_count(name, text, 1, PICTURE_MAX_PANELS, &self->panel, error);
    case PICTURE_OPTION_PROFILE:
        return option_read_name(name, text, &self->profile_name, error);
    case PICTURE_OPTION_PRINTER:
        return true; /* apply_printer has read it */
    case PICTURE_OPTION_COUNT:
        break;
    }
    g_assert_not_reached();
}

static void set_default(option_texts *texts, picture_option_id id, const char *text) {
    if (!texts->by_id[id]) {
        texts->by_id[id] = g_strdup(text);
    }
}

/* Finds the `printer`, if there is one, and lets it fill in the options that were left out. */
static bool apply_printer(gasket_picture *self, option_texts *texts, gasket_error *error) {
    const char *name = texts->by_id[PICTURE_OPTION_PRINTER];
    if (!name || self->is_zoom) {
        return true; /* a zoom tile refuses it later, by name */
    }
    self->printer = printer_find(name, error);
    if (!self->printer) {
        return false;
    }
    set_default(texts, PICTURE_OPTION_DPI, number_write(self->printer->dpi).digits);
    set_default(texts, PICTURE_OPTION_BLEED, self->printer->bleed);
    return true;
}

static bool read_options(gasket_picture *self, const option_texts *texts, gasket_error *error) {
    /* These come first, because reading a length needs them. */
    const picture_option_id first[] = {PICTURE_OPTION_DPI, PICTURE_OPTION_CUT,
                                       PICTURE_OPTION_PANEL_WIDTH};
    self->cut = self->format->is_cut;
    for (size_t i = 0; i < G_N_ELEMENTS(first); i++) {
        const char *text = texts->by_id[first[i]];
        if (text && !read_option(self, first[i], text, error)) {
            return false;
        }
    }
    for (picture_option_id id = 0; id < PICTURE_OPTION_COUNT; id++) {
        if (texts->by_id[id] && !read_option(self, id, texts->by_id[id], error)) {
            return false;
        }
    }
    return true;
}

static bool check_options_apply(const gasket_picture *self, const option_texts *texts,
                                gasket_error *error) {
    bool is_set[PICTURE_OPTION_COUNT];
    for (size_t id = 0; id < PICTURE_OPTION_COUNT; id++) {
        const picture_option *option = &PICTURE_OPTIONS[id];
        is_set[id] = texts->by_id[id] != NULL;
        if (is_set[id] && !option->argument) {
            option_read_switch(option->name, texts->by_id[id], &is_set[id], NULL);
        }
    }
    return option_rules_check(self, is_set, error);
}

static void key_append_length(GString *key, const gasket_picture *self, picture_length length) {
    /* Lengths that round to the same pixels give the same raster picture, but SVG or PDF pages of
     * different sizes, panels that are cut elsewhere, and other findings. */
    bool is_exact =
        self->format->kind == FORMAT_VECTOR || self->panel_width.pixels || self->is_preflight;
    double inches = is_exact ? length.inches : 0;
    g_string_append_printf(key, " %" PRId64 "/%s", length.pixels, number_write(inches).digits);
}

static void key_append_json(GString *key, const json_t *value) {
    g_autofree char *text = value ? json_text_write(value) : g_strdup("-");
    g_string_append_printf(key, " %s", text);
}

/* The key lists the parsed value of every option that affects the picture's bytes, so different
 * spellings of one picture share a key. The caller frees it. */
static char *make_key(const gasket_picture *self) {
    GString *key = g_string_new(NULL);
    g_string_printf(key, "%d %s %d", RENDER_REVISION, self->format->extension, self->is_preflight);
    if (self->is_zoom) {
        g_string_append_printf(key, " %u/%" PRId64 "/%" PRId64, self->zoom.z, self->zoom.x,
                               self->zoom.y);
    } else if (self->format->kind != FORMAT_GEOMETRY) {
        key_append_length(key, self, self->width);
        key_append_length(key, self, self->height);
        key_append_length(key, self, self->tile_width);
        key_append_length(key, self, self->bleed);
        key_append_length(key, self, self->panel_width);
        key_append_length(key, self, self->overlap);
        g_string_append_printf(key, " %d %d %d %s", self->is_sized_in_pixels, self->panel,
                               self->quality, self->printer ? self->printer->name : "-");
        g_string_append_printf(key, " %s %" PRId64 "x%" PRId64 " %d %d",
                               number_write(self->dpi).digits, self->columns, self->rows,
                               self->seamless, self->indexed);
    }
    g_string_append_printf(key, " %d %d %d %d", self->inks, self->separation, self->flatten,
                           self->cut);
    key_append_json(key, self->color);
    key_append_json(key, self->palette);
    key_append_json(key, self->recolor);
    key_append_json(key, self->background);
    g_string_append_printf(key, " %s", self->profile_name ? self->profile_name : "");
    return g_string_free(key, FALSE);
}

/* A new picture: a copy of `base`, which has its format and limits set, with the options added. */
static gasket_picture *parse_options(const gasket_picture *base, const gasket_option *options,
                                     size_t count, gasket_error *error) {
    g_autoptr(gasket_picture) self = g_memdup2(base, sizeof *base);
    g_auto(option_texts) texts = {0};
    self->quality = PICTURE_DEFAULT_QUALITY;
    if (!collect_texts(&texts, options, count, error)) {
        return NULL;
    }
    bool has_own_dpi = texts.by_id[PICTURE_OPTION_DPI] != NULL;
    if (!apply_printer(self, &texts, error) || !read_options(self, &texts, error)) {
        return NULL;
    }
    self->is_sized_in_pixels = !has_own_dpi && self->width.inches == 0 &&
                               self->height.inches == 0 && self->tile_width.inches == 0;
    /* A preflight is how a client learns the number of panels, so it need not name one. */
    if (self->is_preflight && self->panel_width.pixels && !self->format->has_pages) {
        self->panel = MAX(self->panel, 1);
    }
    if (!check_options_apply(self, &texts, error)) {
        return NULL;
    }
    self->key = make_key(self);
    return g_steal_pointer(&self);
}

gasket_picture *gasket_picture_parse(const char *format, const gasket_option *options, size_t count,
                                     const gasket_limits *limits, gasket_error *error) {
    gasket_picture base = {.format = picture_format_find(format, error),
                           .limits = limits ? *limits : gasket_limits_default()};
    if (!base.format) {
        return NULL;
    }
    return parse_options(&base, options, count, error);
}

gasket_picture *gasket_picture_parse_preflight(const char *format, const gasket_option *options,
                                               size_t count, const gasket_limits *limits,
                                               gasket_error *error) {
    gasket_picture base = {.format = picture_format_find(format, error),
                           .limits = limits ? *limits : gasket_limits_default(),
                           .is_preflight = true};
    if (base.format && picture_format_is_tile(base.format)) {
        return parse_options(&base, options, count, error);
    }
    if (base.format) {
        error_invalid(error, NULL, "The layout has no size to check. Name a picture's `format`.");
    }
    error_set_parameter(error, "format");
    return NULL;
}

gasket_picture *gasket_picture_parse_zoom(unsigned z, int64_t x, int64_t y,
                                          const gasket_option *options, size_t count,
                                          gasket_error *error) {
    if (z > MAX_ZOOM_LEVEL) {
        error_invalid(error, NULL, "`z` must be from 0 to %d, not %u.", MAX_ZOOM_LEVEL, z);
        return NULL;
    }
    if (MIN(x, y) < -MAX_ZOOM_INDEX || MAX(x, y) > MAX_ZOOM_INDEX) {
        error_invalid(error, NULL, "`x` and `y` must be from -2^40 to 2^40.");
        return NULL;
    }
    gasket_picture base = {.format = picture_format_find("png", error),
                           .limits = gasket_limits_default(),
                           .is_zoom = true,
                           .zoom = {.z = z, .x = x, .y = y}};
    return parse_options(&base, options, count, error);
}

bool gasket_picture_set_profile(gasket_picture *picture, const void *bytes, size_t size,
                                gasket_error *error) {
    if (!picture->profile_name) {
        return error_invalid_option(error, "profile", "is not among this picture's options.");
    }
    cmyk_profile_free(picture->profile);
    picture->profile = cmyk_profile_new(bytes, size, error);
    return picture->profile || error_set_parameter(error, "profile");
}

void gasket_picture_free(gasket_picture *picture) {
    if (!picture) {
        return;
    }
    json_decref(picture->color);
    json_decref(picture->palette);
    json_decref(picture->recolor);
    json_decref(picture->background);
    g_free(picture->profile_name);
    cmyk_profile_free(picture->profile);
    g_free(picture->key);
    g_free(picture);
}
