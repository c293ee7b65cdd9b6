/* A checked description of a pattern. */
#ifndef GASKET_SPEC_H
#define GASKET_SPEC_H

#include "gasket/common.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gasket_spec gasket_spec;

typedef struct gasket_spec_options {
    gasket_limits limits;
    /* The folder that {"type":"file"} paths start from. NULL refuses such shapes. */
    const char *file_root;
} gasket_spec_options;

gasket_spec_options gasket_spec_options_default(void);

/* Reads JSON in UTF-8 or UTF-16, and draws a seed if there is none. It is quick for any input. */
gasket_spec *gasket_spec_parse(const void *bytes, size_t size, const gasket_spec_options *options,
                               gasket_error *error);

/* The canonical form, which parses to an equal spec. The spec owns it. */
const char *gasket_spec_json(const gasket_spec *spec);

void gasket_spec_free(gasket_spec *spec);

#ifdef __cplusplus
}
#endif

#endif
