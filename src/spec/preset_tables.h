/* The two tables of presets, for presets.c and the files that hold them. */
#ifndef SPEC_PRESET_TABLES_H
#define SPEC_PRESET_TABLES_H

#include "spec/presets.h"

/* Turns its argument into a string, so that a spec can be written with no escaped quotes. */
#define JSON(...) #__VA_ARGS__

extern const preset PRINT_PRESETS[];
extern const size_t PRINT_PRESET_COUNT;

extern const preset FIGURE_PRESETS[];
extern const size_t FIGURE_PRESET_COUNT;

#endif
