/* The steps of `gasket render`:
 *
 *   1. Read the command line, and plan a target for each file that is to be written.
 *   2. Read the spec, check each target against it, and open a temporary file for each.
 *   3. Place the motifs.
 *   4. Write every target, and only then give the temporary files their names.
 *
 * So whatever can be refused is refused before the search, which may take minutes, and a run that
 * fails replaces no file. */
#include "cli/render/render_command.h"

#include "cli/exit_status.h"
#include "cli/render/arguments.h"
#include "cli/render/input_file.h"
#include "cli/render/targets.h"
#include "cli/render/terminal.h"
#include "gasket/gasket.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* A seed may be any text. The summary shows this many characters of it. */
enum { MAX_SUMMARY_FIELD_LENGTH = 48 };

enum { MAX_LISTED_COLORS = 16 }; /* of one shape */

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gasket_spec, gasket_spec_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(gasket_layout, gasket_layout_free)

/* Whether the SPEC argument is the JSON itself, and not the name of a file. */
static bool is_inline_json(const char *source) {
    return source[strspn(source, " \t\r\n")] == '{' && access(source, F_OK) != 0;
}

/* The folder that paths in the spec start from: the spec file's own, or else the working one. A
 * pipe such as /dev/fd/63 has no folder that the user had in mind. The caller frees it. */
static char *find_file_root(const char *source) {
    if (g_file_test(source, G_FILE_TEST_IS_REGULAR) && !g_str_has_prefix(source, "/dev/")) {
        return g_path_get_dirname(source);
    }
    return g_strdup(".");
}

static gasket_spec *load_spec(const render_arguments *arguments, const char *file_root,
                              gasket_error *error) {
    const char *source = arguments->spec;
    gasket_spec_options options = {.limits = arguments->limits, .file_root = file_root};
    if (is_inline_json(source)) {
        return gasket_spec_parse(source, strlen(source), &options, error);
    }
    g_autoptr(GString) text = input_file_read(source, "spec", arguments->limits.spec_bytes, error);
    return text ? gasket_spec_parse(text->str, text->len, &options, error) : NULL;
}

static gasket_layout *place_motifs(const render_arguments *arguments, const gasket_spec *spec,
                                   gasket_error *error) {
    g_auto(progress_bar) bar = {.label = "Placing", .is_enabled = !arguments->quiet};
    gasket_layout_options options = gasket_layout_options_default();
    options.limits = arguments->limits;
    options.monitor = progress_bar_monitor(&bar);
    return gasket_layout_create(spec, &options, error);
}

static void print_warnings(const gasket_layout *layout) {
    for (size_t i = 0; gasket_layout_warning(layout, i); i++) {
        terminal_print("gasket: warning: %s", gasket_layout_warning(layout, i));
    }
    /* A spec's `webhook` is a URL to tell when its job ends. With no buffer, the call gives just
     * the length of the field's JSON, which is 0 if it is absent. */
    bool has_webhook = gasket_spec_field_json(gasket_layout_spec(layout), "webhook", NULL, 0) > 0;
    if (has_webhook) {
        terminal_print("gasket: warning: Only a server calls the `webhook`.");
    }
}

/* One line for each shape, which is numbered as in the spec's list of motifs. */
static void print_colors(const gasket_layout *layout) {
    for (size_t shape = 0; shape < gasket_layout_shape_count(layout); shape++) {
        gasket_color colors[MAX_LISTED_COLORS];
        size_t count = gasket_layout_shape_colors(layout, shape, colors, G_N_ELEMENTS(colors));
        printf("shape %zu:%s", shape, count == 0 ? " none of its own" : "");
        for (size_t k = 0; k < count; k++) {
            printf(" #%02x%02x%02x", colors[k].red, colors[k].green, colors[k].blue);
        }
        putchar('\n');
    }
}

/* The JSON of a number or a string in the spec, cut short if it is long. The caller frees it. */
static char *summarize_field(const gasket_spec *spec, const char *name) {
    size_t size = gasket_spec_field_json(spec, name, NULL, 0) + 1;
    g_autofree char *json = g_malloc(size);
    gasket_spec_field_json(spec, name, json, size);
    if (g_utf8_strlen(json, -1) <= MAX_SUMMARY_FIELD_LENGTH) {
        return g_steal_pointer(&json);
    }
    g_autofree char *start = g_utf8_substring(json, 0, MAX_SUMMARY_FIELD_LENGTH);
    return g_strconcat(start, "...\"", NULL);
}

static void print_summary(const gasket_layout *layout) {
    const gasket_spec *spec = gasket_layout_spec(layout);
    gasket_result result = gasket_layout_result(layout);
    g_autofree char *c = summarize_field(spec, "c");
    g_autofree char *n = summarize_field(spec, "N");
    g_autofree char *seed = summarize_field(spec, "seed");
    terminal_print("%" PRIu64 " motif%s, %.1f%% fill, c %s, N %s, seed %s", result.count,
                   result.count == 1 ? "" : "s", result.fill * 100, c, n, seed);
}

/* Steps 2 to 4. */
static bool render_spec(const render_arguments *arguments, render_targets *targets,
                        gasket_error *error) {
    g_autofree char *file_root = find_file_root(arguments->spec);
    g_autoptr(gasket_spec) spec = load_spec(arguments, file_root, error);
    if (!spec || !render_targets_open(targets, spec, file_root, error)) {
        return false;
    }
    g_autoptr(gasket_layout) layout = place_motifs(arguments, spec, error);
    if (!layout) {
        return false;
    }
    print_warnings(layout);
    if (arguments->list_colors) {
        print_colors(layout);
    }
    if (!render_targets_write(targets, layout, error)) {
        return false;
    }
    /* The summary is for a person at a terminal. But a random seed goes even to a log, because
     * without it the pattern could not be made again. */
    if (!arguments->quiet && (isatty(STDERR_FILENO) || gasket_spec_has_random_seed(spec))) {
        print_summary(layout);
    }
    return true;
}

static int report_failure(const gasket_error *error) {
    if (error->pointer[0] != '\0') {
        terminal_print("gasket: %s: %s: %s", error->code, error->pointer, error->detail);
    } else {
        terminal_print("gasket: %s: %s", error->code, error->detail);
    }
    /* After a search has halted, the error may carry a c and an N that do work. */
    if (error->suggested_c > 0) {
        char c[GASKET_NUMBER_SIZE];
        char n[GASKET_NUMBER_SIZE];
        terminal_print("gasket: suggestion: {\"c\":%s,\"N\":%s}",
                       gasket_number_format(error->suggested_c, c),
                       gasket_number_format(error->suggested_n, n));
    }
    return EXIT_FAILURE;
}

static int report_wrong_usage(const gasket_error *error) {
    terminal_print("gasket: %s", error->detail);
    terminal_print("`gasket render --help` lists the options.");
    return EXIT_USAGE;
}

int render_command(char **argv) {
    gasket_error error = {0};
    g_auto(render_arguments) arguments = {0};
    if (!render_arguments_parse(&arguments, argv, &error)) {
        return report_wrong_usage(&error);
    }
    if (arguments.help) {
        render_arguments_print_help();
        return EXIT_SUCCESS;
    }
    g_autoptr(render_targets) targets = render_targets_plan(&arguments, &error);
    if (!targets) {
        return report_wrong_usage(&error);
    }
    if (!render_spec(&arguments, targets, &error)) {
        return report_failure(&error);
    }
    return EXIT_SUCCESS;
}
