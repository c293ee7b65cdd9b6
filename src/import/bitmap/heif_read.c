/* Reading AVIF and HEIC, which are two codecs in one container, HEIF. Plug-ins of gdk-pixbuf decode
 * them, so that Gasket links to neither codec. A plug-in allocates before it tells the size, and
 * may pass over the colour profile, so those are read here.
 *
 * A file is a tree of boxes: size (4 bytes, which it counts), type (4), content. The properties of
 * its images are the boxes in meta/iprp/ipco. */
#include "drawing/codec.h"
#include "import/bitmap/color_profile.h"
#include "import/bitmap/raw_image.h"

#include <string.h>

enum { BOX_HEADER_SIZE = 8, BOX_VERSION_SIZE = 4 };

typedef struct byte_span {
    const uint8_t *bytes;
    size_t size;
} byte_span;

static byte_span span_after(byte_span span, size_t count) {
    count = MIN(count, span.size);
    return (byte_span){span.bytes + count, span.size - count};
}

/* Returns the content of the next box of this type in `boxes`, and moves `boxes` past it. The
 * content is empty if there is none. */
static byte_span next_box(byte_span *boxes, const char *type) {
    while (boxes->size >= BOX_HEADER_SIZE) {
        size_t size = read_big_endian(boxes->bytes, 4);
        bool runs_to_end = size < BOX_HEADER_SIZE || size > boxes->size;
        byte_span whole = {boxes->bytes, runs_to_end ? boxes->size : size};
        *boxes = span_after(*boxes, whole.size);
        if (memcmp(whole.bytes + 4, type, 4) == 0) {
            return span_after(whole, BOX_HEADER_SIZE);
        }
    }
    return (byte_span){boxes->bytes, 0};
}

static byte_span first_box(byte_span boxes, const char *type) {
    return next_box(&boxes, type);
}

/* The file may hold tiles and thumbnails too, so the picture is the largest of its images. */
static vec2 largest_extent(byte_span properties) {
    vec2 largest = {0, 0};
    while (properties.size >= BOX_HEADER_SIZE) {
        byte_span extent = span_after(next_box(&properties, "ispe"), BOX_VERSION_SIZE);
        if (extent.size >= 8) {
            vec2 size = {read_big_endian(extent.bytes, 4), read_big_endian(extent.bytes + 4, 4)};
            largest = size.x * size.y > largest.x * largest.y ? size : largest;
        }
    }
    return largest;
}

/* A "colr" box holds a kind (4 bytes), and then a profile; or if that is "nclx", primaries (2). */
static GBytes *read_profile(byte_span properties) {
    unsigned primaries = 0;
    while (properties.size >= BOX_HEADER_SIZE) {
        byte_span color = next_box(&properties, "colr");
        if (color.size < 6) {
            continue;
        }
        if (memcmp(color.bytes, "nclx", 4) != 0) {
            return g_bytes_new(color.bytes + 4, color.size - 4);
        }
        if (primaries == 0) {
            primaries = read_big_endian(color.bytes + 4, 2);
        }
    }
    return color_profile_for_primaries(primaries);
}

/* The plug-ins turn the picture as its properties say. EXIF data counts only if they say nothing.
 */
static int find_exif_orientation(byte_span file, byte_span properties) {
    if (first_box(properties, "irot").size > 0 || first_box(properties, "imir").size > 0) {
        return 0;
    }
    byte_span data = first_box(file, "mdat");
    const uint8_t *exif = memmem(data.bytes, data.size, "MM\0*\0\0\0\x08", 8);
    if (!exif) {
        exif = memmem(data.bytes, data.size, "II*\0\x08\0\0\0", 8);
    }
    return exif ? exif_orientation(exif, data.size - (size_t)(exif - data.bytes)) : 0;
}

static bool has_loader(const char *name) {
    g_autoptr(GSList) formats = gdk_pixbuf_get_formats();
    for (const GSList *link = formats; link; link = link->next) {
        g_autofree char *installed = gdk_pixbuf_format_get_name(link->data);
        if (g_str_equal(installed, name)) {
            return true;
        }
    }
    return false;
}

static bool heif_read(const bitmap_input *input, const char *loader, const char *package,
                      raw_image *image, gasket_error *error) {
    if (!has_loader(loader)) {
        return error_set(error, GASKET_UNREADABLE, "missing_decoder", NULL,
                         "Gasket reads %s through a plug-in that is not installed. Install the "
                         "package %s, or save the picture as PNG or JPEG.",
                         input->title, package);
    }
    byte_span file = {input->bytes, input->size};
    byte_span meta = span_after(first_box(file, "meta"), BOX_VERSION_SIZE);
    byte_span properties = first_box(first_box(meta, "iprp"), "ipco");
    if (!raw_image_set_size(image, input, largest_extent(properties), error)) {
        return false;
    }
    image->profile = read_profile(properties);
    image->orientation = find_exif_orientation(file, properties);
    image->is_lossy = true;
    image->has_more_frames = first_box(file, "moov").size > 0;
    if (!raw_image_load(image, input, loader, error)) {
        return false;
    }
    vec2 turned = {gdk_pixbuf_get_width(image->pixbuf), gdk_pixbuf_get_height(image->pixbuf)};
    return raw_image_set_size(image, input, turned, error);
}

bool avif_read(const bitmap_input *input, raw_image *image, gasket_error *error) {
    return heif_read(input, "avif", "libavif-gdk-pixbuf", image, error);
}

bool heic_read(const bitmap_input *input, raw_image *image, gasket_error *error) {
    return heif_read(input, "heif/avif", "heif-gdk-pixbuf", image, error);
}
