/* Finding what can be reached from the edge of a grid. */
#ifndef IMPORT_CUTOUT_FLOOD_FILL_H
#define IMPORT_CUTOUT_FLOOD_FILL_H

#include <stdint.h>

typedef enum flood_cell { CELL_SOLID, CELL_ENCLOSED, CELL_OUTSIDE } flood_cell;

/* Turns each CELL_ENCLOSED that a path of them joins to the edge into CELL_OUTSIDE. */
void flood_from_edge(uint8_t *cells, int width, int height);

#endif
