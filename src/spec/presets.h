/* The presets: prints, and the figures of Dunham and Shier's papers. Each is an ordinary spec. */
#ifndef SPEC_PRESETS_H
#define SPEC_PRESETS_H

#include "base/field.h"

typedef struct preset {
    const char *name;
    const char *summary; /* a sentence for GET /v1/catalog */
    const char *json;    /* a spec with no `seed` and no `preset` */
} preset;

/* The presets in the catalog's order: the prints, and then the figures. */
size_t preset_count(void);
const preset *preset_at(size_t index);

/* A function that checks the `preset` field's JSON, and returns its canonical form: the preset's
 * name. */
field_reader preset_read;

/* A new object with the spec of the preset called exactly `name`, which must exist. */
json_t *preset_load(const char *name);

#endif
