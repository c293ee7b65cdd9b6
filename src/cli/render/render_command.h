/* `gasket render`: makes pictures of a spec, with no server.
 *
 * The files of this folder use libgasket through its public headers alone, as any other program
 * would. What they need of it is therefore added to include/gasket. */
#ifndef CLI_RENDER_RENDER_COMMAND_H
#define CLI_RENDER_RENDER_COMMAND_H

/* `argv` starts with "render" and ends with NULL. Returns the exit status: 0, 1 if the work failed,
 * or 2 if the command line was wrong. */
int render_command(char **argv);

#endif
