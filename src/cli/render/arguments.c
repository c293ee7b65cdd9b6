#include "cli/render/arguments.h"

#include "base/field.h"
#include "base/names.h"
#include "cli/quantity.h"
#include "spec/fields.h"

#include <stdio.h>
#include <string.h>

#define error_usage(error, ...) error_set(error, GASKET_INVALID, "usage", NULL, __VA_ARGS__)

enum { HELP_INDENT = 26, HELP_WIDTH = 80 };

typedef enum flag_kind { FLAG_PICTURE, FLAG_OUTPUT, FLAG_TEXT, FLAG_SWITCH, FLAG_LIMIT } flag_kind;

typedef struct flag {
    const char *name;
    const char *argument; /* NULL for a switch */
    const char *summary;
    flag_kind kind;
    char letter;
    size_t offset; /* of its member in render_arguments */
    const quantity *unit;
    uint64_t most;
} flag;

#define AT(member) .offset = offsetof(render_arguments, member)
#define BYTES(member) FLAG_LIMIT, AT(limits.member), .unit = &QUANTITY_BYTES
#define COUNT(member) FLAG_LIMIT, AT(limits.member), .unit = &QUANTITY_COUNT

static const flag FLAGS[] = {
    {"output", "FILE",
     "Write a .png, .svg, .pdf, .tif, or .json for the layout; - is standard output. Give it again "
     "for more files of the same pattern",
     FLAG_OUTPUT, .letter = 'o'},
    {"format", "NAME", "The format, where a file's name does not tell", FLAG_TEXT, 'f', AT(format)},
    {"save-spec", "FILE", "Write the spec with c, N and seed filled in, which gives this again",
     FLAG_TEXT, AT(save_spec)},
    {"quiet", NULL, "Print only warnings and errors", FLAG_SWITCH, 'q', AT(quiet)},
    {"help", NULL, "Show this help", FLAG_SWITCH, 'h', AT(help)},
    {"spec-bytes", "SIZE", "The largest spec", BYTES(spec_bytes), .most = 1 << 30},
    {"upload-bytes", "SIZE", "The largest file of art", BYTES(upload_bytes), .most = 1 << 29},
    {"upload-pixels", "N", "The most pixels in a file of art", COUNT(upload_pixels),
     .most = UINT64_C(1) << 40},
    {"motifs", "N", "The most motifs", COUNT(motifs), .most = INT32_MAX},
    {"picture-pixels", "N", "The most pixels in a picture", COUNT(picture_pixels),
     .most = UINT64_C(1) << 40},
    {"picture-side", "N", "The most pixels on a picture's side", COUNT(picture_side),
     .most = 1000000},
};

/* The command's own flags, and then one for each picture option. */
static GArray *list_flags(void) {
    GArray *flags = g_array_new(FALSE, FALSE, sizeof(flag));
    g_array_append_vals(flags, FLAGS, G_N_ELEMENTS(FLAGS));
    for (const picture_option *option = PICTURE_OPTIONS; option->name; option++) {
        flag row = {option->name, option->argument, option->summary, .kind = FLAG_PICTURE};
        g_array_append_val(flags, row);
    }
    return flags;
}

/* "--tile-width". The caller frees it. */
static char *spell_flag(const char *name) {
    return g_strdelimit(g_strconcat("--", name, NULL), "_", '-');
}

static bool refuse_flag(const GArray *flags, const char *given, gasket_error *error) {
    const char *name = given + strspn(given, "-");
    for (const field *row = SPEC_FIELDS; row->name; row++) {
        if (strcmp(name, row->name) == 0) {
            return error_usage(error, "`%s` goes in the spec, as in: gasket render '{\"%s\":...}'.",
                               name, name);
        }
    }
    g_autofree const char **names = g_new0(const char *, flags->len + 1);
    for (guint i = 0; i < flags->len; i++) {
        names[i] = g_array_index(flags, flag, i).name;
    }
    g_autofree char *nearest = spell_flag(name_nearest(name, names, NULL));
    return error_usage(error, "There is no option `%.48s`. The nearest is `%s`.", given, nearest);
}

static const flag *find_flag(const GArray *flags, const char *given) {
    for (guint i = 0; i < flags->len; i++) {
        const flag *row = &g_array_index(flags, flag, i);
        if (given[1] == '-' ? name_matches(given + 2, row->name)
                            : given[1] && given[1] == row->letter && !given[2]) {
            return row;
        }
    }
    return NULL;
}

static bool set_limit(uint64_t *limit, const flag *row, const char *value, gasket_error *error) {
    g_autofree char *most = quantity_write(row->unit, row->most);
    return (quantity_read(row->unit, value, limit) && *limit >= 1 && *limit <= row->most) ||
           error_usage(error, "`--%s` must be %s from 1 to %s, not `%.48s`.", row->name,
                       row->unit->noun, most, value);
}

static bool set_switch(bool *is_on, const flag *row, const char *value, gasket_error *error) {
    *is_on = name_matches(value, "true");
    return *is_on || name_matches(value, "false") ||
           error_usage(error, "`--%s` takes no value, or true or false.", row->name);
}

static bool set_text(const char **text, const flag *row, const char *value, gasket_error *error) {
    bool is_first = *text == NULL;
    *text = value;
    return is_first || error_usage(error, "`--%s` is given twice. Keep one.", row->name);
}

static bool set_flag(render_arguments *self, const flag *row, const char *value,
                     gasket_error *error) {
    void *member = (char *)self + row->offset;
    switch (row->kind) {
    case FLAG_LIMIT:
        return set_limit(member, row, value, error);
    case FLAG_SWITCH:
        return set_switch(member, row, value, error);
    case FLAG_TEXT:
        return set_text(member, row, value, error);
    case FLAG_OUTPUT:
        g_ptr_array_add(self->outputs, (gpointer)value);
        break;
    case FLAG_PICTURE:
        g_array_append_vals(self->options, &(gasket_option){row->name, value}, 1);
        break;
    }
    return true;
}

/* A switch needs no value, but `--seamless true` is a natural thing to type. */
static bool is_value(const flag *row, const char *next) {
    if (!next || !row->argument) {
        return next && (name_matches(next, "true") || name_matches(next, "false"));
    }
    return *next && !g_str_has_prefix(next, "--");
}

/* Takes the flag at (*rest)[0] and its value, and leaves `rest` at the last word that it took. */
static bool take_flag(render_arguments *self, const GArray *flags, char ***rest,
                      gasket_error *error) {
    const char *word = **rest;
    const char *equals = strchr(word, '=');
    g_autofree char *given = g_strndup(word, strcspn(word, "="));
    const flag *row = find_flag(flags, given);
    if (!row) {
        return refuse_flag(flags, given, error);
    }
    if (equals) {
        return set_flag(self, row, equals + 1, error);
    }
    if (is_value(row, (*rest)[1])) {
        return set_flag(self, row, *++*rest, error);
    }
    return row->argument
               ? error_usage(error, "`%s` needs a value: %s %s.", given, given, row->argument)
               : set_flag(self, row, "true", error);
}

static bool take_spec(render_arguments *self, const char *word, gasket_error *error) {
    if (self->spec) {
        return error_usage(error, "Give one spec. To write `%.48s`, put -o before it.", word);
    }
    self->spec = word;
    return true;
}

static bool check_complete(const render_arguments *self, gasket_error *error) {
    if (!self->spec) {
        return error_usage(error, "Give a spec: a file, - for standard input, or JSON such as {}.");
    }
    return self->outputs->len > 0 || self->save_spec ||
           error_usage(error, "Say where the picture goes, as in -o tile.png.");
}

bool render_arguments_parse(render_arguments *self, int argc, char **argv, gasket_error *error) {
    *self = (render_arguments){.outputs = g_ptr_array_new(),
                               .options = g_array_new(FALSE, FALSE, sizeof(gasket_option)),
                               .limits = gasket_limits_default()};
    g_autoptr(GArray) flags = list_flags();
    bool has_flags = true;
    for (char **rest = argv + 1; rest < argv + argc; rest++) {
        bool is_flag = has_flags && (*rest)[0] == '-' && (*rest)[1];
        if (is_flag && strcmp(*rest, "--") == 0) {
            has_flags = false;
        } else if (is_flag ? !take_flag(self, flags, &rest, error)
                           : !take_spec(self, *rest, error)) {
            return false;
        }
    }
    return self->help || check_complete(self, error);
}

void render_arguments_clear(render_arguments *self) {
    g_clear_pointer(&self->outputs, g_ptr_array_unref);
    g_clear_pointer(&self->options, g_array_unref);
}

static void print_flag(const flag *row) {
    g_autofree char *name = spell_flag(row->name);
    int column = row->letter ? printf("  -%c, ", row->letter) : printf("      ");
    column += printf("%s %s", name, row->argument ? row->argument : "");
    column += printf("%*s", MAX(HELP_INDENT - column, 0), "");
    g_auto(GStrv) words = g_strsplit(row->summary, " ", 0);
    for (char **word = words; *word; word++) {
        if (column + 1 + (int)strlen(*word) > HELP_WIDTH) {
            column = printf("\n%*s", HELP_INDENT, "") - 1;
        }
        column += printf(" %s", *word);
    }
    putchar('\n');
}

static void print_flags(const char *heading, const GArray *flags, unsigned kinds) {
    printf("\n%s\n", heading);
    for (guint i = 0; i < flags->len; i++) {
        if (kinds & (1U << g_array_index(flags, flag, i).kind)) {
            print_flag(&g_array_index(flags, flag, i));
        }
    }
}

void render_print_help(void) {
    g_autoptr(GArray) flags = list_flags();
    puts("Usage: gasket render SPEC -o FILE [OPTION...]\n\n"
         "Renders a pattern with no server. SPEC is a JSON file, - for standard input, or\n"
         "the JSON itself. Paths in it start from the file's folder.");
    print_flags("Options:", flags, 1U << FLAG_OUTPUT | 1U << FLAG_TEXT | 1U << FLAG_SWITCH);
    print_flags("Picture:", flags, 1U << FLAG_PICTURE);
    print_flags("Limits:", flags, 1U << FLAG_LIMIT);
    puts("\nExamples:\n"
         "  gasket render '{\"motif\":\"flower\",\"symmetry\":\"p6\"}' -o flowers.png\n"
         "  gasket render spec.json -o tile.tif -o tile.pdf --width 24in --dpi 150");
}
