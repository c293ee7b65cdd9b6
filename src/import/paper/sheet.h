/* Finding the sheet of paper in a photograph that also shows the table around it. */
#ifndef IMPORT_PAPER_SHEET_H
#define IMPORT_PAPER_SHEET_H

#include "import/paper/survey.h"

/* A new image of each cell's depth in the sheet: its distance from the nearest cell beyond. Those
 * have a depth of 0, and those on the sheet's rim have 1. If no edge of a sheet is in sight, the
 * sheet is the whole picture. */
float_image *sheet_find(const survey *cells);

#endif
