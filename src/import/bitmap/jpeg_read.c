/* Reading a JPEG. gdk-pixbuf decodes it, but turns CMYK into RGB by a rule of thumb that ignores
 * the profile. So libjpeg is asked for the inks themselves. */
#include "drawing/codec.h"
#include "import/bitmap/color_profile.h"
#include "import/bitmap/raw_image.h"

#include <jpeglib.h>
#include <setjmp.h>

typedef struct ink_reader {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    jmp_buf on_error;
} ink_reader;

static void leave_on_error(j_common_ptr jpeg) {
    longjmp(((ink_reader *)jpeg)->on_error, 1);
}

static void ignore_message(G_GNUC_UNUSED j_common_ptr jpeg) {
}

/* Decodes the inks over `pixbuf`, at whichever fraction of the file's size that has. */
static void convert_inks(struct jpeg_decompress_struct *jpeg, cmsHTRANSFORM conversion,
                         GdkPixbuf *pixbuf) {
    unsigned width = (unsigned)gdk_pixbuf_get_width(pixbuf);
    unsigned height = (unsigned)gdk_pixbuf_get_height(pixbuf);
    jpeg_calc_output_dimensions(jpeg);
    while (jpeg->output_width > width || jpeg->output_height > height) {
        jpeg->scale_denom *= 2;
        jpeg_calc_output_dimensions(jpeg);
    }
    jpeg_start_decompress(jpeg);
    JSAMPARRAY inks = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, 4 * width, 1);
    guchar *row = gdk_pixbuf_get_pixels(pixbuf);
    while (jpeg->output_scanline < jpeg->output_height && jpeg_read_scanlines(jpeg, inks, 1)) {
        cmsDoTransform(conversion, inks[0], row, jpeg->output_width);
        row += gdk_pixbuf_get_rowstride(pixbuf);
    }
}

/* If the file is CMYK, replaces gdk-pixbuf's guess at its colours where its profile allows. */
static void correct_inks(ink_reader *self, const bitmap_input *input, raw_image *image,
                         cmsHTRANSFORM conversion) {
    if (setjmp(self->on_error)) {
        return;
    }
    jpeg_mem_src(&self->jpeg, input->bytes, input->size);
    jpeg_read_header(&self->jpeg, true);
    if (self->jpeg.out_color_space != JCS_CMYK) {
        return;
    }
    g_clear_pointer(&image->profile, g_bytes_unref);
    image->was_cmyk = true;
    image->is_uncalibrated_ink = true;
    if (conversion) {
        convert_inks(&self->jpeg, conversion, image->pixbuf);
        image->is_uncalibrated_ink = false;
    }
}

bool jpeg_read(const bitmap_input *input, raw_image *image, gasket_error *error) {
    if (!codec_check_size(input->bytes, input->size, input->max_pixels, &image->dimensions,
                          error) ||
        !raw_image_load(image, input, "jpeg", error)) {
        return false;
    }
    image->is_lossy = true;
    /* After Adobe's example, JPEG files store 255 for no ink. */
    cmsUInt32Number rgb = gdk_pixbuf_get_has_alpha(image->pixbuf) ? TYPE_RGBA_8 : TYPE_RGB_8;
    g_auto(cmsHTRANSFORM) conversion = srgb_conversion_new(image->profile, TYPE_CMYK_8_REV, rgb);
    ink_reader reader = {0};
    reader.jpeg.err = jpeg_std_error(&reader.errors);
    reader.errors.error_exit = leave_on_error;
    reader.errors.output_message = ignore_message;
    jpeg_create_decompress(&reader.jpeg);
    correct_inks(&reader, input, image, conversion);
    jpeg_destroy_decompress(&reader.jpeg);
    return true;
}
