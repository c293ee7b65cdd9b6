/* Cuts a picture into upright panels, as for a wall, and adds bleed around it or around a panel. */
#ifndef RENDER_PANELS_H
#define RENDER_PANELS_H

#include "render/viewport.h"

/* Turns the viewport of the whole picture into that of the file which the options `panel_width`,
 * `overlap`, `panel` and `bleed` ask for. Fails if there is no such panel, or are too many. */
bool panels_apply(viewport *port, const gasket_picture *picture, gasket_error *error);

/* The trim box of panel `index`, counted from 0, in a viewport that shows all the panels. */
box panel_trim(const viewport *port, int index);

#endif
