/* Everything that can be refused is refused before the search starts, and no file is replaced until
 * all of them are complete. */
#include "cli/render/render_command.h"

#include "base/field.h"
#include "base/number_text.h"
#include "base/sink.h"
#include "base/json_text.h"
#include "cli/render/arguments.h"
#include "cli/render/output_file.h"
#include "cli/render/terminal.h"
#include "layout/layout.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { EXIT_USAGE = 2 };

typedef struct target {
    const char *path;
    gasket_picture *picture; /* NULL for the saved spec */
    output *output;
} target;

static void target_clear(void *item) {
    target *self = item;
    gasket_picture_free(self->picture);
    output_free(self->output);
}

static bool is_dash(const char *name) {
    return strcmp(name, "-") == 0;
}

static bool is_same_file(const char *one, const char *other) {
    struct stat a;
    struct stat b;
    if (stat(one, &a) == 0 && stat(other, &b) == 0) {
        return S_ISREG(a.st_mode) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
    }
    g_autofree char *whole = g_canonicalize_filename(one, NULL);
    g_autofree char *other_whole = g_canonicalize_filename(other, NULL);
    return strcmp(whole, other_whole) == 0;
}

/* Among several outputs, --format is for those that have no extension. */
static const char *find_format(const render_arguments *arguments, const char *name) {
    const char *dot = strrchr(name, '.');
    const char *extension = dot && !strchr(dot, '/') ? dot + 1 : NULL;
    bool is_overridden = arguments->format && (!extension || arguments->outputs->len == 1);
    return is_overridden ? arguments->format : extension;
}

/* Among other outputs, the layout takes only the options that bear on it. */
static GArray *select_options(const render_arguments *arguments, const char *format) {
    bool is_extra_layout = arguments->outputs->len > 1 && g_ascii_strcasecmp(format, "json") == 0;
    GArray *options = g_array_new(FALSE, FALSE, sizeof(gasket_option));
    for (guint i = 0; i < arguments->options->len; i++) {
        gasket_option option = g_array_index(arguments->options, gasket_option, i);
        if (!is_extra_layout || picture_option_find(option.name)->is_colorway) {
            g_array_append_val(options, option);
        }
    }
    return options;
}

static gasket_picture *parse_picture(const render_arguments *arguments, const char *name,
                                     gasket_error *error) {
    const char *format = find_format(arguments, name);
    if (!format) {
        error_invalid(error, NULL,
                      "The name `%s` gives no format. End it in .png, .svg, .pdf, .tif or .json, "
                      "or add --format png.",
                      name);
        return NULL;
    }
    g_autoptr(GArray) options = select_options(arguments, format);
    return gasket_picture_parse(format, (const gasket_option *)(void *)options->data, options->len,
                                &arguments->limits, error);
}

static bool check_target(const render_arguments *arguments, const GArray *targets,
                         gasket_error *error) {
    const target *last = &g_array_index(targets, target, targets->len - 1);
    for (guint i = 0; i + 1 < targets->len; i++) {
        if (is_same_file(last->path, g_array_index(targets, target, i).path)) {
            return error_invalid(error, NULL, "`%s` is named twice. Give each output its own name.",
                                 last->path);
        }
    }
    if (!last->picture) {
        return true;
    }
    if (!is_dash(last->path)) {
        return !is_same_file(last->path, arguments->spec) ||
               error_invalid(error, NULL, "`%s` is the spec. Give the output another name.",
                             last->path);
    }
    const char *const textual[] = {"svg", "json", NULL};
    return !isatty(STDOUT_FILENO) || g_strv_contains(textual, picture_extension(last->picture)) ||
           error_invalid(error, NULL, "Standard output is a terminal. Send the picture to a file.");
}

static bool plan_targets(const render_arguments *arguments, GArray *targets, gasket_error *error) {
    for (guint i = 0; i < arguments->outputs->len; i++) {
        const char *name = arguments->outputs->pdata[i];
        target next = {.path = name, .picture = parse_picture(arguments, name, error)};
        g_array_append_val(targets, next);
        if (!next.picture || !check_target(arguments, targets, error)) {
            return false;
        }
    }
    if (!arguments->save_spec) {
        return true;
    }
    g_array_append_vals(targets, &(target){.path = arguments->save_spec}, 1);
    return check_target(arguments, targets, error);
}

/* Reads a little past `most` at most, which is enough for the parser to refuse. */
static bool read_file(const char *name, uint64_t most, GString *text, gasket_error *error) {
    FILE *file = is_dash(name) ? stdin : fopen(name, "rbe");
    char block[BUFSIZ];
    while (file && !feof(file) && !ferror(file) && text->len <= most) {
        g_string_append_len(text, block, (gssize)fread(block, 1, sizeof block, file));
    }
    int fault = !file || ferror(file) ? errno : 0;
    if (file && file != stdin) {
        fclose(file);
    }
    return !fault || error_set(error, GASKET_NOT_FOUND, "unreadable_file", NULL,
                               "Cannot read the spec %s: %s.", name, g_strerror(fault));
}

static gasket_spec *load_spec(const render_arguments *arguments, gasket_error *error) {
    const char *source = arguments->spec;
    bool is_inline = source[strspn(source, " \t\r\n")] == '{' && access(source, F_OK) != 0;
    g_autoptr(GString) text = g_string_new(is_inline ? source : "");
    if (!is_inline && !read_file(source, arguments->limits.spec_bytes, text, error)) {
        return NULL;
    }
    /* A pipe such as /dev/fd/63 has no folder that the user had in mind. */
    bool has_folder = !is_inline && g_file_test(source, G_FILE_TEST_IS_REGULAR) &&
                      !g_str_has_prefix(source, "/dev/");
    g_autofree char *folder = has_folder ? g_path_get_dirname(source) : g_strdup(".");
    gasket_spec_options options = {arguments->limits, folder};
    return gasket_spec_parse(text->str, text->len, &options, error);
}

static bool check_art_is_safe(const gasket_spec *spec, const char *name, gasket_error *error) {
    g_autoptr(json_t) files = spec_files(spec);
    g_autofree char *root = g_canonicalize_filename(spec->file_root, NULL);
    for (size_t i = 0; i < json_array_size(files); i++) {
        const json_t *file = json_array_get(files, i);
        g_autofree char *art_path = g_canonicalize_filename(field_text(file, "path"), root);
        if (is_same_file(name, art_path)) {
            return error_invalid(error, field_text(file, "pointer"),
                                 "`%s` is art that the spec reads. Give the output another name.",
                                 name);
        }
    }
    return true;
}

static bool open_target(target *self, const gasket_spec *spec, gasket_error *error) {
    if (!check_art_is_safe(spec, self->path, error) ||
        (self->picture && !picture_check(self->picture, spec, (vec2){0, 0}, error))) {
        return false;
    }
    self->output = output_open(self->path, error);
    return self->output != NULL;
}

static gasket_layout *place_motifs(const render_arguments *arguments, const gasket_spec *spec,
                                   gasket_error *error) {
    g_auto(progress_bar) bar = {.label = "Placing", .is_wanted = !arguments->quiet};
    gasket_layout_options options = gasket_layout_options_default();
    options.limits = arguments->limits;
    options.monitor = progress_bar_monitor(&bar);
    return gasket_layout_create(spec, &options, error);
}

static bool write_target(const render_arguments *arguments, const target *self,
                         const gasket_layout *layout, gasket_error *error) {
    g_auto(progress_bar)
        bar = {.label = "Drawing", .is_wanted = !arguments->quiet && !is_dash(self->path)};
    gasket_write_options options = gasket_write_options_default();
    options.monitor = progress_bar_monitor(&bar);
    gasket_sink sink = output_sink(self->output);
    const char *spec = gasket_spec_json(gasket_layout_spec(layout));
    bool is_written =
        self->picture
            ? gasket_picture_write(self->picture, layout, &options, sink, error)
            : sink_write(sink, spec, strlen(spec), error) && sink_write(sink, "\n", 1, error);
    return output_close(self->output, error) && is_written;
}

static void say_warnings(const gasket_layout *layout) {
    for (size_t i = 0; gasket_layout_warning(layout, i); i++) {
        say("gasket: warning: %s", gasket_layout_warning(layout, i));
    }
    if (gasket_layout_spec(layout)->webhook) {
        say("gasket: warning: Only a server calls the `webhook`.");
    }
}

static void say_result(const gasket_layout *layout) {
    const json_t *canonical = gasket_layout_spec(layout)->canonical;
    gasket_result result = gasket_layout_result(layout);
    g_autofree char *seed = field_quote(json_object_get(canonical, "seed"));
    say("%" G_GUINT64_FORMAT " motif%s, %.1f%% fill, c %s, N %s, seed %s", result.count,
        result.count == 1 ? "" : "s", result.fill * 100,
        number_write(field_number(canonical, "c")).digits,
        number_write(field_number(canonical, "N")).digits, seed);
}

static bool render(const render_arguments *arguments, GArray *targets, gasket_error *error) {
    g_autoptr(gasket_spec) spec = load_spec(arguments, error);
    bool is_well = spec != NULL;
    for (guint i = 0; is_well && i < targets->len; i++) {
        is_well = open_target(&g_array_index(targets, target, i), spec, error);
    }
    g_autoptr(gasket_layout) layout = is_well ? place_motifs(arguments, spec, error) : NULL;
    if (!layout) {
        return false;
    }
    say_warnings(layout);
    for (guint i = 0; is_well && i < targets->len; i++) {
        is_well = write_target(arguments, &g_array_index(targets, target, i), layout, error);
    }
    for (guint i = 0; is_well && i < targets->len; i++) {
        is_well = output_commit(g_array_index(targets, target, i).output, error);
    }
    /* A seed that was drawn is told even to a log: nothing else could bring the pattern back. */
    if (is_well && !arguments->quiet && (isatty(STDERR_FILENO) || !spec->is_seed_given)) {
        say_result(layout);
    }
    return is_well;
}

static void say_error(const gasket_error *error) {
    say("gasket: %s: %s%s%s", error->code, error->pointer, *error->pointer ? ": " : "",
        error->detail);
    if (error->suggested_c > 0) {
        say("gasket: suggestion: {\"c\":%s,\"N\":%s}", number_write(error->suggested_c).digits,
            number_write(error->suggested_n).digits);
    }
}

int render_command(int argc, char **argv) {
    gasket_error error = {0};
    g_auto(render_arguments) arguments = {0};
    g_autoptr(GArray) targets = g_array_new(FALSE, FALSE, sizeof(target));
    g_array_set_clear_func(targets, target_clear);
    bool is_parsed = render_arguments_parse(&arguments, argc, argv, &error);
    if (is_parsed && arguments.help) {
        render_print_help();
        return EXIT_SUCCESS;
    }
    if (!is_parsed || !plan_targets(&arguments, targets, &error)) {
        say("gasket: %s", error.detail);
        say("`gasket render --help` lists the options.");
        return EXIT_USAGE;
    }
    if (!render(&arguments, targets, &error)) {
        say_error(&error);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
