/* The linear-time distance transform of Meijster, Roerdink and Hesselink, in two passes.
 *
 * The first finds g, each pixel's distance to the nearest target in its own column. The second
 * works along each row, where the squared distance at x is
 *
 *     min over all columns i of (x - i)^2 + g(i)^2.
 *
 * Each column thus gives a parabola in x, and the pass builds their lower envelope from left to
 * right and then reads it off. Everything but the final square root is in whole numbers. */
#include "import/cutout/distance_transform.h"

#include <math.h>

/* The first pass: a sweep down all the columns, and then one up. */
static void transform_columns(float_image *image, const uint8_t *labels, uint8_t target) {
    size_t width = (size_t)image->width;
    size_t count = float_image_count(image);
    float beyond_any = (float)(image->width + image->height);
    float *values = image->values;
    for (size_t i = 0; i < width; i++) {
        values[i] = labels[i] == target ? 0 : beyond_any;
    }
    for (size_t i = width; i < count; i++) {
        values[i] = labels[i] == target ? 0 : values[i - width] + 1;
    }
    for (size_t i = count - width; i-- > 0;) {
        values[i] = MIN(values[i], values[i + width] + 1);
    }
}

typedef struct envelope_parabola {
    int column;  /* i */
    int minimum; /* g(i)^2 */
    int first_x; /* the first x at which this parabola is the lowest */
} envelope_parabola;

static int parabola_at(envelope_parabola p, int x) {
    return (x - p.column) * (x - p.column) + p.minimum;
}

/* The first x at which `right` is lower than `left`. */
static int first_x_below(envelope_parabola left, envelope_parabola right) {
    int numerator =
        right.column * right.column - left.column * left.column + right.minimum - left.minimum;
    return 1 + numerator / (2 * (right.column - left.column));
}

/* The second pass, on `length` values of one row. `envelope` is space for as many parabolas. */
static void transform_span(float *values, int length, envelope_parabola *envelope) {
    int count = 0;
    for (int x = 0; x < length; x++) {
        envelope_parabola next = {.column = x, .minimum = (int)values[x] * (int)values[x]};
        /* Drop the parabolas that the new one is below wherever they were the lowest. */
        while (count > 0) {
            envelope_parabola last = envelope[count - 1];
            if (parabola_at(last, last.first_x) <= parabola_at(next, last.first_x)) {
                next.first_x = first_x_below(last, next);
                break;
            }
            count--;
        }
        if (next.first_x < length) {
            envelope[count++] = next;
        }
    }
    /* The first parabola of the envelope starts at 0, so it lasts to the end of this loop. */
    for (int x = length - 1; x >= 0 && count > 0; x--) {
        values[x] = sqrtf((float)parabola_at(envelope[count - 1], x));
        if (x == envelope[count - 1].first_x) {
            count--;
        }
    }
}

/* A zero in a row is a target, and nothing beyond a target is nearer than it is. So, for speed,
 * each run of positive values is transformed on its own, with just the zero at either end of it. */
static void transform_row(float *row, int width, envelope_parabola *envelope) {
    int x = 0;
    while (x < width) {
        if (row[x] == 0) {
            x++;
            continue;
        }
        int first = MAX(x - 1, 0);
        while (x < width && row[x] > 0) {
            x++;
        }
        int end = MIN(x + 1, width);
        transform_span(row + first, end - first, envelope);
    }
}

float_image *distance_transform(const uint8_t *labels, uint8_t target, int width, int height) {
    float_image *distances = float_image_new(width, height);
    transform_columns(distances, labels, target);
    g_autofree envelope_parabola *envelope = g_new(envelope_parabola, (size_t)width);
    for (int y = 0; y < height; y++) {
        transform_row(&distances->values[float_image_index(distances, 0, y)], width, envelope);
    }
    return distances;
}

float_image *distance_transform_halve(const float_image *distances) {
    float_image *half = float_image_new(distances->width / 2, distances->height / 2);
    for (int y = 0; y < half->height; y++) {
        for (int x = 0; x < half->width; x++) {
            half->values[float_image_index(half, x, y)] =
                float_image_at(distances, 2 * x, 2 * y) / 2;
        }
    }
    return half;
}
