/* Telling the bare paper of a sheet from the art on it, where neither is evenly lit. */
#ifndef IMPORT_PAPER_BARE_PAPER_H
#define IMPORT_PAPER_BARE_PAPER_H

#include "import/paper/survey.h"

/* A new mask of the cells that are surely bare paper and can be reached from the sheet's rim, or
 * NULL if too little of the rim is bare for this to be art on paper. `depth` is from sheet_find. */
uint8_t *bare_paper_find(const survey *cells, const float_image *depth);

#endif
