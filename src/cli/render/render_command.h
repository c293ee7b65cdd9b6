/* `gasket render`: makes pictures of a spec, with no server.
 *
 * The files of this folder use libgasket through its public headers alone, as any other program
 * would. What they need of it is therefore added to include/gasket. */
#ifndef CLI_RENDER_RENDER_COMMAND_H
#define CLI_RENDER_RENDER_COMMAND_H

/* `argv` starts with "render" and ends with NULL. Returns an exit status (see exit_status.h). */
int render_command(char **argv);

#endif
