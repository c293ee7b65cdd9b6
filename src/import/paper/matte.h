/* Lifting paint off paper: giving each pixel the alpha and the colour that it would have had if the
 * art had been made on transparency. */
#ifndef IMPORT_PAPER_MATTE_H
#define IMPORT_PAPER_MATTE_H

#include "import/cutout/keyed_image.h"
#include "import/paper/paper.h"

/* The caller clears the result. */
keyed_image paper_matte(const paper *sheet);

#endif
