/* `gasket backup`: copies the SQLite store to a new file, whether or not a server is using it. */
#ifndef CLI_BACKUP_BACKUP_COMMAND_H
#define CLI_BACKUP_BACKUP_COMMAND_H

/* `argv` starts with the command's name and ends with NULL. Returns the exit status. */
int backup_command(char **argv);

#endif
