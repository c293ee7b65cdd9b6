/* Foretelling, from a short search, how hard a long one will be. */
#ifndef ENGINE_TUNING_PILOT_H
#define ENGINE_TUNING_PILOT_H

#include "engine/search/search.h"

/* The least strain, and that of a search that halts. */
#define PILOT_IDLES 0.3
#define PILOT_HALTS 1.4

/* The strain of placing the request's first `horizon` motifs. At 1, they are as near to halting as
 * is still quick and sure; it grows roughly as (c - 1)^1.5. The request's seed plays no part.
 * Returns a negative number if the monitor cancels. */
double pilot_strain(search_request request, size_t horizon);

#endif
