/* Errors as RFC 9457 problems, for replies and for a job's `error`. */
#ifndef JOBS_PROBLEM_H
#define JOBS_PROBLEM_H

#include "base/error.h"
#include "base/json.h"

/* The HTTP status of a class of failure. */
unsigned problem_status(gasket_failure failure);

/* A new object with `type`, `title`, `status`, `code` and `detail`, and where they apply `pointer`
 * (to what is wrong in the spec) and `suggestion` (a c and an N that would not halt). The caller
 * frees it. */
json_t *problem_json(const gasket_error *error);

#endif
