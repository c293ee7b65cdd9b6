#include "spec/presets.h"

/* Lets a spec be written as JSON, with no escaped quotes. */
#define JSON(...) #__VA_ARGS__

// clang-format off
const preset PRESETS[] = {
    {"circles-148", "Circles in a circle at c = 1.48, close to the limit.", JSON({
        "region": "circle", "c": 1.48, "N": 2.5, "count": 231})},
    {"p6-flowers", "Flowers with six-fold symmetry.", JSON({
        "motif": "flower", "symmetry": "p6", "c": 1.29, "N": 3})},
    {"hearts", "Hearts that point at the centre of a circle.", JSON({
        "motif": "heart", "region": "circle", "c": 1.32, "N": 6, "orientation": "radial"})},
};
// clang-format on

const size_t PRESET_COUNT = sizeof PRESETS / sizeof *PRESETS;
