#include "base/names.h"
#include "cli/render/render_command.h"
#include "cli/serve/serve_command.h"
#include "gasket/common.h"
#include "jobs/workers/worker.h"

#include <glib.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

typedef struct command {
    const char *name;
    int (*run)(int argc, char **argv); /* argv[0] is the command's name */
    const char *summary;
} command;

static const command COMMANDS[] = {
    {"serve", serve_command, "Serve the HTTP API and the studio, and run jobs"},
    {"work", work_command, "Run the jobs of a shared PostgreSQL store, with no HTTP"},
    {"render", render_command, "Render a spec to a file, with no server"},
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

static void refuse_command(const char *given) {
    const char *names[G_N_ELEMENTS(COMMANDS) + 1] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        names[i] = COMMANDS[i].name;
    }
    g_autofree char *advice = name_advice(given, names);
    fprintf(stderr, "gasket: There is no command `%s`. %s\n", given, advice);
}

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], WORKER_COMMAND) == 0) {
        return worker_main();
    }
    /* Only the character set follows the user's locale: numbers must always have a point. */
    setlocale(LC_CTYPE, "");
    const char *name = argc > 1 ? argv[1] : "";
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        if (strcmp(name, COMMANDS[i].name) == 0) {
            return COMMANDS[i].run(argc - 1, argv + 1);
        }
    }
    if (g_strv_contains((const char *[]){"--version", "-V", "version", NULL}, name)) {
        printf("gasket %s\n", gasket_version());
        return 0;
    }
    if (g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, name)) {
        print_usage(stdout);
        return 0;
    }
    if (*name) {
        refuse_command(name);
    } else {
        print_usage(stderr);
    }
    return 2;
}
