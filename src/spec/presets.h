/* Dunham and Shier's figures, each as an ordinary spec. */
#ifndef SPEC_PRESETS_H
#define SPEC_PRESETS_H

#include <stddef.h>

typedef struct preset {
    const char *name;
    const char *summary;
    const char *json; /* a spec with no `seed` and no `preset` */
} preset;

extern const preset PRESETS[];
extern const size_t PRESET_COUNT;

#endif
