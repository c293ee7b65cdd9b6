/* The presets that reproduce the figures of Dunham and Shier's papers. c, N, the count and the fill
 * are the papers' wherever they give them, and tests/unit/presets_test.c compares them with the
 * captions. The colours are ours.
 *
 * The `type` of a `color` names a scheme: the rule by which each motif takes a colour from the
 * `palette`. Regions in a list stand side by side in rows, and `row` says in which. */
#include "spec/preset_tables.h"

/* clang-format off */

/* Four figures differ only in c and the count. */
#define CIRCLES_IN_A_CIRCLE(c, count) \
    "{\"c\": " #c ", \"N\": 2.5, \"count\": " #count ", " JSON( \
        "region": {"type": "circle", "margin": 0.04}, \
        "color": {"type": "log-periodic", "period": 32, "palette": \
                  ["#16405b", "#1f7a8c", "#62b6a8", "#f2c14e", "#f08a3c", "#d1453b", "#7a2e4d"]}, \
        "background": "#fbf6ea"})

const preset FIGURE_PRESETS[] = {
    {"yin-yangs", "200 yin-yangs fill 89% of a circle.", JSON({
        "motif": "yin-yang", "region": {"type": "circle", "margin": 0.04},
        "c": 1.46, "N": 2, "count": 200,
        "orientation": "random", "background": "#b5302a"})},

    {"circles-148", "231 circles at c = 1.48, close to the limit, fill 89.74% of a circle.",
     CIRCLES_IN_A_CIRCLE(1.48, 231)},
    {"circles-140", "299 circles at c = 1.40 fill 86.47% of a circle.",
     CIRCLES_IN_A_CIRCLE(1.40, 299)},
    {"circles-132", "401 circles at c = 1.32 fill 81.62% of a circle.",
     CIRCLES_IN_A_CIRCLE(1.32, 401)},
    {"circles-124", "556 circles at c = 1.24 fill 74.04% of a circle.",
     CIRCLES_IN_A_CIRCLE(1.24, 556)},

    {"eyes", "Hollow eyes hold smaller eyes, and an empty one has a blue iris.", JSON({
        "motif": "eye", "c": 1.2, "N": 3, "count": 150,
        "color": {"type": "rank", "palette": ["#f2c078", "#e8825a", "#c8455a", "#8a3a78"],
                  "accent": "#2f7fd6"},
        "background": "#000000"})},

    {"rhombi", "Rhombi in three orientations suggest cubes, or a village of tiled roofs.", JSON({
        "motif": "rhombus", "c": 1.52, "N": 8, "count": 750,
        "orientation": {"type": "cycle", "angles": [90, 210, 330]},
        "color": ["#cf5b36", "#faf0dc", "#d9b382"], "background": "#27435c"})},

    {"peppers", "Hot peppers from green to red, turned at random, in a seamless tile.", JSON({
        "motif": "pepper", "symmetry": "p1", "c": 1.26, "N": 3, "count": 1200,
        "orientation": "random",
        "color": {"type": "gamut",
                  "palette": ["#5c9e31", "#a9c23a", "#f7c928", "#f58a1f", "#e23a1e", "#c01622"]},
        "background": "#1c1512"})},

    {"digits", "The digits 0 to 9 in turn, each with its own colour.", JSON({
        "motif": [{"type": "text", "text": "0"}, {"type": "text", "text": "1"},
                  {"type": "text", "text": "2"}, {"type": "text", "text": "3"},
                  {"type": "text", "text": "4"}, {"type": "text", "text": "5"},
                  {"type": "text", "text": "6"}, {"type": "text", "text": "7"},
                  {"type": "text", "text": "8"}, {"type": "text", "text": "9"}],
        "c": 1.19, "N": 2, "count": 600,
        "color": {"type": "motif",
                  "palette": ["#e4572e", "#17697a", "#f2ae30", "#27335c", "#6aa56e",
                              "#b83b5e", "#4aa3c4", "#8a5a9e", "#ef8a7a", "#8c6a3f"]},
        "background": "#fbf6ea"})},

    {"math", "The word MATH as one motif, coloured by the logarithm of its size.", JSON({
        "motif": {"type": "text", "text": "MATH"}, "c": 1.126, "N": 2, "count": 400,
        "color": {"type": "log-periodic", "period": 4,
                  "palette": ["#ffd166", "#f78c6b", "#ef6f9c", "#9d8df1", "#4cc9f0", "#7ae0b0"]},
        "background": "#141b33"})},

    {"art", "The word ART as one motif, coloured by the logarithm of its size.", JSON({
        "motif": {"type": "text", "text": "ART"}, "c": 1.15, "N": 3, "count": 400,
        "color": {"type": "log-periodic", "period": 4,
                  "palette": ["#d7263d", "#f46036", "#eaa221", "#1b998b", "#1d4e89", "#6a2c70"]},
        "background": "#fbf6ea"})},

    {"letters", "A word as the region, filled with circles; each letter has a colour walk.", JSON({
        "region": [{"type": "text", "text": "G", "margin": 0.06},
                   {"type": "text", "text": "A"}, {"type": "text", "text": "S"},
                   {"type": "text", "text": "K", "row": 2},
                   {"type": "text", "text": "E", "row": 2},
                   {"type": "text", "text": "T", "row": 2}],
        "c": 1.36, "N": 10, "count": 800,
        "color": {"type": "walk", "step": 0.03,
                  "palette": ["#ff6b6b", "#ffa94d", "#ffe066", "#69db9c", "#4dc4f7", "#b197fc"]},
        "background": "#141b33"})},

    {"yin-yang-words", "YIN and YANG: 15 yin-yangs in each letter, then gold circles.", JSON({
        "motif": {"type": "circle", "decoration": {"type": "yin-yang", "scale": 0.94},
                  "decorate_first": 15},
        "region": [{"type": "text", "text": "Y", "N": 7, "margin": 0.06},
                   {"type": "text", "text": "I", "N": 10}, {"type": "text", "text": "N", "N": 6},
                   {"type": "text", "text": "Y", "N": 7, "row": 2},
                   {"type": "text", "text": "A", "N": 8, "row": 2},
                   {"type": "text", "text": "N", "N": 6, "row": 2},
                   {"type": "text", "text": "G", "N": 9, "row": 2}],
        "c": 1.32, "count": 500, "orientation": "random",
        "color": "#e9b949", "background": "#7d1a1f"})},

    {"monarchs", "150 monarch butterflies fill 72% of a rectangle.", JSON({
        "motif": "monarch", "region": {"type": "rectangle", "aspect": 1.5, "margin": 0.02},
        "c": 1.26, "N": 1.5, "count": 150, "background": "#bfe0ee"})},

    {"p6-circles", "Yellow, orange and red circles mark the 6-, 3- and 2-fold points of p6.", JSON({
        "symmetry": "p6", "c": 1.33, "N": 5, "count": 300,
        "color": {"type": "site", "sixfold": "#ffd23f", "threefold": "#f98a2b",
                  "twofold": "#e0362c",
                  "palette": ["#2a7f9e", "#7cc6c0", "#e6f1ea", "#3d5aa8", "#4fa88f"]},
        "background": "#10213a"})},

    {"p6-flowers", "Flowers with p6 symmetry; magenta ones sit on the 6-fold points.", JSON({
        "motif": "flower", "symmetry": "p6", "c": 1.29, "N": 3, "count": 250,
        "color": {"type": "site", "sixfold": "#d6248c", "site_accent": "#ffd83d",
                  "palette": ["#4f74d9", "#f2a52e", "#f0715a", "#fbe9dd", "#35a9a0", "#9466cf"],
                  "accent": "#ffe9a0"},
        "background": "#111d33"})},

    {"hearts", "Hearts that point at the centre of a circle.", JSON({
        "motif": "heart", "region": {"type": "circle", "margin": 0.04},
        "c": 1.32, "N": 6, "count": 900, "orientation": "radial",
        "color": {"type": "gamut", "palette": ["#8c1236", "#d7263d", "#f2607a", "#f9a8b4"]},
        "background": "#fff5ee"})},

    {"spiral-squares", "Squares with radial diagonals, whose edges trace spirals.", JSON({
        "motif": "square", "region": {"type": "circle", "margin": 0.04},
        "c": 1.5, "N": 12, "count": 700,
        "orientation": {"type": "radial", "angle": 45},
        "color": {"type": "position", "center": [0.5, 0.5], "jitter": 0.12,
                  "palette": ["#fff1b8", "#ffc145", "#f2643d", "#b8327a", "#5a3fa0", "#3c55b0"]},
        "background": "#120f26"})},

    {"flow-squares", "Coloured squares, turned by a smooth field.", JSON({
        "motif": "square", "c": 1.5, "N": 40, "count": 1500,
        "orientation": {"type": "flow", "waves": [{"x": 1, "y": 0, "amplitude": 26, "phase": 20},
                                                  {"x": 0, "y": 1, "amplitude": 22, "phase": 70}]},
        "color": {"type": "gamut",
                  "palette": ["#1d4e89", "#00a6a6", "#bfe3c0", "#f7d060", "#f08a4b", "#d1495b"]},
        "background": "#141b2b"})},

    {"flow-rhombs", "White rhombi follow a field that repeats with the tile.", JSON({
        "motif": {"type": "rhombus", "angle": 40}, "symmetry": "p1",
        "c": 1.55, "N": 120, "count": 1000,
        "orientation": {"type": "flow", "angle": 70,
                        "waves": [{"x": 1, "y": 0, "amplitude": 38, "phase": 0},
                                  {"x": 1, "y": 1, "amplitude": 16, "phase": 60},
                                  {"x": 0, "y": 1, "amplitude": 14, "phase": 200}]},
        "color": "#ffffff", "background": "#14336b"})},

    {"arrows", "Arrows turned at random, and coloured by their direction.", JSON({
        "motif": "arrow", "c": 1.22, "N": 4, "count": 1500, "orientation": "random",
        "color": {"type": "orientation",
                  "palette": ["#e63946", "#f4a13d", "#8ab547", "#1fa5a0", "#2f63b5", "#9b4aa8"]},
        "background": "#fbf6ea"})},

    {"circles", "5,000 circles in random colours.", JSON({
        "c": 1.3, "N": 2, "count": 5000,
        "color": {"type": "random",
                  "palette": ["#ef476f", "#f78c3b", "#ffd166", "#83d483", "#06b6a0", "#2d9bd6",
                              "#7b6fd6", "#f7f0e0"]},
        "background": "#13162b"})},

    {"squares", "5,000 squares fill 83% of a square.", JSON({
        "motif": "square", "c": 1.2334, "N": 3, "count": 5000,
        "color": {"type": "random",
                  "palette": ["#1f3a5f", "#3d7ea6", "#8fbfc7", "#e9b44c", "#c8553d"]},
        "background": "#fbf6ea"})},

    {"rectangles", "5,000 rectangles, black and flat or grey and upright, fill 83%.", JSON({
        "motif": {"type": "rectangle", "aspect": 2.5}, "c": 1.2334, "N": 3, "count": 5000,
        "orientation": {"type": "cycle", "angles": [0, 90]},
        "color": ["#1b1b1f", "#9a9ca3"], "background": "#ffffff"})},

    {"triangles", "Sierpinski exploded: 2,500 triangles, up and down in turn, fill 88%.", JSON({
        "motif": "triangle", "c": 1.4214, "N": 17, "count": 2500,
        "orientation": {"type": "cycle", "angles": [0, 180]},
        "color": ["#1b1b1f", "#9a9ca3"], "background": "#ffffff"})},

    {"ells", "A motif that is not convex: Ls, turned a quarter at a time.", JSON({
        "motif": "ell", "c": 1.28, "N": 5, "count": 2000,
        "orientation": {"type": "cycle", "angles": [0, 90, 180, 270]},
        "color": ["#d9482b", "#1d3f72", "#f2b632", "#2f8f83"], "background": "#f7f0e0"})},

    {"arrows-in-circles", "Arrows inscribed in circles, in three colours, turned at random.", JSON({
        "motif": {"type": "circle", "decoration": {"type": "arrow", "scale": 0.82}},
        "c": 1.34, "N": 4, "count": 1200, "orientation": "random",
        "color": {"type": "random", "palette": ["#e4472f", "#1d5fa8", "#f2ae1c"],
                  "accent": "#fffaf0"},
        "background": "#171a26"})},

    {"digits-in-squares", "The digits 1 to 9 in squares, with a colour walk.", JSON({
        "motif": [{"type": "square", "decoration": {"type": "text", "text": "1"}},
                  {"type": "square", "decoration": {"type": "text", "text": "2"}},
                  {"type": "square", "decoration": {"type": "text", "text": "3"}},
                  {"type": "square", "decoration": {"type": "text", "text": "4"}},
                  {"type": "square", "decoration": {"type": "text", "text": "5"}},
                  {"type": "square", "decoration": {"type": "text", "text": "6"}},
                  {"type": "square", "decoration": {"type": "text", "text": "7"}},
                  {"type": "square", "decoration": {"type": "text", "text": "8"}},
                  {"type": "square", "decoration": {"type": "text", "text": "9"}}],
        "c": 1.36, "N": 6, "count": 1000,
        "color": {"type": "walk", "step": 0.1, "accent": "#1a1c2e",
                  "palette": ["#ffd166", "#8fdcae", "#5cc0ee", "#c3a6f5", "#ff8a70"]},
        "background": "#1a1c2e"})},

    {"devils-checkerboard", "Black and white squares in turn; the gasket is red.", JSON({
        "motif": "square", "c": 1.26, "N": 3, "count": 1200,
        "color": ["#000000", "#ffffff"], "background": "#d3191f"})},
};
/* clang-format on */

const size_t FIGURE_PRESET_COUNT = G_N_ELEMENTS(FIGURE_PRESETS);
