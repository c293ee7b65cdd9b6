/* Text on its way to a sink, with numbers written quickly and the same in every locale. */
#ifndef RENDER_TEXT_OUT_H
#define RENDER_TEXT_OUT_H

#include "base/error.h"
#include "base/rgba.h"
#include "geometry/plane.h"

/* Append to `text`, and call text_out_pace now and then. */
typedef struct text_out {
    GString *text;
    gasket_sink sink;
    gasket_monitor monitor;
} text_out;

text_out text_out_start(gasket_sink sink, gasket_monitor monitor);
void text_out_clear(text_out *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(text_out, text_out_clear)

/* Once enough text has gathered, passes it on and reports progress. */
bool text_out_pace(text_out *self, double progress, gasket_error *error);
bool text_out_flush(text_out *self, gasket_error *error);

/* Rounded to `decimals` places, from 0 to 18, with no exponent and no trailing zeros. */
void append_number(GString *out, double value, int decimals);

/* How many places keep `digits` significant digits of a number as large as `magnitude`. */
int decimals_for(double magnitude, int digits);

/* Numbers with `separator` between them. */
void append_numbers(GString *out, const double *values, size_t count, int decimals, char separator);
void append_point(GString *out, vec2 point, int decimals, char separator);
void append_matrix(GString *out, transform matrix, int decimals, char separator);

/* "#e4572e", whatever the alpha. */
void append_hex_color(GString *out, rgba color);

#endif
