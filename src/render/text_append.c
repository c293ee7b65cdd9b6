/* Writes numbers and colours as text by hand. A vector picture may hold many millions of numbers,
 * and printf would be slower, would follow the locale, and would keep trailing zeros. */
#include "render/text_append.h"

/* 10^18 is the largest power of ten that fits in an int64_t. */
enum { MAX_DECIMALS = 18 };

static const double POWERS_OF_TEN[MAX_DECIMALS + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,
    1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
};

int decimals_for(double magnitude, int digits) {
    /* The number, shifted left by its decimal places, must be at least this. */
    double threshold = POWERS_OF_TEN[digits - 1];
    /* The search starts from what suits a coordinate of about 1,000, the width of a tile. */
    int decimals = MAX(digits - 4, 0);
    while (decimals > 0 && fabs(magnitude) * POWERS_OF_TEN[decimals - 1] >= threshold) {
        decimals--;
    }
    while (decimals < MAX_DECIMALS && fabs(magnitude) * POWERS_OF_TEN[decimals] < threshold) {
        decimals++;
    }
    return decimals;
}

void append_number(GString *out, double value, int decimals) {
    /* `units` counts the last decimal place. A large value gives up places so that it fits. */
    const double max_units = POWERS_OF_TEN[MAX_DECIMALS];
    while (decimals > 0 && fabs(value) * POWERS_OF_TEN[decimals] > max_units) {
        decimals--;
    }
    uint64_t units = (uint64_t)(maths_min(fabs(value) * POWERS_OF_TEN[decimals], max_units) + 0.5);
    bool is_negative = value < 0 && units > 0;
    while (decimals > 0 && units % 10 == 0) {
        units /= 10;
        decimals--;
    }

    /* The digits are written backwards, from the last decimal place. */
    char text[MAX_DECIMALS + 8];
    char *start = text + sizeof text;
    if (decimals > 0) {
        for (int k = 0; k < decimals; k++) {
            *--start = (char)('0' + units % 10);
            units /= 10;
        }
        *--start = '.';
    }
    do {
        *--start = (char)('0' + units % 10);
        units /= 10;
    } while (units > 0);
    if (is_negative) {
        *--start = '-';
    }
    g_string_append_len(out, start, text + sizeof text - start);
}

void append_numbers(GString *out, const double *values, size_t count, int decimals) {
    for (size_t i = 0; i < count; i++) {
        if (i > 0) {
            g_string_append_c(out, ' ');
        }
        append_number(out, values[i], decimals);
    }
}

void append_point(GString *out, vec2 point, int decimals) {
    append_numbers(out, (double[]){point.x, point.y}, 2, decimals);
}

void append_matrix(GString *out, transform matrix, int decimals) {
    double values[] = {matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f};
    append_numbers(out, values, G_N_ELEMENTS(values), decimals);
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
