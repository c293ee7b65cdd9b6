/* A layout.json, as the baselines read it. They trust it, since Gasket has just written it. */
#ifndef BENCH_SAMPLE_H
#define BENCH_SAMPLE_H

#include "base/error.h"
#include "base/json.h"
#include "geometry/outline.h"

/* Ends the program if the file cannot be read. */
json_t *sample_load(const char *name);

double sample_number(const json_t *object, const char *key);
vec2 sample_tile(const json_t *layout);
transform sample_matrix(const json_t *placement);
outline *sample_outline(const json_t *shape);

double seconds_now(void);

#endif
