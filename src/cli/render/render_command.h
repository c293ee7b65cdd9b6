/* `gasket render`: a spec in, pictures out, with no server. */
#ifndef CLI_RENDER_RENDER_COMMAND_H
#define CLI_RENDER_RENDER_COMMAND_H

/* argv[0] is "render". Returns 0, 1 if the work failed, or 2 if the command line is wrong. */
int render_command(int argc, char **argv);

#endif
