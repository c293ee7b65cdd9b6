/* Detects a GEOS library whose results differ from those that layouts were recorded with.
 *
 * Many outlines are computed by GEOS, which is a shared library of the system. Each motif's place
 * depends on all those before it, so a change in the last digit of one vertex can move every later
 * motif. */
#ifndef GEOMETRY_GEOS_CHECK_H
#define GEOMETRY_GEOS_CHECK_H

#include <stdbool.h>

/* The GEOS that gave the expected results: those of the check below, and the outlines whose hashes
 * are in tests/unit/fixtures/golden.txt. */
#define GOLDEN_GEOS_VERSION "3.11.1"

/* Whether the loaded GEOS gives the golden results for a small reference computation. Only the
 * first call in a process computes it. Any thread may call this. */
bool geos_gives_golden_results(void);

#endif
