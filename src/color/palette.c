/* The table of named palettes, and the reading of a `palette` parameter. Colours are 0xRRGGBB. A
 * palette's first colour goes to the largest motif, and the first palette is the default. */
#include "color/palette.h"

static const palette PALETTE_ROWS[] = {
    {.choice = {.name = "bazaar", .summary = "Coral, saffron and sea green on midnight blue"},
     .background = 0x17233d,
     .colors = {0xe95f45, 0xf3ab3d, 0xf8ecd4, 0x86c9bb, 0x2b8c93, 0xf2a69e}},
    {.choice = {.name = "madder", .summary = "Block-print reds, turmeric and indigo on calico"},
     .background = 0xf4e9d3,
     .colors = {0x8f2a28, 0xc85a3c, 0xd9a03f, 0x6c7a4e, 0x263a5a}},
    {.choice = {.name = "shibori", .summary = "Four dips of indigo on undyed cotton"},
     .background = 0xf5f1e7,
     .colors = {0x15284d, 0x284f86, 0x5382b3, 0x93b4d3}},
    {.choice = {.name = "terrazzo", .summary = "Clay, ochre and sage chips in pale plaster"},
     .background = 0xf8f2ea,
     .colors = {0xc4613f, 0xe5a68a, 0xd4a748, 0x8ea895, 0x35544f}},
    {.choice = {.name = "arbor", .summary = "Arts and Crafts greens and rose on deep forest"},
     .background = 0x172b26,
     .colors = {0x5c8a68, 0xa9bb86, 0xefe3bf, 0xd9a650, 0xc9705b}},
    {.choice = {.name = "meadow", .summary = "Poppy, buttercup and cornflower on milk white"},
     .background = 0xfcf9ef,
     .colors = {0xdf4a38, 0xf0b62f, 0x86a84f, 0x2f6b54, 0x5685cc, 0xe394b4}},
    {.choice = {.name = "jewel", .summary = "Ruby, topaz, emerald and sapphire on black velvet"},
     .background = 0x140f1e,
     .colors = {0xc72c56, 0xe9a826, 0x17a078, 0x2d74cf, 0x8d4cc0}},
    {.choice = {.name = "sorbet", .summary = "Raspberry, peach and pistachio on vanilla"},
     .background = 0xfffaf1,
     .colors = {0xe8638a, 0xf9a283, 0xf1c65b, 0x8fcca5, 0xa79be0}},
    {.choice = {.name = "atomic", .summary = "Mid-century orange, mustard and teal on parchment"},
     .background = 0xf2e8d0,
     .colors = {0xdb5a2a, 0xe0a526, 0x8b9440, 0x1f7f80, 0x3a302b}},
    {.choice = {.name = "deco", .summary = "Gold, champagne and jade on black lacquer"},
     .background = 0x111517,
     .colors = {0xcfa14a, 0xf0e2bd, 0x7fb3a0, 0x1f7365, 0x96682f}},
    {.choice = {.name = "delft", .summary = "White and sky on cobalt"},
     .background = 0x16327e,
     .colors = {0xf8f7f1, 0xc0d5f0, 0x86abe2, 0x5280cf}},
    {.choice = {.name = "harvest", .summary = "Rust, pumpkin and wheat on dark walnut"},
     .background = 0x2a1b17,
     .colors = {0xb8452b, 0xe07b2e, 0xe9b44c, 0xf0dcae, 0x8a8c45}},
    {.choice = {.name = "lagoon", .summary = "From deep water to foam, with a fleck of coral"},
     .background = 0x07293a,
     .colors = {0x147d92, 0x2db3ae, 0x93dcca, 0xf3f1dc, 0xf58c6e}},
    {.choice = {.name = "blossom", .summary = "Cherry pinks and plum on rice paper"},
     .background = 0xfdf5f0,
     .colors = {0xe87f95, 0xf1b3b8, 0xa3b18a, 0x6b3450, 0xbf4468}},
    {.choice = {.name = "heather", .summary = "Moorland purples and moss in mist"},
     .background = 0xeeeaec,
     .colors = {0x4b3560, 0x855f99, 0xc095b8, 0xa9a06a, 0x5a6e5c}},
    {.choice = {.name = "marigold", .summary = "Festival orange, yellow and hot pink on aubergine"},
     .background = 0x3a0f35,
     .colors = {0xf58a1f, 0xfcc737, 0xfde9c6, 0xf77fa5, 0xdd2c72}},
    {.choice = {.name = "fjord", .summary = "Slate, pine and one barn red on snow"},
     .background = 0xf2f4f3,
     .colors = {0x24394a, 0x56798f, 0x9bb7c0, 0x4f7566, 0xb5473a}},
    {.choice = {.name = "canyon", .summary = "Sandstone, sienna and turquoise on sand"},
     .background = 0xf1dfc6,
     .colors = {0xb5532f, 0xd98c55, 0x4f9d9a, 0x2f5560, 0x6e3328}},
    {.choice = {.name = "citrus", .summary = "Lemon, orange and leaf on white"},
     .background = 0xfffdf6,
     .colors = {0xf5871f, 0xf4c320, 0x9cbb3c, 0x2e7045, 0xe5533d}},
    {.choice = {.name = "nursery", .summary = "Chalky pastels on dusk blue"},
     .background = 0x56688a,
     .colors = {0xf7c9c0, 0xfae6b1, 0xfdf8ef, 0xbfe0cf, 0xb5cdee}},
    {.choice = {.name = "bauhaus", .summary = "The primaries and black on poster paper"},
     .background = 0xf1eadb,
     .colors = {0xd3322a, 0xeeb211, 0x1b1b1e, 0x1f55a5}},
    {.choice = {.name = "yule", .summary = "Berry, gold and snow on fir green"},
     .background = 0x10302a,
     .colors = {0xcf3a38, 0xe0b256, 0xf8f1e2, 0x9cc3a4, 0x3f8765}},
    {.choice = {.name = "graphite", .summary = "Warm greys on paper"},
     .background = 0xf6f4ef,
     .colors = {0x232326, 0x55555a, 0x8a8886, 0xbdb9b2}},
    {.choice = {.name = "spectrum", .summary = "The whole colour wheel on charcoal"},
     .background = 0x1a1b22,
     .colors = {0xef5350, 0xf8963a, 0xf5d04a, 0x6cc266, 0x2cbcc0, 0x4b8ae8, 0x9a6ee0, 0xe668b3}},
};

const family PALETTES = FAMILY("palette", PALETTE_ROWS);

size_t palette_size(const palette *self) {
    size_t size = 0;
    while (size < PALETTE_MAX_COLORS && self->colors[size] != 0) {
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
    return css_colors_read_suggesting(value, names, pointer, error);
}

const palette *palette_find(const json_t *canonical) {
    return canonical ? family_find(&PALETTES, json_string_value(canonical)) : &PALETTE_ROWS[0];
}

size_t palette_values(const json_t *canonical, oklab colors[CSS_MAX_COLORS]) {
    const palette *named = palette_find(canonical);
    size_t count = named ? palette_size(named) : json_array_size(canonical);
    g_assert(count > 0 && count <= CSS_MAX_COLORS);
    for (size_t i = 0; i < count; i++) {
        rgba color = named ? (rgba)RGBA_HEX(named->colors[i])
                           : css_color_value(json_array_get(canonical, i));
        colors[i] = oklab_from_rgba(color);
    }
    return count;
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
    for (size_t i = 0; i < G_N_ELEMENTS(PALETTE_ROWS); i++) {
        json_array_append_new(list, describe_palette(&PALETTE_ROWS[i]));
    }
    return list;
}
