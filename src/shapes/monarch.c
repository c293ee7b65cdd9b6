/* A monarch butterfly. */
#include "shapes/builtin.h"

void draw_monarch(sketch *on) {
    static const fourier_series WINGS = {.cosines = {1, 0.1, -0.2, -0.1, -0.25}};
    sketch_solid(on, fourier_path(&WINGS));
}
