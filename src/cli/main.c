#include "gasket/common.h"
#include "jobs/worker.h"

#include <glib.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

int render_command(int argc, char **argv) __attribute__((weak));
#pragma weak worker_main

typedef struct command {
    const char *name;
    int (*run)(int argc, char **argv); /* argv[0] is the command's name */
    const char *summary;
} command;

static const command COMMANDS[] = {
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
        fprintf(stderr, "gasket: there is no command `%s`.\n\n", name);
    }
    print_usage(stderr);
    return 2;
}
