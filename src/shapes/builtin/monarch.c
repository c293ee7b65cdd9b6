/* A monarch butterfly, made the way the papers, by Dunham and Shier, describe theirs. Its outline
 * is a curve whose polar radius is a Fourier series. That is filled with black, and on top go the
 * orange panels of the wings, as Bezier curves, and the spots, as ellipses.
 *
 * The numbers are artwork, and follow no formula. They give the right half, which is about 1,000
 * wide, with the body along x = 0 and y running down. SILHOUETTE is the outline, so changing it
 * would move motifs. */
#include "shapes/builtin/monarch.h"

#include "shapes/builtin/fourier.h"

#define MONARCH_BLACK 0x1a1210

/* A translucent yellow, which lightens the main colour. */
#define WING_HIGHLIGHT layer_color_fixed(0xffd85c, 0x48)

/* An ellipse. */
typedef struct wing_spot {
    double x, y;    /* its centre */
    double rx, ry;  /* its radii */
    double degrees; /* its rotation, clockwise */
} wing_spot;

// clang-format off
/* The weights of cos kt in the radius, from k = 0, with t clockwise from the top. */
static const fourier_series SILHOUETTE = {.cosines = {
    706.1, 26.2, -208.5, -118.8, -180.1, 3.4, 30.9, 75, 15.8, 10.6, -4.9, -4.7, 2.7, 10.4, 21.9,
    0.9, -1, -10.8, 9, -1.6, 4.4, -8, 4.3, -4.6, 0.4, -6, 2.7, -1.3, -0.9, -4.1, 0.5, 1.6, -0.1,
    -1.5, -1, 1.9, -0.1, 0.1, -0.7, 2, 0, -0.3, -0.8, 1.5, 0.9,
}};

static const char FOREWING_PANELS[] =
    "M514-441 C510-418 556-420 574-417 C595-414 678-396 692-401 C721-411 723-450 685-462 "
    "C646-474 584-484 550-502 C514-521 524-478 518-453 C517-449 515-445 514-441 "
    "M430-366 C415-353 429-341 446-339 C488-332 683-296 711-309 C735-321 747-373 694-379 "
    "C628-386 565-401 498-407 C480-409 464-391 449-380 C444-376 434-370 430-366 "
    "M289-278 C275-268 283-252 302-250 C427-231 532-214 660-212 C692-212 706-220 709-255 "
    "C712-297 650-289 621-292 C592-295 386-332 374-328 C370-327 293-281 289-278 "
    "M85-170 C71-161 76-142 98-140 C270-121 450-102 624-108 C656-109 707-192 631-194 C497-197 "
    "370-221 238-240 C216-243 206-233 186-222 C154-205 122-189 90-173 C89-172 86-171 85-170 "
    "M86-226 C79-210 94-199 113-209 C235-272 350-332 459-415 C509-453 489-575 431-547 C274-470 "
    "183-380 91-234 C90-232 87-228 86-226";

static const char HINDWING_PANELS[] =
    "M353 33 C339 34 337 49 350 59 C360 67 408 114 412 115 C449 124 483 127 521 139 C538 144 "
    "604 171 615 170 C656 165 645 90 625 78 C595 58 394 30 353 33 "
    "M413 182 C411 195 445 213 456 220 C492 245 523 269 557 296 C598 329 620 259 628 230 C639 "
    "193 583 180 556 170 C537 163 436 129 422 139 C417 143 415 173 413 182 "
    "M140-74 C126-74 119-57 140-47 C158-38 263 11 275 13 C297 16 345 15 371 16 C443 19 499 28 "
    "570 43 C615 52 644-29 517-41 C394-52 272-60 149-73 C147-74 142-74 140-74 "
    "M368 232 C355 242 379 274 386 287 C409 326 432 365 453 405 C480 457 535 387 555 362 C585 "
    "327 533 299 507 279 C495 270 415 211 406 209 C399 208 375 226 368 232 "
    "M271 234 C291 317 303 389 316 473 C325 533 433 476 444 458 C456 436 428 396 416 376 C393 "
    "334 369 292 345 250 C338 237 303 219 288 212 C271 203 267 219 271 234 "
    "M125-32 C111-36 102-23 113-7 C169 71 241 174 331 213 C371 230 422 156 381 115 C300 34 239 "
    "23 141-24 C137-26 129-30 125-32 "
    "M149 133 C177 237 188 329 194 436 C196 468 223 479 251 490 C283 503 299 479 295 448 C282 "
    "357 262 273 240 183 C236 170 212 150 201 139 C194 131 163 92 157 90 C131 85 146 123 149 "
    "133 "
    "M75 28 C74 76 90 335 132 353 C155 364 172 344 169 320 C157 218 132 128 102 30 C94 4 75 14 "
    "75 28";

/* The outer part of each panel, which is lighter than the rest. */
static const char PANEL_HIGHLIGHTS[] =
    "M619-468 C614-468 570-462 569-460 C566-454 610-431 617-427 C637-415 655-414 678-411 "
    "C702-408 718-440 680-452 C670-455 627-468 619-468 "
    "M531-368 C508-363 582-344 585-343 C610-335 705-297 717-332 C732-375 686-368 655-373 "
    "C648-374 538-369 531-368 "
    "M435-280 C407-275 495-258 499-257 C543-246 618-224 660-223 C687-223 694-226 698-255 "
    "C701-284 654-279 634-280 C591-283 533-280 489-280 C479-280 443-281 435-280 "
    "M596-184 C498-185 399-182 301-181 C280-181 285-175 303-171 C399-154 494-138 590-121 "
    "C629-114 638-118 658-152 C669-173 650-182 632-183 C620-183 607-184 596-184 "
    "M441-539 C430-536 395-517 387-508 C335-451 282-395 230-338 C199-305 278-348 285-352 "
    "C341-378 397-405 453-432 C483-445 479-495 468-521 C463-533 456-543 441-539 "
    "M448 76 C431 80 482 101 486 103 C507 113 601 164 618 158 C640 150 632 94 618 86 C594 73 "
    "515 77 484 76 C479 76 452 76 448 76 "
    "M487 187 C477 189 500 215 503 221 C525 253 533 267 566 289 C595 308 613 246 618 227 C624 "
    "201 578 188 560 188 C549 188 493 186 487 187 "
    "M297-26 C282-23 301-17 305-16 C374-4 443 8 512 20 C526 22 577 35 586 31 C616 16 583-13 "
    "564-21 C537-31 464-27 432-26 C390-26 348-26 306-26 C305-26 298-26 297-26 "
    "M432 277 C425 278 435 312 436 319 C443 357 443 369 464 403 C483 434 525 381 538 365 C569 "
    "331 546 324 516 300 C508 294 452 281 438 278 C438 278 433 277 432 277 "
    "M328 302 C322 303 324 353 324 361 C324 382 321 466 330 480 C345 505 412 470 428 458 C453 "
    "440 408 387 394 372 C391 368 333 302 328 302 "
    "M208 48 C196 49 224 81 228 86 C240 103 293 178 305 185 C333 203 347 216 374 185 C387 172 "
    "389 138 375 124 C347 97 343 100 308 86 C303 84 213 47 208 48 "
    "M207 447 C211 462 292 514 284 453 C279 416 275 403 263 369 C247 322 231 276 215 229 C203 "
    "193 206 293 206 297 C206 317 204 437 207 447 "
    "M107 136 C100 137 106 181 106 188 C108 207 110 371 152 342 C172 328 134 218 127 195 C125 "
    "187 112 136 107 136";

/* Two rows along the edge of the wings, then those of the tip and of the body. */
static const wing_spot WHITE_SPOTS[] = {
    {930, -688, 12, 8, 51}, {944, -652, 12, 8, 85}, {932, -595, 12, 8, 111},
    {916, -559, 12, 8, 117}, {888, -507, 12, 8, 119}, {869, -473, 12, 8, 118},
    {843, -420, 12, 8, 116}, {826, -384, 12, 8, 114}, {805, -329, 12, 8, 108},
    {795, -291, 12, 8, 101}, {782, -234, 12, 8, 106}, {771, -196, 12, 8, 104},
    {761, -138, 12, 8, 114}, {734, -110, 12, 8, 141}, {686, 31, 13, 9, 48}, {703, 69, 13, 9, 83},
    {714, 133, 13, 9, 83}, {710, 175, 13, 9, 100}, {699, 239, 13, 9, 105}, {683, 279, 13, 9, 114},
    {657, 338, 13, 9, 120}, {633, 373, 13, 9, 125}, {594, 425, 13, 9, 132}, {564, 456, 13, 9, 135},
    {516, 499, 13, 9, 144}, {481, 523, 13, 9, 146}, {424, 553, 13, 9, 159}, {383, 567, 13, 9, 163},
    {319, 573, 13, 9, 2}, {277, 569, 13, 9, 10}, {217, 544, 13, 9, 29}, {182, 521, 13, 9, 40},
    {851, -520, 13, 12, 119}, {828, -478, 13, 12, 118}, {797, -415, 13, 12, 115},
    {778, -372, 13, 12, 112}, {758, -304, 13, 12, 102}, {749, -258, 13, 12, 104},
    {730, -190, 13, 12, 100}, {717, -146, 13, 12, 137}, {654, 53, 13, 12, 47},
    {668, 97, 13, 12, 81}, {671, 168, 13, 12, 100}, {664, 214, 13, 12, 98},
    {640, 281, 13, 12, 112}, {620, 324, 13, 12, 123}, {579, 382, 13, 12, 126},
    {547, 417, 13, 12, 135}, {495, 466, 13, 12, 144}, {456, 492, 13, 12, 146},
    {392, 523, 13, 12, 161}, {346, 534, 13, 12, 176}, {276, 529, 13, 12, 15},
    {233, 508, 13, 12, 30}, {770, -688, 32, 13, 170}, {838, -668, 25, 16, 10},
    {880, -622, 19, 15, 40}, {868, -568, 14, 12, 0}, {548, -618, 30, 12, 153},
    {566, -580, 26, 13, 165}, {590, -540, 22, 13, 0}, {668, -670, 26, 10, 162},
    {400, -562, 20, 7, 145}, {24, -328, 8, 8, 0}, {18, -280, 10, 7, 0}, {40, -240, 8, 12, 0},
    {20, -195, 7, 11, 0}, {42, -152, 6, 10, 0}, {20, -110, 6, 9, 0},
};

static const wing_spot TIP_SPOTS[] = {
    {700, -618, 52, 19, 168}, {735, -568, 50, 20, 177}, {755, -512, 42, 19, 5},
    {660, -530, 18, 13, 0},
};
// clang-format on

static const char ABDOMEN[] = "M0-20 C30-20 40 60 40 170 C40 290 22 400 0 400";

static const char ABDOMEN_BANDS[] =
    "M0 60 L30 54 0 68 Z M0 115 L33 109 0 123 Z M0 170 L34 164 0 178 Z "
    "M0 225 L32 219 0 233 Z M0 280 L27 274 0 288 Z M0 335 L18 330 0 342 Z";

static const char ANTENNA[] = "M10-340 C36-470 92-590 176-676 C184-696 208-718 222-708 "
                              "C232-694 206-672 184-668 C104-584 48-466 22-338 Z";

static path *spots_path(const wing_spot *spots, size_t count) {
    path *half = path_new();
    for (const wing_spot *spot = spots; spot < spots + count; spot++) {
        transform stretch = {.a = spot->rx, .d = spot->ry};
        transform rotate_and_move =
            transform_similarity((vec2){spot->x, spot->y}, vec2_from_turns(spot->degrees / 360), 1);
        path_add_ellipse(half, transform_then(stretch, rotate_and_move));
    }
    return half;
}

/* Paints a right half and its mirror image. The shape then owns `half`. */
static void paint_both_sides(shape_builder *builder, path *half, layer_color color) {
    builder_paint(builder, with_mirror_image(half), color);
}

/* Likewise, in a lighter form of the main colour. */
static void paint_pale(shape_builder *builder, path *half) {
    paint_both_sides(builder, path_new_transformed(half, TRANSFORM_IDENTITY), LAYER_MAIN);
    paint_both_sides(builder, half, WING_HIGHLIGHT);
}

void build_monarch(shape_builder *builder) {
    path *wings = fourier_path(&SILHOUETTE);
    builder_set_outline(builder, wings);
    builder_paint(builder, wings, LAYER_OPAQUE(MONARCH_BLACK));
    paint_both_sides(builder, builtin_path(ANTENNA), LAYER_OPAQUE(MONARCH_BLACK));
    paint_both_sides(builder, builtin_path(FOREWING_PANELS), LAYER_MAIN);
    paint_pale(builder, builtin_path(HINDWING_PANELS));
    paint_pale(builder, spots_path(TIP_SPOTS, G_N_ELEMENTS(TIP_SPOTS)));
    paint_both_sides(builder, builtin_path(PANEL_HIGHLIGHTS), WING_HIGHLIGHT);
    paint_both_sides(builder, builtin_path(ABDOMEN), LAYER_OPAQUE(0x3d2c25));
    paint_both_sides(builder, builtin_path(ABDOMEN_BANDS), LAYER_OPAQUE(0xa89582));
    paint_both_sides(builder, spots_path(WHITE_SPOTS, G_N_ELEMENTS(WHITE_SPOTS)),
                     LAYER_OPAQUE(0xfffaf0));
    /* The main colour and accent, unless the spec has a `color`. No layer here uses the accent. */
    builder_set_own_colors(builder, 0xf0700f, MONARCH_BLACK);
}
