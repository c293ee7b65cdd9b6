#include "base/monitor.h"

bool monitor_report(gasket_monitor monitor, double progress, gasket_error *error) {
    return !monitor.report || monitor.report(monitor.context, progress) || error_canceled(error);
}
