#include "render/text_out.h"

#include "base/monitor.h"
#include "base/sink.h"

enum { FLUSH_BYTES = 256 * 1024, MOST_DECIMALS = 18 };

static const double POWERS_OF_TEN[MOST_DECIMALS + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,
    1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
};

text_out text_out_start(gasket_sink sink, gasket_monitor monitor) {
    return (text_out){g_string_sized_new(FLUSH_BYTES), sink, monitor};
}

void text_out_clear(text_out *self) {
    g_string_free(self->text, TRUE);
}

bool text_out_flush(text_out *self, gasket_error *error) {
    bool written = sink_write(self->sink, self->text->str, self->text->len, error);
    g_string_truncate(self->text, 0);
    return written;
}

bool text_out_pace(text_out *self, double progress, gasket_error *error) {
    return self->text->len < FLUSH_BYTES ||
           (text_out_flush(self, error) && monitor_report(self->monitor, progress, error));
}

int decimals_for(double magnitude, int digits) {
    double least = POWERS_OF_TEN[digits - 1];
    int decimals = MAX(digits - 4, 0);
    while (decimals > 0 && fabs(magnitude) * POWERS_OF_TEN[decimals - 1] >= least) {
        decimals--;
    }
    while (decimals < MOST_DECIMALS && fabs(magnitude) * POWERS_OF_TEN[decimals] < least) {
        decimals++;
    }
    return decimals;
}

void append_number(GString *out, double value, int decimals) {
    const double most = POWERS_OF_TEN[MOST_DECIMALS];
    while (decimals > 0 && fabs(value) * POWERS_OF_TEN[decimals] > most) {
        decimals--;
    }
    uint64_t units = (uint64_t)(maths_min(fabs(value) * POWERS_OF_TEN[decimals], most) + 0.5);
    bool is_negative = value < 0 && units > 0;
    for (; decimals > 0 && units % 10 == 0; decimals--) {
        units /= 10;
    }
    char digits[MOST_DECIMALS + 8];
    char *start = digits + sizeof digits;
    for (int place = 0; place <= decimals || units > 0; place++) {
        if (place == decimals && place > 0) {
            *--start = '.';
        }
        *--start = (char)('0' + units % 10);
        units /= 10;
    }
    if (is_negative) {
        *--start = '-';
    }
    g_string_append_len(out, start, digits + sizeof digits - start);
}

void append_numbers(GString *out, const double *values, size_t count, int decimals,
                    char separator) {
    for (size_t i = 0; i < count; i++) {
        if (i > 0) {
            g_string_append_c(out, separator);
        }
        append_number(out, values[i], decimals);
    }
}

void append_point(GString *out, vec2 point, int decimals, char separator) {
    append_numbers(out, (double[]){point.x, point.y}, 2, decimals, separator);
}

void append_matrix(GString *out, transform matrix, int decimals, char separator) {
    double values[] = {matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f};
    append_numbers(out, values, G_N_ELEMENTS(values), decimals, separator);
}

void append_hex_color(GString *out, rgba color) {
    static const char HEX[] = "0123456789abcdef";
    char text[] = {'#',
                   HEX[color.r >> 4],
                   HEX[color.r & 15],
                   HEX[color.g >> 4],
                   HEX[color.g & 15],
                   HEX[color.b >> 4],
                   HEX[color.b & 15]};
    g_string_append_len(out, text, sizeof text);
}
