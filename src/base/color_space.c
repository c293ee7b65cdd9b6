/* Most spaces reach sRGB by way of linear light:
 *
 *     sRGB <--transfer function--> linear RGB <--matrix--> another gamut's linear RGB, or CIE XYZ
 *                                             <--matrix--> LMS <--cube root, matrix--> Oklab
 *
 * LMS is the response of the eye's three kinds of cone. Oklab's matrices are Björn Ottosson's, and
 * the others follow from the primaries and white points that CSS Color 4 gives. */
#include "base/color_space.h"

#include "base/maths.h"

#include <string.h>

static const color_triple LINEAR_RGB_TO_LMS[3] = {{0.4122214708, 0.5363325363, 0.0514459929},
                                                  {0.2119034982, 0.6806995451, 0.1073969566},
                                                  {0.0883024619, 0.2817188376, 0.6299787005}};
static const color_triple LMS_TO_LAB[3] = {{0.2104542553, 0.7936177850, -0.0040720468},
                                           {1.9779984951, -2.4285922050, 0.4505937099},
                                           {0.0259040371, 0.7827717662, -0.8086757660}};
static const color_triple LAB_TO_LMS[3] = {{1, 0.3963377774, 0.2158037573},
                                           {1, -0.1055613458, -0.0638541728},
                                           {1, -0.0894841775, -1.2914855480}};
static const color_triple LMS_TO_LINEAR_RGB[3] = {{4.0767416621, -3.3077115913, 0.2309699292},
                                                  {-1.2684380046, 2.6097574011, -0.3413193965},
                                                  {-0.0041960863, -0.7034186147, 1.7076147010}};

/* clang-format off */
static const color_triple P3_TO_RGB[3] = {
    {1.2249402, -0.2249402, 0}, {-0.0420570, 1.0420570, 0}, {-0.0196376, -0.0786360, 1.0982736}};
static const color_triple A98_TO_RGB[3] = {
    {1.3983557, -0.3983557, 0}, {0, 1, 0}, {0, -0.0429290, 1.0429290}};
static const color_triple REC2020_TO_RGB[3] = {
    {1.6604910, -0.5876411, -0.0728499}, {-0.1245505, 1.1328999, -0.0083494},
    {-0.0181508, -0.1005789, 1.1187297}};
static const color_triple PROPHOTO_TO_RGB[3] = {
    {2.0343808, -0.7276358, -0.3067451}, {-0.2288257, 1.2317425, -0.0029168},
    {-0.0085588, -0.1532667, 1.1618255}};
static const color_triple XYZ_D65_TO_RGB[3] = {
    {3.2409699, -1.5373832, -0.4986108}, {-0.9692436, 1.8759675, 0.0415551},
    {0.0556301, -0.2039770, 1.0569715}};
static const color_triple XYZ_D50_TO_RGB[3] = {
    {3.1341359, -1.6173860, -0.4906622}, {-0.9787955, 1.9162544, 0.0334429},
    {0.0719554, -0.2289768, 1.4053860}};
static const color_triple RGB_TO_XYZ_D50[3] = {
    {0.4360657, 0.3851515, 0.1430784}, {0.2224932, 0.7168870, 0.0606198},
    {0.0139239, 0.0970813, 0.7140994}};
/* clang-format on */
static const color_triple D50_WHITE = {0.9642957, 1, 0.8251046};

/* CIE Lab's cube root gives way to a straight line below this. */
#define CIELAB_KNEE (6.0 / 29)

double triple_dot(color_triple p, color_triple q) {
    return p.x * q.x + p.y * q.y + p.z * q.z;
}

color_triple triple_map(double (*function)(double), color_triple p) {
    return (color_triple){function(p.x), function(p.y), function(p.z)};
}

static color_triple multiply(const color_triple rows[3], color_triple p) {
    return (color_triple){triple_dot(rows[0], p), triple_dot(rows[1], p), triple_dot(rows[2], p)};
}

uint8_t channel_to_byte(double channel) {
    return (uint8_t)floor(maths_clamp(channel, 0, 1) * 255 + 0.5);
}

static double signed_power(double x, double exponent) {
    return x == 0 ? 0 : copysign(maths_pow(fabs(x), exponent), x);
}

static double cube(double x) {
    return x * x * x;
}

static double cube_root(double x) {
    return signed_power(x, 1.0 / 3);
}

double srgb_to_linear(double channel) {
    return channel <= 0.04045 ? channel / 12.92 : maths_pow((channel + 0.055) / 1.055, 2.4);
}

double linear_to_srgb(double linear) {
    return linear <= 0.0031308 ? linear * 12.92 : 1.055 * maths_pow(linear, 1 / 2.4) - 0.055;
}

color_triple oklab_triple_from_linear(color_triple linear) {
    return multiply(LMS_TO_LAB, triple_map(cube_root, multiply(LINEAR_RGB_TO_LMS, linear)));
}

color_triple oklab_triple_to_linear(color_triple lab) {
    return multiply(LMS_TO_LINEAR_RGB, triple_map(cube, multiply(LAB_TO_LMS, lab)));
}

static color_triple unchanged(color_triple color) {
    return color;
}

static color_triple from_linear(color_triple color) {
    return triple_map(linear_to_srgb, color);
}

static color_triple to_linear(color_triple color) {
    return triple_map(srgb_to_linear, color);
}

static color_triple from_p3(color_triple color) {
    return from_linear(multiply(P3_TO_RGB, to_linear(color)));
}

static double a98_to_linear(double channel) {
    return signed_power(channel, 563.0 / 256);
}

static color_triple from_a98(color_triple color) {
    return from_linear(multiply(A98_TO_RGB, triple_map(a98_to_linear, color)));
}

static double rec2020_to_linear(double channel) {
    return channel < 0.081243 ? channel / 4.5 : maths_pow((channel + 0.0993) / 1.0993, 1 / 0.45);
}

static color_triple from_rec2020(color_triple color) {
    return from_linear(multiply(REC2020_TO_RGB, triple_map(rec2020_to_linear, color)));
}

static double prophoto_to_linear(double channel) {
    return channel <= 1.0 / 32 ? channel / 16 : maths_pow(channel, 1.8);
}

static color_triple from_prophoto(color_triple color) {
    return from_linear(multiply(PROPHOTO_TO_RGB, triple_map(prophoto_to_linear, color)));
}

static color_triple from_xyz_d65(color_triple color) {
    return from_linear(multiply(XYZ_D65_TO_RGB, color));
}

static color_triple from_xyz_d50(color_triple color) {
    return from_linear(multiply(XYZ_D50_TO_RGB, color));
}

static double cielab_expand(double f) {
    return f > CIELAB_KNEE ? cube(f) : 3 * CIELAB_KNEE * CIELAB_KNEE * (f - 4.0 / 29);
}

static double cielab_compress(double t) {
    return t > cube(CIELAB_KNEE) ? cube_root(t) : t / (3 * CIELAB_KNEE * CIELAB_KNEE) + 4.0 / 29;
}

static color_triple from_cielab(color_triple lab) {
    double y = (lab.x + 16) / 116;
    color_triple t = triple_map(cielab_expand, (color_triple){y + lab.y / 500, y, y - lab.z / 200});
    return from_xyz_d50((color_triple){t.x * D50_WHITE.x, t.y, t.z * D50_WHITE.z});
}

static color_triple to_cielab(color_triple color) {
    color_triple xyz = multiply(RGB_TO_XYZ_D50, to_linear(color));
    color_triple relative = {xyz.x / D50_WHITE.x, xyz.y, xyz.z / D50_WHITE.z};
    color_triple f = triple_map(cielab_compress, relative);
    return (color_triple){116 * f.y - 16, 500 * (f.x - f.y), 200 * (f.y - f.z)};
}

static color_triple from_oklab(color_triple lab) {
    return from_linear(oklab_triple_to_linear(lab));
}

static color_triple to_oklab(color_triple color) {
    return oklab_triple_from_linear(to_linear(color));
}

color_triple triple_from_polar(color_triple lch) {
    double sine = 0;
    double cosine = 0;
    maths_sincos_turns(lch.z, &sine, &cosine);
    return (color_triple){lch.x, lch.y * cosine, lch.y * sine};
}

static color_triple to_polar(color_triple lab) {
    double turns = maths_atan2(lab.z, lab.y) / MATHS_TAU;
    return (color_triple){lab.x, sqrt(lab.y * lab.y + lab.z * lab.z), turns - floor(turns)};
}

static color_triple from_lch(color_triple color) {
    return from_cielab(triple_from_polar(color));
}

static color_triple to_lch(color_triple color) {
    return to_polar(to_cielab(color));
}

static color_triple from_oklch(color_triple color) {
    return from_oklab(triple_from_polar(color));
}

static color_triple to_oklch(color_triple color) {
    return to_polar(to_oklab(color));
}

/* The colour of this hue whose lowest channel is `min` and whose highest is `max`. Red, green and
 * blue lie a third of a turn apart. A channel is at its highest within a sixth of a turn of its own
 * hue, and falls linearly to its lowest at a third of a turn. */
static color_triple from_hue(double turns, double min, double max) {
    double channels[3];
    for (int i = 0; i < 3; i++) {
        double distance = fabs(turns - i / 3.0);
        double strength = maths_clamp(2 - 6 * maths_min(distance, 1 - distance), 0, 1);
        channels[i] = min + (max - min) * strength;
    }
    return (color_triple){channels[0], channels[1], channels[2]};
}

static color_triple from_hsl(color_triple hsl) {
    double lightness = hsl.z / 100;
    double half_chroma = hsl.y / 100 * maths_min(lightness, 1 - lightness);
    return from_hue(hsl.x, lightness - half_chroma, lightness + half_chroma);
}

/* If whiteness and blackness add up to over 100%, they are scaled down to it. */
static color_triple from_hwb(color_triple hwb) {
    double total = maths_max(hwb.y + hwb.z, 100);
    return from_hue(hwb.x, hwb.y / total, 1 - hwb.z / total);
}

static color_triple to_hwb(color_triple c) {
    double min = maths_min(c.x, maths_min(c.y, c.z));
    double max = maths_max(c.x, maths_max(c.y, c.z));
    double chroma = maths_max(max - min, 1e-12);
    double sixths = 4 + (c.x - c.y) / chroma;
    if (max == c.x) {
        sixths = (c.y - c.z) / chroma;
    } else if (max == c.y) {
        sixths = 2 + (c.z - c.x) / chroma;
    }
    return (color_triple){sixths / 6 - floor(sixths / 6), 100 * min, 100 - 100 * max};
}

static color_triple to_hsl(color_triple color) {
    color_triple hwb = to_hwb(color);
    double lightness = (hwb.y + 100 - hwb.z) / 2;
    double limit = maths_min(lightness, 100 - lightness);
    return (color_triple){hwb.x, limit > 0 ? 100 * (lightness - hwb.y) / limit : 0, lightness};
}

static const color_space COLOR_SPACES[] = {
    {"srgb", -1, unchanged, unchanged},  {"srgb-linear", -1, from_linear, to_linear},
    {"hsl", 0, from_hsl, to_hsl},        {"hwb", 0, from_hwb, to_hwb},
    {"lab", -1, from_cielab, to_cielab}, {"lch", 2, from_lch, to_lch},
    {"oklab", -1, from_oklab, to_oklab}, {"oklch", 2, from_oklch, to_oklch},
    {"display-p3", -1, from_p3, NULL},   {"a98-rgb", -1, from_a98, NULL},
    {"rec2020", -1, from_rec2020, NULL}, {"prophoto-rgb", -1, from_prophoto, NULL},
    {"xyz", -1, from_xyz_d65, NULL},     {"xyz-d65", -1, from_xyz_d65, NULL},
    {"xyz-d50", -1, from_xyz_d50, NULL},
};

const color_space *color_space_find(const char *name) {
    for (size_t i = 0; i < sizeof COLOR_SPACES / sizeof COLOR_SPACES[0]; i++) {
        if (strcmp(name, COLOR_SPACES[i].name) == 0) {
            return &COLOR_SPACES[i];
        }
    }
    return NULL;
}
