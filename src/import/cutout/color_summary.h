/* What can be told of a piece of art by looking at it: its colours and its symmetry. */
#ifndef IMPORT_CUTOUT_COLOR_SUMMARY_H
#define IMPORT_CUTOUT_COLOR_SUMMARY_H

#include "drawing/mark.h"
#include "geometry/point_group.h"

enum { SURVEY_MOST_COLORS = 8, SURVEY_MOST_IMAGES = 24 };

typedef struct survey {
    box ink;
    vec2 center; /* of the ink's weight, and so of any symmetry */
    point_group symmetry;
    bool one_color;
    rgba mean;
    rgba rim;                        /* the mean along the edge, where it meets the background */
    rgba colors[SURVEY_MOST_COLORS]; /* those that cover most, in order */
    size_t color_count;
} survey;

/* The marks must have ink. */
survey survey_art(const mark *marks);

/* Sets `center` and `symmetry`, given `ink`. */
void survey_symmetry(survey *self, const mark *marks);

/* Fills in the maps that take the art to itself, and returns their number. The identity is
 * first, and if there are mirrors, each rotation is followed by a reflection. */
size_t survey_images(const survey *self, transform images[SURVEY_MOST_IMAGES]);

#endif
