/* The presets that are prints: what a surface designer would compose, made of the built-in art.
 *
 * Sizes are shares of the tile's width, and not lengths, so that another `size` scales the whole
 * print. Most are upper limits only, so that the motifs can shrink to fit another `symmetry`. */
#include "spec/preset_tables.h"

/* clang-format off */

/* A tossed repeat: what every fabric here has in common, and then the given fields. */
#define TOSSED(...) \
    "{" JSON("symmetry": "p1", "repeat": "half-drop", "arrange": "even", "flip": true, \
             __VA_ARGS__) "}"

const preset PRINT_PRESETS[] = {
    /* It has no background and no colours, so that it suits any drawings given as its `motif`. Its
     * spacing is a real length, as a commission would state it. */
    {"toss", "A tossed half-drop print, evenly spaced. Give it your own drawings.", TOSSED(
        "size": "12in", "spacing": "3mm", "orientation": {"type": "random", "range": 30},
        "motif": [{"type": "bird", "role": "hero"},
                  {"type": "rose", "role": "hero"},
                  {"type": "lemon", "role": "hero"},
                  {"type": "sprig", "role": "secondary", "orientation": "random"},
                  {"type": "berries", "role": "secondary"},
                  {"type": "daisy", "role": "secondary", "max_size": 0.11},
                  {"type": "circle", "role": "filler", "max_size": 0.02, "color": "#e9b95c"}])},

    {"ditsy", "Small flowers and sprigs, tossed every way on navy.", TOSSED(
        "size": "4in", "spacing": 0.016, "orientation": "random", "background": "#22344f",
        "motif": [{"type": "rose", "role": "hero", "max_size": 0.25},
                  {"type": "daisy", "role": "hero", "max_size": 0.19},
                  {"type": "tulip", "role": "hero", "max_size": 0.28},
                  {"type": "sprig", "role": "secondary", "max_size": 0.2},
                  {"type": "berries", "role": "secondary", "max_size": 0.19},
                  {"type": "blossom", "role": "secondary", "max_size": 0.12},
                  {"type": "circle", "role": "filler", "max_size": 0.02, "color": "#fff3dc"}])},

    {"nursery", "Sleepy woodland animals among toadstools and sprigs.", TOSSED(
        "size": "12in", "spacing": 0.018, "orientation": {"type": "random", "range": 18},
        "background": "#d3e2d6",
        "motif": [{"type": "fox", "role": "hero", "max_size": 0.28},
                  {"type": "rabbit", "role": "hero", "max_size": 0.29},
                  {"type": "hedgehog", "role": "hero", "max_size": 0.24},
                  {"type": "bird", "role": "secondary", "max_size": 0.15},
                  {"type": "mushroom", "role": "secondary", "max_size": 0.115},
                  {"type": "sprig", "role": "secondary", "max_size": 0.16, "weight": 2,
                   "orientation": {"type": "random", "range": 60}},
                  {"type": "daisy", "role": "secondary", "max_size": 0.085},
                  {"type": "circle", "role": "filler", "max_size": 0.018, "color": "#fffaf0"}])},

    {"autumn", "Falling leaves, acorns and berries.", TOSSED(
        "size": "10in", "spacing": 0.014, "orientation": "random", "background": "#f7eddb",
        "motif": [{"type": "maple", "role": "hero", "max_size": 0.29, "weight": 1.5,
                   "color": ["#dc6234", "#b9412f", "#e58f35"]},
                  {"type": "oak", "role": "hero", "max_size": 0.32},
                  {"type": "ginkgo", "role": "hero", "max_size": 0.27},
                  {"type": "acorn", "role": "secondary", "max_size": 0.14},
                  {"type": "berries", "role": "secondary", "max_size": 0.17},
                  {"type": "sprig", "role": "secondary", "max_size": 0.17, "color": "#b9b06a"},
                  {"type": "circle", "role": "filler", "max_size": 0.019, "color": "#d9a05b"}])},

    {"fruit", "Lemons, strawberries and cherries, with blossom, on pink.", TOSSED(
        "size": "10in", "spacing": 0.018, "orientation": "random", "background": "#f9cfc6",
        "motif": [{"type": "lemon", "role": "hero", "max_size": 0.3},
                  {"type": "strawberry", "role": "hero", "max_size": 0.24},
                  {"type": "cherries", "role": "hero", "max_size": 0.28},
                  {"type": "blossom", "role": "secondary", "max_size": 0.13, "color": "#fffaf0"},
                  {"type": "leaf", "role": "secondary", "max_size": 0.13, "color": "#6ea372"},
                  {"type": "circle", "role": "filler", "max_size": 0.018, "color": "#fffaf0"}])},

    {"seaside", "Whales, boats, fish and shells, among bubbles.", TOSSED(
        "size": "12in", "spacing": 0.02, "orientation": {"type": "random", "range": 15},
        "background": "#eaf4f1",
        "motif": [{"type": "whale", "role": "hero", "max_size": 0.32},
                  {"type": "sailboat", "role": "hero", "max_size": 0.27},
                  {"type": "fish", "role": "secondary", "max_size": 0.16, "weight": 2,
                   "color": ["#ee8262", "#4fa3a5"]},
                  {"type": "shell", "role": "secondary", "max_size": 0.11,
                   "orientation": {"type": "random", "range": 50}},
                  {"type": "star", "role": "secondary", "max_size": 0.11, "color": "#f3bd5c",
                   "orientation": "random"},
                  {"type": "circle", "role": "filler", "max_size": 0.024, "color": "#a9d4db"}])},

    {"night-sky", "Sleeping moons and clouds among the stars.", TOSSED(
        "size": "10in", "spacing": 0.03, "orientation": {"type": "random", "range": 20},
        "background": "#1f2c4d",
        "motif": [{"type": "moon", "role": "hero", "max_size": 0.27},
                  {"type": "cloud", "role": "hero", "max_size": 0.28,
                   "orientation": {"type": "random", "range": 6}},
                  {"type": "star", "role": "secondary", "max_size": 0.11,
                   "color": ["#f5d27a", "#f3aea6"]},
                  {"type": "sparkle", "role": "secondary", "max_size": 0.12, "color": "#fff3dc",
                   "orientation": "fixed"},
                  {"type": "circle", "role": "filler", "max_size": 0.014, "color": "#8fa5cf"}])},

    {"terrazzo", "Chips of coloured stone in a pale floor.", TOSSED(
        "size": "10in", "spacing": 0.016, "orientation": "random", "background": "#f5efe6",
        "motif": [{"type": "chip", "variant": 1, "role": "hero", "max_size": 0.2},
                  {"type": "chip", "variant": 2, "role": "hero", "max_size": 0.2},
                  {"type": "chip", "variant": 3, "role": "hero", "max_size": 0.2},
                  {"type": "chip", "variant": 4, "role": "hero", "max_size": 0.2},
                  {"type": "chip", "variant": 5, "role": "hero", "max_size": 0.2},
                  {"type": "chip", "variant": 6, "role": "secondary"},
                  {"type": "chip", "variant": 7, "role": "secondary"},
                  {"type": "chip", "variant": 8, "role": "secondary"},
                  {"type": "chip", "variant": 9, "role": "secondary"},
                  {"type": "chip", "variant": 10, "role": "secondary"},
                  {"type": "chip", "variant": 12, "role": "filler", "max_size": 0.024}],
        "color": ["#d9805f", "#3d5a5e", "#e9b9a3", "#d9a441", "#8fa99b"])},

    {"confetti", "Squiggles, sprinkles and dots in party colours.", TOSSED(
        "size": "6in", "spacing": 0.026, "orientation": "random", "background": "#fffaf2",
        "motif": [{"type": "squiggle", "min_size": 0.17, "max_size": 0.23, "weight": 2},
                  {"type": "star", "min_size": 0.1, "max_size": 0.14},
                  {"type": "ring", "min_size": 0.08, "max_size": 0.11},
                  {"type": "triangle", "min_size": 0.085, "max_size": 0.12},
                  {"type": "dash", "min_size": 0.115, "max_size": 0.15},
                  {"type": "circle", "role": "filler", "min_size": 0.02, "max_size": 0.034}],
        "color": ["#2f4b7c", "#ee6a5b", "#f3b73f", "#8f86d0", "#f3a5b5", "#3aa6a0"])},

    {"invitation", "A 5 by 7 inch card: leaves and flowers keep clear of its name.", JSON({
        "size": "5in", "region": {"type": "rectangle", "aspect": 0.7143}, "edge": "cross",
        "spacing": 0.014, "arrange": "even", "orientation": "random", "flip": true,
        "background": "#fbf6ea",
        "keep_out": [{"type": "circle", "box": [0.17, 0.25, 0.66, 0.5]},
                     {"type": "text", "text": "Garden\nParty", "font": "DejaVu Serif",
                      "color": "#2f5545", "box": [0.26, 0.375, 0.48, 0.19]},
                     {"type": "text", "text": "the twelfth of June", "font": "DejaVu Serif",
                      "color": "#b5707a", "box": [0.3, 0.59, 0.4, 0.04]}],
        "motif": [{"type": "sprig", "role": "hero", "max_size": 0.3},
                  {"type": "rose", "role": "hero", "max_size": 0.25},
                  {"type": "leaf", "role": "secondary", "max_size": 0.15, "weight": 2,
                   "color": ["#5d8a6b", "#a9c2a0"]},
                  {"type": "berries", "role": "secondary", "max_size": 0.18, "color": "#d9a441"},
                  {"type": "blossom", "role": "secondary", "max_size": 0.09, "color": "#f3c1bb"},
                  {"type": "circle", "role": "filler", "max_size": 0.016, "color": "#d9b56a"}]})},

    {"mural", "A wall 3 metres wide: a garden that runs off every edge.", JSON({
        "size": "3m", "region": {"type": "rectangle", "aspect": 1.25}, "edge": "cross",
        "spacing": 0.01, "arrange": "even", "orientation": {"type": "random", "range": 35},
        "flip": true, "background": "#173a3a",
        "motif": [{"type": "rose", "role": "hero", "max_size": 0.23},
                  {"type": "tulip", "role": "hero", "max_size": 0.28},
                  {"type": "bird", "role": "hero", "max_size": 0.23},
                  {"type": "sprig", "role": "secondary", "min_size": 0.1, "weight": 2,
                   "orientation": "random"},
                  {"type": "ginkgo", "role": "secondary", "min_size": 0.08,
                   "orientation": "random"},
                  {"type": "daisy", "role": "secondary", "min_size": 0.065},
                  {"type": "blossom", "role": "filler", "min_size": 0.022, "max_size": 0.045}]})},
};
/* clang-format on */

const size_t PRINT_PRESET_COUNT = G_N_ELEMENTS(PRINT_PRESETS);
