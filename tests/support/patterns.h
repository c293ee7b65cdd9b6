/* Making layouts, and checking them by brute force. Specs are formats, with ' for ". */
#ifndef SUPPORT_PATTERNS_H
#define SUPPORT_PATTERNS_H

#include "layout/layout.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* These fail the test if the outcome is the other one. */
gasket_layout *pattern_make(const char *format, ...) G_GNUC_PRINTF(1, 2);
gasket_error pattern_refuse(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* No two motifs overlap, each lies in its region and has the rule's area, and the whole has the
 * group's symmetry. It frees the layout. */
void pattern_assert_sound(gasket_layout *layout);

void pattern_assert_same_start(const gasket_layout *shorter, const gasket_layout *longer);

#define assert_near(value, wanted, slack)                                                     \
    do {                                                                                      \
        double found = (value);                                                               \
        if (!(fabs(found - (wanted)) <= (slack))) {                                           \
            fail_msg("%s is %.9g, not %.9g give or take %g", #value, found, (double)(wanted), \
                     (double)(slack));                                                        \
        }                                                                                     \
    } while (0)

#endif
