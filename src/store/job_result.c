/* Encodes a job's result as a JSON object:
 *
 *     {"count":12,"fill":0.34,"cover":0.34,"dimension":1.6,"trials":41,"gasket_ratio":0.62,
 *      "restarts":0,"seconds":0.002,"tile":{"width":1000,"height":1000}}
 *
 * "dimension" is the fractal dimension, 2 / c, and "gasket_ratio" measures the space left for the
 * next motif. This is both a stored form and part of the API, so none of its names may change. */
#include "store/job_result.h"

#include "base/json_text.h"

#include <math.h>

/* JSON has no infinity and no NaN. */
static json_t *finite_or_null(double number) {
    return isfinite(number) ? json_real(number) : json_null();
}

char *job_result_encode(const job_result *self) {
    const gasket_result *layout = &self->layout;
    g_autoptr(json_t) object = json_object();
    json_object_set_new(object, "count", json_integer((json_int_t)layout->count));
    json_object_set_new(object, "fill", finite_or_null(layout->fill));
    json_object_set_new(object, "cover", finite_or_null(self->cover));
    json_object_set_new(object, "dimension", finite_or_null(layout->dimension));
    json_object_set_new(object, "trials", finite_or_null(round(layout->trials)));
    json_object_set_new(object, "gasket_ratio", finite_or_null(layout->gasket_ratio));
    json_object_set_new(object, "restarts", json_integer((json_int_t)layout->restarts));
    json_object_set_new(object, "seconds", json_real(self->seconds));
    json_t *tile = json_pack("{sf sf}", "width", self->tile_size.x, "height", self->tile_size.y);
    if (self->tile_width_mm > 0) {
        json_object_set_new(tile, "mm", json_real(self->tile_width_mm));
    }
    json_object_set_new(object, "tile", tile);
    return json_text_write(object);
}

static double read_result_number(const json_t *object, const char *name) {
    return json_number_value(json_object_get(object, name));
}

job_result job_result_decode(const char *text) {
    g_autoptr(json_t) object = json_loads(text, JSON_DECODE_INT_AS_REAL, NULL);
    const json_t *tile = json_object_get(object, "tile");
    return (job_result){
        .layout.count = (uint64_t)read_result_number(object, "count"),
        .layout.fill = read_result_number(object, "fill"),
        .layout.dimension = read_result_number(object, "dimension"),
        .layout.trials = read_result_number(object, "trials"),
        .layout.gasket_ratio = read_result_number(object, "gasket_ratio"),
        .layout.restarts = (uint64_t)read_result_number(object, "restarts"),
        .cover = read_result_number(object, "cover"),
        .seconds = read_result_number(object, "seconds"),
        .tile_size = {read_result_number(tile, "width"), read_result_number(tile, "height")},
        .tile_width_mm = read_result_number(tile, "mm"),
    };
}
