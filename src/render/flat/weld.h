/* To weld is to join cuts that overlap into one, so that no paths cross. */
#ifndef RENDER_FLAT_WELD_H
#define RENDER_FLAT_WELD_H

#include "geometry/multipolygon.h"

/* The union of an array of areas, with the gaps that are narrower than `web` closed. The islands
 * that they enclose together are filled, since those would fall out or hang by a neck; an area's
 * own holes stay. */
multipolygon *weld_areas(const GPtrArray *areas, double web);

/* Those islands, less half a web along their edges. */
multipolygon *weld_find_islands(const GPtrArray *areas, double web);

#endif
