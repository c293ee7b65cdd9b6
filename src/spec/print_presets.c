/* The presets that are prints: what a surface designer would compose, made of the built-in art. */
#include "spec/preset_tables.h"

/* clang-format off */
const preset PRINT_PRESETS[] = {
    /* It has no background and no colours, so that it suits any drawings given as its `motif`. */
    {"toss", "A tossed half-drop print, evenly spaced. Give it your own drawings.", JSON({
        "size": "12in", "symmetry": "p1", "repeat": "half-drop", "spacing": "3mm",
        "arrange": "even", "orientation": {"type": "random", "range": 30}, "flip": true,
        "motif": [{"type": "bird", "role": "hero"},
                  {"type": "rose", "role": "hero"},
                  {"type": "lemon", "role": "hero"},
                  {"type": "sprig", "role": "secondary", "orientation": "random"},
                  {"type": "berries", "role": "secondary"},
                  {"type": "daisy", "role": "secondary", "max_size": 0.11},
                  {"type": "circle", "role": "filler", "max_size": 0.02, "color": "#e9b95c"}]})},
};
/* clang-format on */

const size_t PRINT_PRESET_COUNT = G_N_ELEMENTS(PRINT_PRESETS);
