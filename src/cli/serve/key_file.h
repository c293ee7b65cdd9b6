/* The file of API keys that --key-file names. */
#ifndef CLI_SERVE_KEY_FILE_H
#define CLI_SERVE_KEY_FILE_H

#include "cli/serve/settings.h"

/* Adds the keys in the file `config->key_file` to those of `config->access`. A file with no key is
 * refused, because emptying it by mistake would otherwise open the server to everyone. */
bool key_file_read(node_settings *config, gasket_error *error);

#endif
