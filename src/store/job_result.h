/* The numbers that describe a job that has succeeded, and their stored form. That form is the very
 * JSON that the API gives as the job's `result`, so replies copy it without reading it. */
#ifndef STORE_JOB_RESULT_H
#define STORE_JOB_RESULT_H

#include "gasket/layout.h"
#include "geometry/plane.h"

typedef struct job_result {
    gasket_result layout; /* the count of motifs, the fill and so on */
    double cover;         /* the fill without the gap */
    double seconds;       /* that placing took */
    vec2 tile_size;       /* in the layout's coordinates */
    double tile_width_mm; /* the spec's `size`, or 0 */
} job_result;

/* The caller frees the text. */
char *job_result_encode(const job_result *self);

/* A number that the text lacks, or has as null, reads as 0. */
job_result job_result_decode(const char *text);

#endif
