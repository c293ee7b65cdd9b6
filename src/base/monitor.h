/* Reporting progress to a gasket_monitor, which may answer by canceling the work. */
#ifndef BASE_MONITOR_H
#define BASE_MONITOR_H

#include "base/error.h"

/* Tells the monitor of progress. Returns false, with an error, if it cancels the work. */
bool monitor_report(gasket_monitor monitor, double progress, gasket_error *error);

#endif
