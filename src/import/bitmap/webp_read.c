/* Reading a WebP, with libwebp. Its "mux" takes a file apart into frames and metadata. */
#include "drawing/codec.h"
#include "import/bitmap/raw_image.h"

#include <webp/decode.h>
#include <webp/mux.h>

enum { WEBP_FORMAT_LOSSY = 1 };

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WebPMux, WebPMuxDelete)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WebPData, WebPDataClear)

/* A frame of an animation may cover only a part of the canvas. */
static bool decode_first_frame(const WebPMux *mux, raw_image *image) {
    WebPMuxFrameInfo frame = {0};
    if (WebPMuxGetFrame(mux, 1, &frame) != WEBP_MUX_OK) {
        return false;
    }
    g_auto(WebPData) data = frame.bitstream;
    WebPBitstreamFeatures features;
    if (WebPGetFeatures(data.bytes, data.size, &features) != VP8_STATUS_OK ||
        frame.x_offset + features.width > image->dimensions.x ||
        frame.y_offset + features.height > image->dimensions.y) {
        return false;
    }
    image->is_lossy = features.format == WEBP_FORMAT_LOSSY;
    image->pixbuf = gdk_pixbuf_new(GDK_COLORSPACE_RGB, true, 8, (int)image->dimensions.x,
                                   (int)image->dimensions.y);
    if (!image->pixbuf) {
        return false;
    }
    gdk_pixbuf_fill(image->pixbuf, 0);
    int stride = gdk_pixbuf_get_rowstride(image->pixbuf);
    size_t start = (size_t)frame.y_offset * (size_t)stride + 4 * (size_t)frame.x_offset;
    return WebPDecodeRGBAInto(data.bytes, data.size, gdk_pixbuf_get_pixels(image->pixbuf) + start,
                              gdk_pixbuf_get_byte_length(image->pixbuf) - start, stride) != NULL;
}

bool webp_read(const bitmap_input *input, raw_image *image, gasket_error *error) {
    g_autoptr(WebPMux) mux = WebPMuxCreate(&(WebPData){input->bytes, input->size}, false);
    int width = 0;
    int height = 0;
    if (!mux || WebPMuxGetCanvasSize(mux, &width, &height) != WEBP_MUX_OK) {
        return codec_fail(input->title, "it is cut short, or its parts are out of order", error);
    }
    if (!raw_image_set_size(image, input, (vec2){width, height}, error)) {
        return false;
    }
    WebPData chunk;
    if (WebPMuxGetChunk(mux, "ICCP", &chunk) == WEBP_MUX_OK) {
        image->profile = g_bytes_new(chunk.bytes, chunk.size);
    }
    if (WebPMuxGetChunk(mux, "EXIF", &chunk) == WEBP_MUX_OK) {
        image->orientation = exif_orientation(chunk.bytes, chunk.size);
    }
    int frame_count = 0;
    WebPMuxNumChunks(mux, WEBP_CHUNK_ANMF, &frame_count);
    image->has_more_frames = frame_count > 1;
    return decode_first_frame(mux, image) ||
           codec_fail(input->title, "its pixels cannot be decoded", error);
}
