/* tests/browser/svg-uploads.test.js holds these rows to Chromium's pictures. A row that lists only
 * a property's default, as that of `text-shadow` does, makes any other value a loss. */
#include "import/svg/svg_properties.h"

#include "import/svg/css/css_text.h"

#define BASELINES                                                                                \
    "auto baseline alphabetic middle central hanging mathematical ideographic text-before-edge " \
    "text-after-edge before-edge after-edge text-top text-bottom use-script no-change reset-size"
#define BLEND_MODES                                                                               \
    "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light " \
    "difference exclusion hue saturation color luminosity"
#define WIDTHS                                                                                \
    "normal ultra-condensed extra-condensed condensed semi-condensed semi-expanded expanded " \
    "extra-expanded ultra-expanded"

/* clang-format off */
static const svg_property SVG_PROPERTIES[] = {
    /* Paint */
    {"fill", VALUE_PAINT, 0, "none currentColor context-fill context-stroke", "black"},
    {"stroke", VALUE_PAINT, 0, "none currentColor context-fill context-stroke", "none"},
    {"color", VALUE_COLOR, 0, NULL, "black"},
    {"stop-color flood-color lighting-color", VALUE_COLOR, 0, "currentColor", NULL},
    {"background-color", VALUE_COLOR, IS_CSS_ONLY, "none", NULL},
    {"fill-opacity stroke-opacity", VALUE_FRACTION, 0, NULL, "1"},
    {"opacity stop-opacity flood-opacity", VALUE_FRACTION, 0, NULL, NULL},
    {"fill-rule clip-rule", VALUE_KEYWORD, 0, "nonzero evenodd", "nonzero"},
    {"paint-order", VALUE_ANY, 0, NULL, "normal"},
    {"color-interpolation", VALUE_KEYWORD, 0, "auto sRGB", "sRGB"},
    {"shape-rendering text-rendering image-rendering", VALUE_ANY, 0, NULL, "auto"},

    /* Strokes */
    {"stroke-width", VALUE_LENGTH, IS_NOT_NEGATIVE, NULL, "1"},
    {"stroke-dasharray", VALUE_LENGTHS, IS_NOT_NEGATIVE, "none", "none"},
    {"stroke-dashoffset", VALUE_LENGTH, 0, NULL, "0"},
    {"stroke-miterlimit", VALUE_FRACTION, IS_NOT_NEGATIVE, NULL, "4"},
    {"stroke-linecap", VALUE_KEYWORD, 0, "butt round square", "butt"},
    {"stroke-linejoin", VALUE_KEYWORD, 0, "miter round bevel", "miter"},
    {"vector-effect", VALUE_KEYWORD, 0, "none non-scaling-stroke", NULL},
    {"marker-start marker-mid marker-end", VALUE_URL, 0, "none", "none"},

    /* What is shown, and how it is put together */
    {"display", VALUE_ANY, 0, NULL, NULL},
    {"visibility", VALUE_KEYWORD, 0, "visible hidden collapse", "visible"},
    {"overflow", VALUE_KEYWORD, IS_READ_IN_STYLE, "visible hidden scroll auto", NULL},
    {"clip-path", VALUE_ANY, 0, NULL, NULL},
    {"mask", VALUE_URL, 0, "none", NULL},
    {"mask-type", VALUE_KEYWORD, 0, "luminance alpha", NULL},
    {"filter", VALUE_FILTER, 0, "none", NULL},
    {"color-interpolation-filters", VALUE_KEYWORD, 0, "auto sRGB linearRGB", "linearRGB"},
    {"mix-blend-mode", VALUE_KEYWORD, IS_CSS_ONLY | IS_READ_IN_STYLE, BLEND_MODES, NULL},
    {"isolation", VALUE_KEYWORD, IS_CSS_ONLY | IS_READ_IN_STYLE, "auto isolate", NULL},
    {"animation animation-name", VALUE_ANY, IS_CSS_ONLY, NULL, NULL},

    /* Geometry */
    {"x cx", VALUE_LENGTH_X, IS_GEOMETRY, NULL, NULL},
    {"y cy", VALUE_LENGTH_Y, IS_GEOMETRY, NULL, NULL},
    {"width rx", VALUE_LENGTH_X, IS_GEOMETRY | IS_NOT_NEGATIVE, NULL, NULL},
    {"height ry", VALUE_LENGTH_Y, IS_GEOMETRY | IS_NOT_NEGATIVE, NULL, NULL},
    {"r", VALUE_LENGTH, IS_GEOMETRY | IS_NOT_NEGATIVE, NULL, NULL},
    {"d", VALUE_ANY, IS_GEOMETRY, NULL, NULL},
    {"x1 x2 fx refX markerWidth", VALUE_LENGTH_X, IS_ATTRIBUTE_ONLY, NULL, NULL},
    {"y1 y2 fy refY markerHeight", VALUE_LENGTH_Y, IS_ATTRIBUTE_ONLY, NULL, NULL},
    {"fr", VALUE_LENGTH, IS_ATTRIBUTE_ONLY, NULL, NULL},
    {"offset", VALUE_FRACTION, IS_ATTRIBUTE_ONLY, NULL, NULL},
    {"transform gradientTransform patternTransform", VALUE_TRANSFORM, 0, NULL, NULL},
    {"translate rotate scale", VALUE_ANY, IS_CSS_ONLY, NULL, NULL},
    {"transform-origin", VALUE_ANY, 0, NULL, NULL},
    {"transform-box", VALUE_KEYWORD, IS_CSS_ONLY,
     "view-box fill-box content-box stroke-box border-box", NULL},
    {"gradientUnits patternUnits patternContentUnits clipPathUnits maskUnits maskContentUnits "
     "filterUnits primitiveUnits", VALUE_KEYWORD, IS_ATTRIBUTE_ONLY,
     "userSpaceOnUse objectBoundingBox", NULL},
    {"markerUnits", VALUE_KEYWORD, IS_ATTRIBUTE_ONLY, "userSpaceOnUse strokeWidth", NULL},
    {"spreadMethod", VALUE_KEYWORD, IS_ATTRIBUTE_ONLY, "pad reflect repeat", NULL},

    /* Text */
    {"font-family", VALUE_ANY, IS_FOR_TEXT, NULL, "serif"},
    {"font-size", VALUE_FONT_SIZE, IS_FOR_TEXT | IS_NOT_NEGATIVE, NULL, "16"},
    {"font-style", VALUE_KEYWORD, IS_FOR_TEXT, "normal italic oblique", "normal"},
    {"font-weight", VALUE_FRACTION, IS_FOR_TEXT, "normal bold bolder lighter", "normal"},
    {"font-stretch", VALUE_KEYWORD, IS_FOR_TEXT, WIDTHS, "normal"},
    {"font-variant", VALUE_KEYWORD, IS_FOR_TEXT, "normal small-caps", "normal"},
    {"letter-spacing word-spacing", VALUE_LENGTH, IS_FOR_TEXT, "normal", "normal"},
    {"text-anchor", VALUE_KEYWORD, IS_FOR_TEXT, "start middle end", "start"},
    {"direction", VALUE_KEYWORD, IS_FOR_TEXT, "ltr rtl", "ltr"},
    {"writing-mode", VALUE_KEYWORD, IS_FOR_TEXT,
     "horizontal-tb lr lr-tb rl rl-tb tb tb-rl vertical-rl vertical-lr", "horizontal-tb"},
    {"dominant-baseline", VALUE_KEYWORD, IS_FOR_TEXT, BASELINES, "auto"},
    {"alignment-baseline", VALUE_KEYWORD, IS_FOR_TEXT, BASELINES, NULL},
    {"baseline-shift", VALUE_LENGTH, IS_FOR_TEXT, "baseline sub super", NULL},
    {"text-decoration", VALUE_KEYWORD, IS_FOR_TEXT, "none underline overline line-through", NULL},
    {"text-transform", VALUE_KEYWORD, IS_FOR_TEXT | IS_CSS_ONLY,
     "none uppercase lowercase capitalize", "none"},
    {"white-space", VALUE_KEYWORD, IS_FOR_TEXT | IS_CSS_ONLY,
     "normal nowrap pre pre-wrap pre-line break-spaces", "normal"},
    {"font-kerning", VALUE_KEYWORD, IS_FOR_TEXT | IS_CSS_ONLY, "auto normal none", "auto"},
    {"font-variant-ligatures", VALUE_KEYWORD, IS_FOR_TEXT | IS_CSS_ONLY,
     "normal common-ligatures none no-common-ligatures", "normal"},
    {"unicode-bidi", VALUE_KEYWORD, IS_FOR_TEXT, "normal embed isolate", NULL},
    {"text-shadow text-decoration-style font-size-adjust font-feature-settings inline-size "
     "shape-inside font-variation-settings font-variant-caps font-variant-numeric "
     "font-variant-position font-variant-east-asian font-variant-alternates",
     VALUE_KEYWORD, IS_FOR_TEXT | IS_CSS_ONLY, "none normal solid auto 0", NULL},
};
/* clang-format on */

/* Those of editors, of a web page's layout, and of interaction; and some that browsers ignore. */
static const char INERT_PROPERTIES[] =
    "enable-background solid-color solid-opacity block-progression color-rendering color-profile "
    "kerning glyph-orientation-vertical glyph-orientation-horizontal text-orientation "
    "shape-padding "
    "shape-margin shape-subtract text-indent text-align text-decoration-color line-height clip "
    "font-optical-sizing buffered-rendering cursor pointer-events user-select touch-action outline "
    "will-change contain content position top right bottom left z-index float clear vertical-align "
    "box-sizing max-width max-height min-width min-height aspect-ratio object-fit overflow-x "
    "overflow-y overflow-wrap word-wrap word-break justify-content color-scheme transform-style "
    "backface-visibility forced-color-adjust print-color-adjust";
static const char *const INERT_PREFIXES[] = {
    "-",    "inkscape", "transition", "animation-", "margin",      "padding",
    "flex", "grid",     "align-",     "mso-",       "background-",
};

static GHashTable *index_properties(void) {
    GHashTable *index = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t i = 0; i < G_N_ELEMENTS(SVG_PROPERTIES); i++) {
        g_auto(GStrv) names = g_strsplit(SVG_PROPERTIES[i].names, " ", -1);
        for (char **name = names; *name; name++) {
            g_hash_table_insert(index, g_strdup(*name), (void *)&SVG_PROPERTIES[i]);
        }
    }
    return index;
}

const svg_property *svg_property_find(const char *name) {
    static GHashTable *index;
    if (g_once_init_enter(&index)) {
        g_once_init_leave(&index, index_properties());
    }
    return g_hash_table_lookup(index, name);
}

bool svg_property_is_inert(const char *name) {
    for (size_t i = 0; i < G_N_ELEMENTS(INERT_PREFIXES); i++) {
        if (g_str_has_prefix(name, INERT_PREFIXES[i])) {
            return !css_is_one_of(name, "background-image -webkit-mask -webkit-mask-image");
        }
    }
    return css_is_one_of(name, INERT_PROPERTIES);
}
