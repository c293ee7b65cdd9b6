/* librsvg trusts the media type of an embedded bitmap, and ignores its colour profile, its
 * orientation and `image-rendering`. So each is decoded as an upload would be, and put back as a
 * plain PNG wherever librsvg would have got it wrong. */
#include "import/svg/svg_images.h"

#include "drawing/bitmap.h"
#include "drawing/codec.h"
#include "import/bitmap/bitmap_file.h"
#include "import/bitmap/pixel_art.h"

#include <string.h>

typedef struct image_preparer {
    uint64_t pixel_budget; /* what the document's other bitmaps have left */
    bool has_lossy;
    GPtrArray *warnings;
} image_preparer;

/* The file in a data: URL, or NULL if the text is not one. */
static GBytes *read_data_url(const char *url) {
    const char *comma = g_str_has_prefix(url, "data:") ? strchr(url, ',') : NULL;
    GBytes *data = comma ? g_uri_unescape_bytes(comma + 1, -1, NULL, NULL) : NULL;
    if (!data || !g_strstr_len(url, comma - url, ";base64")) {
        return data;
    }
    /* Browsers need no padding at the end, but GLib does. */
    g_autoptr(GString) text =
        g_string_new_len(g_bytes_get_data(data, NULL), (gssize)g_bytes_get_size(data));
    g_bytes_unref(data);
    size_t digit_count = 0;
    for (const char *c = text->str; *c; c++) {
        digit_count += g_ascii_isspace(*c) ? 0 : 1;
    }
    g_string_append_len(text, "===", (gssize)(-digit_count % 4));
    gsize size = 0;
    guchar *bytes = g_base64_decode(text->str, &size);
    return g_bytes_new_take(bytes, size);
}

static void set_image(xmlNode *element, const char *format, GBytes *file) {
    g_autofree char *base64 = g_base64_encode(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    g_autofree char *url = g_strconcat("data:image/", format, ";base64,", base64, NULL);
    element_set(element, "href", url);
}

static bool is_pixelated(const xmlNode *element) {
    const char *rendering = element_inherited_or(element, "image-rendering", "auto");
    return g_regex_match_simple("pixelated|crisp-edges", rendering, G_REGEX_CASELESS, 0);
}

static bool has_length(const xmlNode *element, const char *name) {
    const char *length = element_attribute(element, name);
    return length && !g_str_equal(length, "auto");
}

static void replace_with_png(xmlNode *element, const decoded_bitmap *decoded) {
    /* An image with no size of its own takes its file's, which the PNG may not have. */
    if (!has_length(element, "width") && !has_length(element, "height")) {
        element_set_numbers(element, "width height",
                            (double[]){decoded->dimensions.x, decoded->dimensions.y});
    }
    g_autofree pixels *enlarged = is_pixelated(element) ? pixel_art_enlarge(decoded->image) : NULL;
    g_autoptr(GBytes) png = codec_encode(enlarged ? enlarged : decoded->image, "png");
    set_image(element, "png", png);
}

static bool prepare_image(image_preparer *self, xmlNode *element, GBytes *file,
                          gasket_error *error) {
    size_t size = 0;
    const void *bytes = g_bytes_get_data(file, &size);
    g_auto(decoded_bitmap) decoded = {0};
    if (!bitmap_file_decode(&decoded, bytes, size, self->pixel_budget, self->warnings, error)) {
        return false;
    }
    self->pixel_budget -= (uint64_t)(decoded.dimensions.x * decoded.dimensions.y);
    self->has_lossy |= decoded.is_lossy;
    const char *plain_format = codec_format(bytes, size);
    if (plain_format && !decoded.is_corrected && !is_pixelated(element)) {
        set_image(element, plain_format, file);
    } else {
        replace_with_png(element, &decoded);
    }
    return true;
}

/* librsvg reads a few more formats by itself. */
static void note_if_unreadable(xmlNode *element, const char *url) {
    if (!g_regex_match_simple("^data:image/(svg|bmp|x-icon)", url, G_REGEX_CASELESS, 0)) {
        element_note_loss(element, "href", "an embedded file that is no picture that Gasket reads");
    }
}

bool svg_images_prepare(xmlDoc *document, const gasket_limits *limits, bool *has_lossy,
                        GPtrArray *warnings, gasket_error *error) {
    image_preparer self = {.pixel_budget = limits->upload_pixels, .warnings = warnings};
    xmlNode *root = xmlDocGetRootElement(document);
    for (xmlNode *element = root; element; element = element_next(element)) {
        bool is_image = element_is_one_of(element, "image feImage");
        const char *url = is_image ? element_attribute(element, "href") : NULL;
        g_autoptr(GBytes) file = url ? read_data_url(url) : NULL;
        if (!file) {
            continue;
        }
        if (!bitmap_file_format(g_bytes_get_data(file, NULL), g_bytes_get_size(file))) {
            note_if_unreadable(element, url);
        } else if (!prepare_image(&self, element, file, error)) {
            return false;
        }
    }
    *has_lossy = self.has_lossy;
    return true;
}
