/* Decides what `gasket render` writes to each output, and writes it. Most of this file guards the
 * user's files: no picture may overwrite the spec, and no output may overwrite another, or the art
 * that the spec reads.
 *
 * An output with {panel} in its name stands for a file for each panel. How many there are may
 * depend on the layout, so only the first is planned, and the rest are added before writing. */
#include "cli/render/targets.h"

#include "cli/render/input_file.h"
#include "cli/render/output_file.h"
#include "cli/render/terminal.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define refuse_target(error, pointer, ...) \
    gasket_error_set(error, GASKET_INVALID, "invalid_value", pointer, __VA_ARGS__)

#define PANEL_PLACEHOLDER "{panel}"

typedef struct render_target {
    char *path;              /* "-" is standard output */
    const char *panel_paths; /* for the first of several panels, the output that names them all */
    gasket_picture *picture; /* a format and its options; NULL for the file of --save-spec */
    output_file *file;       /* NULL until it is opened */
} render_target;

struct render_targets {
    const render_arguments *arguments;
    GPtrArray *items;    /* of render_target */
    char *absolute_root; /* the folder that the paths of art start from */
    GString *profile;    /* the bytes of the file that --profile names, once they are read */
};

static void free_target(void *target) {
    render_target *self = target;
    gasket_picture_free(self->picture);
    output_file_free(self->file);
    g_free(self->path);
    g_free(self);
}

static bool is_standard_output(const render_target *target) {
    return strcmp(target->path, "-") == 0;
}

/* Files that exist are compared by inode, which sees through links, and others by their absolute
 * paths. A device such as /dev/null may be named any number of times. */
static bool is_same_file(const char *path_a, const char *path_b) {
    struct stat a;
    struct stat b;
    if (stat(path_a, &a) == 0 && stat(path_b, &b) == 0) {
        return S_ISREG(a.st_mode) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
    }
    g_autofree char *absolute_a = g_canonicalize_filename(path_a, NULL);
    g_autofree char *absolute_b = g_canonicalize_filename(path_b, NULL);
    return strcmp(absolute_a, absolute_b) == 0;
}

/* The format of the output at `path`, or NULL if nothing says. For a single output, --format
 * overrides the extension. Among several, it is only for those that have no extension. */
static const char *choose_format(const render_arguments *arguments, const char *path) {
    const char *dot = strrchr(path, '.');
    bool has_extension = dot && !strchr(dot, '/');
    if (!has_extension || (arguments->format && arguments->outputs->len == 1)) {
        return arguments->format;
    }
    return dot + 1;
}

static void refuse_missing_format(const char *path, gasket_error *error) {
    g_autoptr(GString) extensions = g_string_new("");
    for (size_t i = 0; gasket_format_extension(i); i++) {
        if (i > 0) {
            g_string_append(extensions, gasket_format_extension(i + 1) ? ", " : " or ");
        }
        g_string_append_printf(extensions, ".%s", gasket_format_extension(i));
    }
    refuse_target(error, NULL, "The name `%s` gives no format. End it in %s, or add --format png.",
                  path, extensions->str);
}

static const gasket_option *find_option(const render_arguments *arguments, const char *name) {
    for (guint i = 0; i < arguments->picture_options->len; i++) {
        const gasket_option *option = &g_array_index(arguments->picture_options, gasket_option, i);
        if (strcmp(option->name, name) == 0) {
            return option;
        }
    }
    return NULL;
}

static bool takes_quality(const char *format) {
    const gasket_option quality = {.name = "quality", .value = "90"};
    gasket_picture *picture = format ? gasket_picture_parse(format, &quality, 1, NULL, NULL) : NULL;
    bool is_taken = picture != NULL;
    gasket_picture_free(picture);
    return is_taken;
}

static bool any_output_takes_quality(const render_arguments *arguments) {
    for (guint i = 0; i < arguments->outputs->len; i++) {
        if (takes_quality(choose_format(arguments, arguments->outputs->pdata[i]))) {
            return true;
        }
    }
    return false;
}

static void remove_option(GArray *options, const char *name) {
    for (guint i = options->len; i-- > 0;) {
        if (strcmp(g_array_index(options, gasket_option, i).name, name) == 0) {
            g_array_remove_index(options, i);
        }
    }
}

/* `panel` is the value for that option, or NULL to add none. */
static gasket_picture *parse_picture(const render_arguments *arguments, const char *path,
                                     const char *panel, gasket_error *error) {
    const char *format = choose_format(arguments, path);
    if (!format) {
        refuse_missing_format(path, error);
        return NULL;
    }
    /* A .json output lists the placements and their colours. When it is one of several, it takes
     * only the colour options and --inks. Those such as --width are for the others. */
    bool is_layout = arguments->outputs->len > 1 && g_ascii_strcasecmp(format, "json") == 0;
    g_autoptr(GArray) options =
        g_array_copy(is_layout ? arguments->colorway_options : arguments->picture_options);
    const gasket_option *inks = find_option(arguments, "inks");
    if (is_layout && inks) {
        g_array_append_vals(options, inks, 1);
    }
    if (!is_layout && !takes_quality(format) && any_output_takes_quality(arguments)) {
        remove_option(options, "quality");
    }
    if (panel && is_layout) {
        refuse_target(error, NULL, "`%s` would be a layout, which has no panels.", path);
        return NULL;
    }
    if (panel) {
        gasket_option option = {.name = "panel", .value = panel};
        g_array_append_val(options, option);
    }
    return gasket_picture_parse(format, (const void *)options->data, options->len,
                                &arguments->limits, error);
}

/* Appends a target, and checks its path. `self` owns `picture` even if the check fails. */
static bool add_target(render_targets *self, const char *path, gasket_picture *picture,
                       gasket_error *error) {
    render_target *target = g_new(render_target, 1);
    *target = (render_target){.path = g_strdup(path), .picture = picture};
    g_ptr_array_add(self->items, target);

    for (guint i = 0; i + 1 < self->items->len; i++) {
        const render_target *earlier = self->items->pdata[i];
        if (is_same_file(path, earlier->path)) {
            return refuse_target(error, NULL, "`%s` is named twice. Give each output its own name.",
                                 path);
        }
    }
    if (is_standard_output(target) && self->arguments->list_colors) {
        return refuse_target(error, NULL,
                             "`--list-colors` prints to standard output. Write to a file.");
    }
    if (!picture) {
        return true; /* The saved spec is text, and may replace the spec that was read. */
    }
    if (is_standard_output(target)) {
        if (isatty(STDOUT_FILENO) && !gasket_picture_is_text(picture)) {
            return refuse_target(error, NULL,
                                 "Standard output is a terminal. Send the picture to a file.");
        }
    } else if (is_same_file(path, self->arguments->spec)) {
        return refuse_target(error, NULL, "`%s` is the spec. Give the output another name.", path);
    }
    return true;
}

static render_target *last_target(const render_targets *self) {
    return self->items->pdata[self->items->len - 1];
}

/* Appends the target for one panel of an output that has the placeholder in its name. */
static bool add_panel(render_targets *self, const char *paths, size_t panel, gasket_error *error) {
    g_autofree char *number = g_strdup_printf("%zu", panel);
    g_autoptr(GString) path = g_string_new(paths);
    g_string_replace(path, PANEL_PLACEHOLDER, number, 0);
    gasket_picture *picture = parse_picture(self->arguments, path->str, number, error);
    return picture && add_target(self, path->str, picture, error);
}

static bool add_output(render_targets *self, const char *path, gasket_error *error) {
    const render_arguments *arguments = self->arguments;
    if (!strstr(path, PANEL_PLACEHOLDER)) {
        gasket_picture *picture = parse_picture(arguments, path, NULL, error);
        return picture && add_target(self, path, picture, error);
    }
    if (!find_option(arguments, "panel_width") || find_option(arguments, "panel")) {
        return refuse_target(
            error, NULL, "`%s` names every panel, so it needs `--panel-width` and no `--panel`.",
            path);
    }
    if (!add_panel(self, path, 1, error)) {
        return false;
    }
    last_target(self)->panel_paths = path;
    return true;
}

render_targets *render_targets_plan(const render_arguments *arguments, gasket_error *error) {
    g_autoptr(render_targets) self = g_new0(render_targets, 1);
    self->arguments = arguments;
    self->items = g_ptr_array_new_with_free_func(free_target);

    for (guint i = 0; i < arguments->outputs->len; i++) {
        if (!add_output(self, arguments->outputs->pdata[i], error)) {
            return NULL;
        }
    }
    if (arguments->save_spec && !add_target(self, arguments->save_spec, NULL, error)) {
        return NULL;
    }
    return g_steal_pointer(&self);
}

/* The context of check_art_file. */
typedef struct overwrite_check {
    const char *target_path;
    const char *absolute_root; /* the folder that the paths of art start from */
    gasket_error *error;
} overwrite_check;

/* A gasket_file_visitor that fails if the target would overwrite this file of art. */
static bool check_art_file(void *context, const char *path, const char *pointer) {
    const overwrite_check *check = context;
    g_autofree char *art_path = g_canonicalize_filename(path, check->absolute_root);
    if (is_same_file(check->target_path, art_path)) {
        return refuse_target(check->error, pointer,
                             "`%s` is art that the spec reads. Give the output another name.",
                             check->target_path);
    }
    return true;
}

/* Gives the target's picture the file that --profile names, if it has that option. */
static bool load_profile(render_targets *self, const render_target *target, gasket_error *error) {
    const char *path = gasket_picture_profile_name(target->picture);
    if (!path) {
        return true;
    }
    if (is_same_file(target->path, path)) {
        return refuse_target(error, NULL, "`%s` is the profile. Give the output another name.",
                             path);
    }
    if (!self->profile) {
        self->profile =
            input_file_read(path, "profile", gasket_limits_default().upload_bytes, error);
    }
    return self->profile && gasket_picture_set_profile(target->picture, self->profile->str,
                                                       self->profile->len, error);
}

static bool open_target(render_targets *self, render_target *target, const gasket_spec *spec,
                        gasket_error *error) {
    overwrite_check check = {
        .target_path = target->path, .absolute_root = self->absolute_root, .error = error};
    if (!gasket_spec_visit_files(spec, check_art_file, &check)) {
        return false;
    }
    if (target->picture && (!gasket_picture_check(target->picture, spec, error) ||
                            !load_profile(self, target, error))) {
        return false;
    }
    target->file = output_file_open(target->path, error);
    return target->file != NULL;
}

bool render_targets_open(render_targets *self, const gasket_spec *spec, const char *file_root,
                         gasket_error *error) {
    self->absolute_root = g_canonicalize_filename(file_root, NULL);
    for (guint i = 0; i < self->items->len; i++) {
        if (!open_target(self, self->items->pdata[i], spec, error)) {
            return false;
        }
    }
    return true;
}

static bool add_other_panels(render_targets *self, const render_target *first,
                             const gasket_layout *layout, gasket_error *error) {
    size_t count = gasket_picture_panel_count(first->picture, layout, error);
    for (size_t panel = 2; panel <= count; panel++) {
        if (!add_panel(self, first->panel_paths, panel, error)) {
            return false;
        }
    }
    return count > 0;
}

/* Outputs often share a finding, and `printed` is the set of those that have been shown. */
static void print_finding(void *printed, const char *code, const char *detail) {
    if (g_hash_table_add(printed, g_strdup(detail))) {
        terminal_print("gasket: warning: %s: %s", code, detail);
    }
}

static void print_findings(const render_targets *self, const gasket_layout *layout) {
    g_autoptr(GHashTable) printed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < self->items->len; i++) {
        const render_target *target = self->items->pdata[i];
        if (target->picture) {
            gasket_picture_visit_findings(target->picture, layout, print_finding, printed);
        }
    }
}

static bool write_spec(const render_target *target, const gasket_layout *layout,
                       gasket_error *error) {
    g_autofree char *line = g_strconcat(gasket_spec_json(gasket_layout_spec(layout)), "\n", NULL);
    gasket_sink sink = output_file_sink(target->file);
    sink.write(sink.context, line, strlen(line)); /* Closing reports a write that failed. */
    return output_file_close(target->file, error);
}

static bool write_picture(const render_target *target, const gasket_layout *layout, bool is_quiet,
                          gasket_error *error) {
    /* A bar would be mixed up with a picture that goes to the same terminal. */
    g_auto(progress_bar)
        bar = {.label = "Drawing", .is_enabled = !is_quiet && !is_standard_output(target)};
    gasket_write_options options = gasket_write_options_default();
    options.monitor = progress_bar_monitor(&bar);
    gasket_sink sink = output_file_sink(target->file);
    bool is_written = gasket_picture_write(target->picture, layout, &options, sink, error);

    /* Close it even after a failure: only the file knows why a write failed. */
    bool is_closed = output_file_close(target->file, error);
    return is_written && is_closed;
}

bool render_targets_write(render_targets *self, const gasket_layout *layout, gasket_error *error) {
    print_findings(self, layout);
    /* The list grows as panels are added. Each of those is opened only in its turn. */
    for (guint i = 0; i < self->items->len; i++) {
        render_target *target = self->items->pdata[i];
        if (!target->file && !open_target(self, target, gasket_layout_spec(layout), error)) {
            return false;
        }
        if (target->panel_paths && !add_other_panels(self, target, layout, error)) {
            return false;
        }
        bool is_written = target->picture
                              ? write_picture(target, layout, self->arguments->quiet, error)
                              : write_spec(target, layout, error);
        if (!is_written) {
            return false;
        }
    }
    /* Each was written under a temporary name, and committing renames it. */
    for (guint i = 0; i < self->items->len; i++) {
        const render_target *target = self->items->pdata[i];
        if (!output_file_commit(target->file, error)) {
            return false;
        }
    }
    return true;
}

void render_targets_free(render_targets *self) {
    if (!self) {
        return;
    }
    g_ptr_array_unref(self->items);
    g_free(self->absolute_root);
    if (self->profile) {
        g_string_free(self->profile, TRUE);
    }
    g_free(self);
}
