/* Making layouts for tests, and checking them by brute force. A spec is given as a printf format,
 * with ' in place of ". */
#ifndef SUPPORT_PATTERNS_H
#define SUPPORT_PATTERNS_H

#include "layout/layout.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* The layout of a valid spec, which the caller frees. The test fails if placing does. */
gasket_layout *pattern_make(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* The error from placing a valid spec. The test fails if placing succeeds. */
gasket_error pattern_refuse(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* The layout's stored form, which the caller frees. */
GString *pattern_save(const gasket_layout *layout);

/* Asserts that no two motifs overlap, that each lies in its region and has the rule's area, and
 * that the whole has the group's symmetry. It frees the layout. */
void pattern_assert_sound(gasket_layout *layout);

/* Asserts that the longer layout begins with the shorter one's placements, bit for bit. */
void pattern_assert_same_start(const gasket_layout *shorter, const gasket_layout *longer);

#define assert_in_layout(holds, layout, format, ...)                                  \
    do {                                                                              \
        if (!(holds)) {                                                               \
            fail_msg(format " in %s", __VA_ARGS__, gasket_spec_json((layout)->spec)); \
        }                                                                             \
    } while (0)

#define assert_near(value, expected, tolerance)                                   \
    do {                                                                          \
        double near_actual = (value);                                             \
        if (!(fabs(near_actual - (expected)) <= (tolerance))) {                   \
            fail_msg("%s is %.9g, not %.9g give or take %g", #value, near_actual, \
                     (double)(expected), (double)(tolerance));                    \
        }                                                                         \
    } while (0)

#endif
