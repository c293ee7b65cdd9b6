/* Reporting progress. Long work takes a gasket_monitor, which is the caller's callback: it is told
 * how far the work has got, and may answer by canceling it. */
#ifndef BASE_MONITOR_H
#define BASE_MONITOR_H

#include "base/error.h"

/* Reports `progress`, from 0 to 1. Returns false, with an error, if the monitor cancels the work. A
 * monitor with no callback never cancels. */
bool monitor_report(gasket_monitor monitor, double progress, gasket_error *error);

#endif
