/* A survey is a small copy of a scan or photograph, on which the sheet and the light are found. Its
 * pixels are called cells. It holds the logarithms of colours, since light multiplies a colour: a
 * shadow then lowers all three channels alike, on paper and on paint, and leaves their differences,
 * the tint, as they were. A difference of 0.01 is one of about 1%. */
#ifndef IMPORT_PAPER_SURVEY_H
#define IMPORT_PAPER_SURVEY_H

#include "drawing/pixels.h"
#include "import/cutout/components.h"
#include "import/cutout/float_image.h"

enum { CHANNEL_COUNT = 3, TINT_COUNT = 2 };

/* This is added to a channel before its logarithm is taken, or noise in the dark would be huge. */
#define SURVEY_BLACK_LEVEL 16

typedef struct survey {
    int cell_side; /* in the picture's pixels */
    int width, height;
    size_t count;
    float_image *channels[CHANNEL_COUNT]; /* red, green and blue */
    float_image *brightness;              /* their mean */
    float_image *tints[TINT_COUNT];       /* red less green, and blue less green */
    component_set patches;                /* the areas that no sharp edge divides */
} survey;

survey survey_make(const pixels *picture);
void survey_clear(survey *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(survey, survey_clear)

/* The opaque colour whose channels are each at this quantile among the cells of a mask, which must
 * not be empty. */
rgba survey_color(const survey *self, const uint8_t *mask, double share);

/* Whether a colour could be that of white paper, in dim or warm light. */
bool could_be_white_paper(rgba color);

#endif
