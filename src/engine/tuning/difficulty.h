/* Predicting, from a short test search, how hard a long search will be. */
#ifndef ENGINE_TUNING_DIFFICULTY_H
#define ENGINE_TUNING_DIFFICULTY_H

#include "engine/search/search.h"

/* Sets `difficulty` to that of placing the request's first `horizon` motifs. Up to 1, the search
 * should finish quickly without halting. The value is clamped to between 0.3 and 1.4, and is 1.4 if
 * the test search keeps halting. The test search has random numbers of its own, whatever the
 * input's seed. Returns false if the monitor cancels. */
bool difficulty_predict(search_request request, size_t horizon, double *difficulty);

#endif
