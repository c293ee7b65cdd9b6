/* A job that lasts until it is stopped, however fast the engine is.
 *
 * The linker's --wrap puts this between the program and gasket_layout_create, to make the test
 * program gasket-stalling. A spec of 4,444,444 motifs uses processor time and reports progress,
 * as a search does, until it is canceled. Any other spec is placed as usual. */
#include "base/monitor.h"
#include "gasket/layout.h"

#include <string.h>

enum { REPORT_INTERVAL_MICROSECONDS = 5000 };

gasket_layout *__real_gasket_layout_create(const gasket_spec *spec,
                                           const gasket_layout_options *options,
                                           gasket_error *error);

gasket_layout *__wrap_gasket_layout_create(const gasket_spec *spec,
                                           const gasket_layout_options *options,
                                           gasket_error *error) {
    if (!strstr(gasket_spec_json(spec), "\"count\":4444444")) {
        return __real_gasket_layout_create(spec, options, error);
    }
    do {
        int64_t next_report = g_get_monotonic_time() + REPORT_INTERVAL_MICROSECONDS;
        while (g_get_monotonic_time() < next_report) {
        }
    } while (monitor_report(options->monitor, 0.5, error));
    return NULL;
}
