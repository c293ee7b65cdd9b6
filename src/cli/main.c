/* The entry point of the `gasket` program, which hands its arguments to one of the commands. The
 * service also starts this same program for each of its worker processes, by WORKER_COMMAND, which
 * the help does not list. */
#include "base/names.h"
#include "cli/backup/backup_command.h"
#include "cli/exit_status.h"
#include "cli/render/render_command.h"
#include "cli/serve/serve_command.h"
#include "gasket/common.h"
#include "jobs/workers/worker.h"

#include <glib.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

typedef struct cli_command {
    const char *name;
    int (*run)(char **argv); /* `argv` starts with the command's name; returns the exit status */
    const char *summary;
} cli_command;

static const cli_command COMMANDS[] = {
    {"serve", serve_command, "Serve the HTTP API and the studio, and run jobs"},
    {"work", work_command, "Run the jobs of a shared PostgreSQL store, with no HTTP"},
    {"render", render_command, "Render a spec to a file, with no server"},
    {"backup", backup_command, "Copy the SQLite store to a file, even while it is served"},
};

static void print_usage(FILE *out) {
    fputs("Usage: gasket COMMAND [OPTION...]\n\n"
          "Fills a region with ever smaller, randomly placed copies of a motif.\n\n"
          "Commands:\n",
          out);
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        fprintf(out, "  %-8s %s\n", COMMANDS[i].name, COMMANDS[i].summary);
    }
    fputs("\n`gasket COMMAND --help` lists a command's options; `gasket --version` names the "
          "release.\n",
          out);
}

static void print_unknown_command(const char *name) {
    const char *names[G_N_ELEMENTS(COMMANDS) + 1] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        names[i] = COMMANDS[i].name;
    }
    g_autofree char *advice = name_advice(name, names);
    fprintf(stderr, "gasket: There is no command `%s`. %s\n", name, advice);
}

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], WORKER_COMMAND) == 0) {
        return worker_main();
    }
    /* Only the character set follows the user's locale: numbers must always be written with a
     * decimal point. */
    setlocale(LC_CTYPE, "");
    const char *name = argc > 1 ? argv[1] : "";
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        if (strcmp(name, COMMANDS[i].name) == 0) {
            return COMMANDS[i].run(argv + 1);
        }
    }
    if (g_strv_contains((const char *[]){"--version", "-V", "version", NULL}, name)) {
        printf("gasket %s\n", gasket_version());
        return EXIT_SUCCESS;
    }
    if (g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, name)) {
        print_usage(stdout);
        return EXIT_SUCCESS;
    }
    if (name[0] != '\0') {
        print_unknown_command(name);
    } else {
        print_usage(stderr);
    }
    return EXIT_USAGE;
}
