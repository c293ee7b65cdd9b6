/* PNG. Each strip is filtered and compressed on its own, and becomes one IDAT chunk. */
#include "render/raster/png_write.h"

#include "base/sink.h"
#include "render/raster/ink_table.h"
#include "render/raster/rows.h"
#include "render/scene.h"

#include <isa-l/crc.h>
#include <string.h>

enum { TYPE_RGB = 2, TYPE_INDEXED = 3, TYPE_RGBA = 6 };
enum { FILTER_NONE = 0, FILTER_SUB = 1 };

/* A filter is chosen for a strip by trying both on this share of its rows. */
enum { ROWS_PER_TRIED_ROW = 16 };

typedef struct png_file {
    gasket_sink sink;
    size_t channels;
    const ink_table *motif_colors; /* NULL unless it is indexed */
    bool may_be_smooth;            /* it may hold gradients or photographs */
    deflate_sum sum;
} png_file;

static void append_u32(GString *out, uint32_t value) {
    uint32_t ordered = GUINT32_TO_BE(value);
    g_string_append_len(out, (const char *)&ordered, sizeof ordered);
}

/* Returns where the chunk starts, for end_chunk. */
static size_t begin_chunk(GString *out, const char *type) {
    append_u32(out, 0);
    g_string_append(out, type);
    return out->len - 8;
}

static void end_chunk(GString *out, size_t start) {
    uint32_t size = GUINT32_TO_BE((uint32_t)(out->len - start - 8));
    memcpy(out->str + start, &size, sizeof size);
    append_u32(out, crc32_gzip_refl(0, (uint8_t *)out->str + start + 4, out->len - start - 4));
}

/* Numbers of four bytes, then single bytes. */
static void append_chunk(GString *out, const char *type, const uint32_t *numbers, size_t count,
                         const uint8_t *bytes, size_t size) {
    size_t start = begin_chunk(out, type);
    for (size_t i = 0; i < count; i++) {
        append_u32(out, numbers[i]);
    }
    g_string_append_len(out, (const char *)bytes, (gssize)size);
    end_chunk(out, start);
}

static void append_palette(GString *out, const ink_table *table) {
    uint8_t colors[3 * INK_TABLE_MOST] = {0};
    uint8_t alphas[INK_TABLE_MOST];
    size_t alpha_count = 0;
    for (size_t k = 0; k < table->count; k++) {
        rgba color = table->colors[k];
        memcpy(colors + 3 * k, (uint8_t[]){color.r, color.g, color.b}, 3);
        alphas[k] = color.a;
        alpha_count = color.a < 0xff ? k + 1 : alpha_count;
    }
    append_chunk(out, "PLTE", NULL, 0, colors, 3 * table->count);
    if (alpha_count > 0) {
        append_chunk(out, "tRNS", NULL, 0, alphas, alpha_count);
    }
}

static void append_head(GString *out, png_file *file, const viewport *sheet) {
    enum { PERCEPTUAL = 0, SRGB_GAMMA = 45455, METRES = 1 };
    uint8_t type = file->motif_colors ? TYPE_INDEXED : file->channels == 3 ? TYPE_RGB : TYPE_RGBA;
    g_string_append(out, "\x89PNG\r\n\x1a\n");
    append_chunk(out, "IHDR", (uint32_t[]){(uint32_t)sheet->width, (uint32_t)sheet->height}, 2,
                 (uint8_t[]){8, type, 0, 0, 0}, 5);
    append_chunk(out, "sRGB", NULL, 0, (uint8_t[]){PERCEPTUAL}, 1);
    append_chunk(out, "gAMA", (uint32_t[]){SRGB_GAMMA}, 1, NULL, 0);
    if (sheet->dpi > 0) {
        uint32_t per_metre = (uint32_t)round(sheet->dpi / 0.0254);
        append_chunk(out, "pHYs", (uint32_t[]){per_metre, per_metre}, 2, (uint8_t[]){METRES}, 1);
    }
    if (file->motif_colors) {
        append_palette(out, file->motif_colors);
    }
    size_t start = begin_chunk(out, "IDAT");
    file->sum = deflate_begin(out);
    end_chunk(out, start);
}

static void append_tail(GString *out, const png_file *file) {
    size_t start = begin_chunk(out, "IDAT");
    deflate_end(file->sum, out);
    end_chunk(out, start);
    append_chunk(out, "IEND", NULL, 0, NULL, 0);
}

static deflate_sum compress_rows(const png_file *file, strip rows, uint8_t filter, workbench bench,
                                 GString *out) {
    size_t row_size = 1 + rows.width * file->channels;
    g_string_set_size(bench.scratch, rows.height * row_size);
    for (size_t y = 0; y < rows.height; y++) {
        const uint32_t *row = rows.pixels + y * rows.width;
        uint8_t *bytes = (uint8_t *)bench.scratch->str + y * row_size;
        bytes[0] = filter;
        if (file->motif_colors) {
            ink_table_map(file->motif_colors, row, rows.width, bytes + 1);
        } else {
            row_pack(row, rows.width, file->channels, filter == FILTER_SUB, bytes + 1);
        }
    }
    return deflate_piece(bench.deflater, bench.scratch->str, bench.scratch->len, out);
}

/* `out` is empty, and is left so. */
static uint8_t choose_filter(const png_file *file, strip rows, workbench bench, GString *out) {
    rows.height = MIN(MAX(rows.height / ROWS_PER_TRIED_ROW, 2), rows.height);
    compress_rows(file, rows, FILTER_NONE, bench, out);
    size_t unfiltered = out->len;
    compress_rows(file, rows, FILTER_SUB, bench, out);
    size_t filtered = out->len - unfiltered;
    g_string_truncate(out, 0);
    return filtered < unfiltered ? FILTER_SUB : FILTER_NONE;
}

/* Makes the chunk, with the sum of its bytes after it. */
static void encode_strip(void *context, strip rows, workbench bench, GString *out) {
    const png_file *file = context;
    uint8_t filter = file->may_be_smooth ? choose_filter(file, rows, bench, out) : FILTER_NONE;
    size_t start = begin_chunk(out, "IDAT");
    deflate_sum sum = compress_rows(file, rows, filter, bench, out);
    end_chunk(out, start);
    g_string_append_len(out, (const char *)&sum, sizeof sum);
}

static bool take_strip(void *context, size_t index G_GNUC_UNUSED, const GString *encoded,
                       gasket_error *error) {
    png_file *file = context;
    deflate_sum sum;
    size_t size = encoded->len - sizeof sum;
    memcpy(&sum, encoded->str + size, sizeof sum);
    file->sum = deflate_sum_join(file->sum, sum);
    return sink_write(file->sink, encoded->str, size, error);
}

bool png_write(const picture_task *task, gasket_error *error) {
    g_autoptr(ink_table) table = NULL;
    g_autoptr(raster) picture = raster_with_inks(task, &table, error);
    if (!picture) {
        return false;
    }
    bool is_opaque = task->scene->background.a == 0xff;
    png_file file = {task->sink,
                     table       ? 1
                     : is_opaque ? 3
                                 : 4,
                     table, .may_be_smooth = !table && task->scene->has_drawings};
    g_autoptr(GString) head = g_string_new(NULL);
    append_head(head, &file, task->viewport);
    if (!sink_write(task->sink, head->str, head->len, error) ||
        !raster_read(picture, (strip_reader){encode_strip, take_strip, &file}, error)) {
        return false;
    }
    g_autoptr(GString) tail = g_string_new(NULL);
    append_tail(tail, &file);
    return sink_write(task->sink, tail->str, tail->len, error);
}
