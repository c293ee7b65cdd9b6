#include "color/palette.h"

#include "color/coloring.h"
#include "color/css.h"

/* clang-format off */
static const palette ROWS[] = {
    {{"bazaar", "Coral, saffron and sea green on midnight blue", NULL},
     0x17233d, {0xe95f45, 0xf3ab3d, 0xf8ecd4, 0x86c9bb, 0x2b8c93, 0xf2a69e}},
    {{"madder", "Block-print reds, turmeric and indigo on calico", NULL},
     0xf4e9d3, {0x8f2a28, 0xc85a3c, 0xd9a03f, 0x6c7a4e, 0x263a5a}},
    {{"shibori", "Four dips of indigo on undyed cotton", NULL},
     0xf5f1e7, {0x15284d, 0x284f86, 0x5382b3, 0x93b4d3}},
    {{"terrazzo", "Clay, ochre and sage chips in pale plaster", NULL},
     0xf8f2ea, {0xc4613f, 0xe5a68a, 0xd4a748, 0x8ea895, 0x35544f}},
    {{"arbor", "Arts and Crafts greens and rose on deep forest", NULL},
     0x172b26, {0x5c8a68, 0xa9bb86, 0xefe3bf, 0xd9a650, 0xc9705b}},
    {{"meadow", "Poppy, buttercup and cornflower on milk white", NULL},
     0xfcf9ef, {0xdf4a38, 0xf0b62f, 0x86a84f, 0x2f6b54, 0x5685cc, 0xe394b4}},
    {{"jewel", "Ruby, topaz, emerald and sapphire on black velvet", NULL},
     0x140f1e, {0xc72c56, 0xe9a826, 0x17a078, 0x2d74cf, 0x8d4cc0}},
    {{"sorbet", "Raspberry, peach and pistachio on vanilla", NULL},
     0xfffaf1, {0xe8638a, 0xf9a283, 0xf1c65b, 0x8fcca5, 0xa79be0}},
    {{"atomic", "Mid-century orange, mustard and teal on parchment", NULL},
     0xf2e8d0, {0xdb5a2a, 0xe0a526, 0x8b9440, 0x1f7f80, 0x3a302b}},
    {{"deco", "Gold, champagne and jade on black lacquer", NULL},
     0x111517, {0xcfa14a, 0xf0e2bd, 0x7fb3a0, 0x1f7365, 0x96682f}},
    {{"delft", "White and sky on cobalt", NULL},
     0x16327e, {0xf8f7f1, 0xc0d5f0, 0x86abe2, 0x5280cf}},
    {{"harvest", "Rust, pumpkin and wheat on dark walnut", NULL},
     0x2a1b17, {0xb8452b, 0xe07b2e, 0xe9b44c, 0xf0dcae, 0x8a8c45}},
    {{"lagoon", "From deep water to foam, with a fleck of coral", NULL},
     0x07293a, {0x147d92, 0x2db3ae, 0x93dcca, 0xf3f1dc, 0xf58c6e}},
    {{"blossom", "Cherry pinks and plum on rice paper", NULL},
     0xfdf5f0, {0xe87f95, 0xf1b3b8, 0xa3b18a, 0x6b3450, 0xbf4468}},
    {{"heather", "Moorland purples and moss in mist", NULL},
     0xeeeaec, {0x4b3560, 0x855f99, 0xc095b8, 0xa9a06a, 0x5a6e5c}},
    {{"marigold", "Festival orange, yellow and hot pink on aubergine", NULL},
     0x3a0f35, {0xf58a1f, 0xfcc737, 0xfde9c6, 0xf77fa5, 0xdd2c72}},
    {{"fjord", "Slate, pine and one barn red on snow", NULL},
     0xf2f4f3, {0x24394a, 0x56798f, 0x9bb7c0, 0x4f7566, 0xb5473a}},
    {{"canyon", "Sandstone, sienna and turquoise on sand", NULL},
     0xf1dfc6, {0xb5532f, 0xd98c55, 0x4f9d9a, 0x2f5560, 0x6e3328}},
    {{"citrus", "Lemon, orange and leaf on white", NULL},
     0xfffdf6, {0xf5871f, 0xf4c320, 0x9cbb3c, 0x2e7045, 0xe5533d}},
    {{"nursery", "Chalky pastels on dusk blue", NULL},
     0x56688a, {0xf7c9c0, 0xfae6b1, 0xfdf8ef, 0xbfe0cf, 0xb5cdee}},
    {{"bauhaus", "The primaries and black on poster paper", NULL},
     0xf1eadb, {0xd3322a, 0xeeb211, 0x1b1b1e, 0x1f55a5}},
    {{"yule", "Berry, gold and snow on fir green", NULL},
     0x10302a, {0xcf3a38, 0xe0b256, 0xf8f1e2, 0x9cc3a4, 0x3f8765}},
    {{"graphite", "Warm greys on paper", NULL},
     0xf6f4ef, {0x232326, 0x55555a, 0x8a8886, 0xbdb9b2}},
    {{"spectrum", "The whole colour wheel on charcoal", NULL},
     0x1a1b22, {0xef5350, 0xf8963a, 0xf5d04a, 0x6cc266, 0x2cbcc0, 0x4b8ae8, 0x9a6ee0, 0xe668b3}},
};
/* clang-format on */

const family PALETTES = FAMILY("palette", ROWS);

size_t palette_size(const palette *self) {
    size_t size = 0;
    while (size < PALETTE_MAX_COLORS && self->colors[size]) {
        size++;
    }
    return size;
}

json_t *palette_read(const json_t *value, const char *pointer, gasket_error *error) {
    const palette *named = family_find(&PALETTES, json_string_value(value));
    if (named) {
        return json_string(named->choice.name);
    }
    g_autofree const char **names = family_names(&PALETTES);
    return css_colors_read_among(value, names, pointer, error);
}

static json_t *describe_palette(const palette *self) {
    json_t *colors = json_array();
    for (size_t i = 0; i < palette_size(self); i++) {
        json_array_append_new(colors, css_color_json((rgba)RGBA_HEX(self->colors[i])));
    }
    return json_pack("{ss ss so so}", "name", self->choice.name, "summary", self->choice.summary,
                     "colors", colors, "background",
                     css_color_json((rgba)RGBA_HEX(self->background)));
}

json_t *palettes_describe(void) {
    json_t *list = json_array();
    for (size_t i = 0; i < G_N_ELEMENTS(ROWS); i++) {
        json_array_append_new(list, describe_palette(&ROWS[i]));
    }
    return list;
}
