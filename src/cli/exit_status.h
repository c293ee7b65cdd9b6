/* How a command ends: with EXIT_SUCCESS, with EXIT_FAILURE if its work failed, or with EXIT_USAGE
 * if its command line or settings were wrong and it did nothing. */
#ifndef CLI_EXIT_STATUS_H
#define CLI_EXIT_STATUS_H

#include <stdlib.h>

enum { EXIT_USAGE = 2 };

#endif
