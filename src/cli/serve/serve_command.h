/* The two commands that run a node of the service. `gasket serve` answers HTTP and runs jobs, and
 * `gasket work` only runs the jobs of a shared store. */
#ifndef CLI_SERVE_SERVE_COMMAND_H
#define CLI_SERVE_SERVE_COMMAND_H

/* `argv` starts with the command's name and ends with NULL. Each runs until SIGTERM or SIGINT, and
 * returns the exit status: 0, 1 if it failed, or 2 if its settings were wrong. */
int serve_command(char **argv);
int work_command(char **argv);

#endif
