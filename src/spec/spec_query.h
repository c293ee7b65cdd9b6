/* Reads a spec from the query of a URL, such as ?motif=star&motif.points=6&seed=3. */
#ifndef SPEC_SPEC_QUERY_H
#define SPEC_SPEC_QUERY_H

#include "spec/spec.h"

/* `names` and `values` are the query's `count` pairs, already unescaped; a value may be NULL. The
 * seed defaults to 0 and not to a random one, so that a URL always gives the same picture. Returns
 * a spec that the caller frees, or NULL with an error. */
gasket_spec *spec_from_query(const char *const *names, const char *const *values, size_t count,
                             const gasket_spec_options *options, gasket_error *error);

#endif
