/* `gasket serve` and `gasket work`. Each runs until SIGTERM or SIGINT, and returns the exit status:
 * 0, 1 if it could not start, or 2 for a wrong setting. */
#ifndef CLI_SERVE_SERVE_COMMAND_H
#define CLI_SERVE_SERVE_COMMAND_H

int serve_command(int argc, char **argv);
int work_command(int argc, char **argv);

#endif
