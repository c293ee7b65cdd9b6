/* Calls the caller's progress callback, and turns its refusal to go on into an error. */
#include "base/monitor.h"

bool monitor_report(gasket_monitor monitor, double progress, gasket_error *error) {
    if (monitor.report && !monitor.report(monitor.context, progress)) {
        return error_canceled(error);
    }
    return true;
}
