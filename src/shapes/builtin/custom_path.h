/* The `path` and `polygon` shapes, whose geometry the spec itself gives: as SVG path data in `d`,
 * or as a list of `points`. A `polygon` without `points` is a regular one. */
#ifndef SHAPES_BUILTIN_CUSTOM_PATH_H
#define SHAPES_BUILTIN_CUSTOM_PATH_H

#include "shapes/shape_builder.h"

/* The values of `fill_rule`, ending with NULL. */
extern const char *const FILL_RULES[];

/* Reads a polygon's `points`. Returns a new reference to the canonical list, or NULL with an error.
 * Here and below, `pointer` is the value's JSON pointer in the spec, for errors. */
json_t *read_polygon_points(const json_t *value, const char *pointer, gasket_error *error);

/* These refuse a shape that is malformed or empty, or that SVG's two fill rules fill differently
 * when the spec names neither. For an intricate shape they leave the costly tests to the build
 * functions, which may therefore fail too. */
bool check_path(const json_t *parameters, const char *pointer, gasket_error *error);
bool check_polygon(const json_t *parameters, const char *pointer, gasket_error *error);

/* Each gives the builder's empty shape its outline and art, or sets the builder's error. */
void build_path(shape_builder *builder);
void build_polygon(shape_builder *builder);

#endif
