/* Parses the command line of `gasket render`, and prints its --help, both from one list of flags.
 * The list is the command's own table, followed by a flag for each picture option that the library
 * offers, so a new picture option needs no change here. */
#include "cli/render/arguments.h"

#include "cli/quantity.h"
#include "gasket/syntax.h"

#include <stdio.h>
#include <string.h>

#define refuse_usage(error, ...) gasket_error_set(error, GASKET_INVALID, "usage", NULL, __VA_ARGS__)

/* In --help, summaries begin after the first of these columns and wrap at the second. */
enum { HELP_INDENT = 26, HELP_WIDTH = 80 };

/* What a flag does with its value. Each is a bit, so that --help can ask for several kinds. */
typedef enum flag_kind {
    FLAG_OUTPUT = 1 << 0,   /* adds it to `outputs` */
    FLAG_TEXT = 1 << 1,     /* sets a string, once */
    FLAG_SWITCH = 1 << 2,   /* sets a bool */
    FLAG_LIMIT = 1 << 3,    /* sets one of `limits` */
    FLAG_PICTURE = 1 << 4,  /* adds it to `picture_options` */
    FLAG_COLORWAY = 1 << 5, /* adds it to `colorway_options` as well */
} flag_kind;

typedef struct render_flag {
    const char *name;     /* without the dashes */
    char letter;          /* of its short form, or 0 */
    const char *argument; /* stands for the value in --help; NULL if the flag needs none */
    const char *summary;
    flag_kind kind;
    size_t offset;           /* of the member of render_arguments that it sets */
    const quantity *measure; /* of a limit: the units that it may have, such as MiB */
    uint64_t max;            /* of a limit; the minimum is 1 */
} render_flag;

#define SETS(member) .offset = offsetof(render_arguments, member)
#define LIMIT(member) .kind = FLAG_LIMIT, SETS(limits.member)
#define BYTE_LIMIT(member) LIMIT(member), .argument = "SIZE", .measure = &QUANTITY_BYTES
#define COUNT_LIMIT(member) LIMIT(member), .argument = "N", .measure = &QUANTITY_COUNT

static const render_flag COMMAND_FLAGS[] = {
    /* The summary of --output is made from the library's formats, by describe_output_flag. */
    {"output", .letter = 'o', .argument = "FILE", .kind = FLAG_OUTPUT},
    {"format", .letter = 'f', .argument = "NAME", .kind = FLAG_TEXT, SETS(format),
     .summary = "The format, where a file's name does not tell"},
    {"save-spec", .argument = "FILE", .kind = FLAG_TEXT, SETS(save_spec),
     .summary = "Write the spec with c, N and seed filled in, which gives this again"},
    {"list-colors", .kind = FLAG_SWITCH, SETS(list_colors),
     .summary = "Print the main colours of each motif's art, for --recolor"},
    {"quiet", .letter = 'q', .kind = FLAG_SWITCH, SETS(quiet),
     .summary = "Print only warnings and errors"},
    {"help", .letter = 'h', .kind = FLAG_SWITCH, SETS(help), .summary = "Show this help"},

    {"spec-bytes", BYTE_LIMIT(spec_bytes), .max = 1 << 30, .summary = "The largest spec"},
    {"upload-bytes", BYTE_LIMIT(upload_bytes), .max = 1 << 29,
     .summary = "The largest file of art"},
    {"upload-pixels", COUNT_LIMIT(upload_pixels), .max = UINT64_C(1) << 40,
     .summary = "The most pixels in a file of art"},
    {"motifs", COUNT_LIMIT(motifs), .max = INT32_MAX, .summary = "The most motifs"},
    {"picture-pixels", COUNT_LIMIT(picture_pixels), .max = UINT64_C(1) << 40,
     .summary = "The most pixels in a picture"},
    {"picture-side", COUNT_LIMIT(picture_side), .max = 1000000,
     .summary = "The most pixels on a picture's side"},
};

/* Every flag, and then a row whose name is NULL. The caller frees the array. */
static render_flag *list_flags(void) {
    GArray *flags = g_array_new(TRUE, FALSE, sizeof(render_flag));
    g_array_append_vals(flags, COMMAND_FLAGS, G_N_ELEMENTS(COMMAND_FLAGS));
    for (size_t i = 0; gasket_option_name(i); i++) {
        render_flag flag = {
            .name = gasket_option_name(i),
            .argument = gasket_option_argument(i),
            .summary = gasket_option_summary(i),
            .kind = gasket_option_is_colorway(i) ? FLAG_COLORWAY : FLAG_PICTURE,
        };
        g_array_append_val(flags, flag);
    }
    return (void *)g_array_free(flags, FALSE);
}

/* "--tile-width" for "tile_width". The caller frees it. */
static char *spell_flag(const char *name) {
    return g_strdelimit(g_strconcat("--", name, NULL), "_", '-');
}

/* The flag that `word` names, as "--output" or "-o" does, or NULL. */
static const render_flag *find_flag(const render_flag *flags, const char *word) {
    bool is_long = g_str_has_prefix(word, "--");
    bool is_short = !is_long && strlen(word) == 2;
    for (const render_flag *flag = flags; flag->name; flag++) {
        if (is_long && gasket_name_matches(word + 2, flag->name)) {
            return flag;
        }
        if (is_short && word[1] == flag->letter) {
            return flag;
        }
    }
    return NULL;
}

/* Explains a word that names no flag: it may be a field of the spec, or a misspelling. */
static bool refuse_unknown_flag(const render_flag *flags, const char *word, gasket_error *error) {
    const char *name = word + strspn(word, "-");
    for (size_t i = 0; gasket_spec_field_name(i); i++) {
        if (strcmp(name, gasket_spec_field_name(i)) == 0) {
            return refuse_usage(
                error, "`%s` goes in the spec, as in: gasket render '{\"%s\":...}'.", name, name);
        }
    }
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const render_flag *flag = flags; flag->name; flag++) {
        g_ptr_array_add(names, (void *)flag->name);
    }
    g_ptr_array_add(names, NULL);
    g_autofree char *nearest =
        spell_flag(gasket_name_nearest(name, (const char *const *)names->pdata));
    return refuse_usage(error, "There is no option `%.48s`. The nearest is `%s`.", word, nearest);
}

static bool set_limit(uint64_t *limit, const render_flag *flag, const char *value,
                      gasket_error *error) {
    if (!quantity_read(flag->measure, value, limit) || *limit < 1 || *limit > flag->max) {
        g_autofree char *max = quantity_write(flag->measure, flag->max);
        return refuse_usage(error, "`--%s` must be %s from 1 to %s, not `%.48s`.", flag->name,
                            flag->measure->noun, max, value);
    }
    return true;
}

static bool is_true_or_false(const char *word) {
    return gasket_name_matches(word, "true") || gasket_name_matches(word, "false");
}

static bool set_switch(bool *is_on, const render_flag *flag, const char *value,
                       gasket_error *error) {
    if (!is_true_or_false(value)) {
        return refuse_usage(error, "`--%s` takes no value, or true or false.", flag->name);
    }
    *is_on = gasket_name_matches(value, "true");
    return true;
}

static bool set_text(const char **text, const render_flag *flag, const char *value,
                     gasket_error *error) {
    if (*text) {
        return refuse_usage(error, "`--%s` is given twice. Keep one.", flag->name);
    }
    *text = value;
    return true;
}

static bool apply_flag(render_arguments *self, const render_flag *flag, const char *value,
                       gasket_error *error) {
    void *member = (char *)self + flag->offset;
    gasket_option option = {.name = flag->name, .value = value};
    switch (flag->kind) {
    case FLAG_LIMIT:
        return set_limit(member, flag, value, error);
    case FLAG_SWITCH:
        return set_switch(member, flag, value, error);
    case FLAG_TEXT:
        return set_text(member, flag, value, error);
    case FLAG_OUTPUT:
        g_ptr_array_add(self->outputs, (void *)value);
        break;
    case FLAG_PICTURE:
        g_array_append_val(self->picture_options, option);
        break;
    case FLAG_COLORWAY:
        g_array_append_val(self->picture_options, option);
        g_array_append_val(self->colorway_options, option);
        break;
    }
    return true;
}

/* Whether the word after a flag, which is NULL at the end of the line, is that flag's value. */
static bool is_value_of(const render_flag *flag, const char *next_word) {
    if (!next_word) {
        return false;
    }
    /* A switch needs no value, but `--seamless true` is a natural thing to type. */
    if (!flag->argument) {
        return is_true_or_false(next_word);
    }
    return next_word[0] != '\0' && !g_str_has_prefix(next_word, "--");
}

/* Reads the flag at argv[*index], as "--name=value", "--name value" or a bare "--name". If the
 * value is the next word, this advances `index` to it. */
static bool parse_flag(render_arguments *self, const render_flag *flags, char **argv, size_t *index,
                       gasket_error *error) {
    const char *word = argv[*index];
    g_autofree char *name = g_strndup(word, strcspn(word, "="));
    const render_flag *flag = find_flag(flags, name);
    if (!flag) {
        return refuse_unknown_flag(flags, name, error);
    }
    const char *equals = strchr(word, '=');
    if (equals) {
        return apply_flag(self, flag, equals + 1, error);
    }
    if (is_value_of(flag, argv[*index + 1])) {
        *index += 1;
        return apply_flag(self, flag, argv[*index], error);
    }
    if (flag->argument) {
        return refuse_usage(error, "`%s` needs a value: %s %s.", name, name, flag->argument);
    }
    return apply_flag(self, flag, "true", error);
}

static bool check_nothing_is_missing(const render_arguments *self, gasket_error *error) {
    if (!self->spec) {
        return refuse_usage(error,
                            "Give a spec: a file, - for standard input, or JSON such as {}.");
    }
    if (self->outputs->len == 0 && !self->save_spec && !self->list_colors) {
        return refuse_usage(error, "Say where the picture goes, as in -o tile.png.");
    }
    return true;
}

bool render_arguments_parse(render_arguments *self, char **argv, gasket_error *error) {
    *self = (render_arguments){
        .outputs = g_ptr_array_new(),
        .picture_options = g_array_new(FALSE, FALSE, sizeof(gasket_option)),
        .colorway_options = g_array_new(FALSE, FALSE, sizeof(gasket_option)),
        .limits = gasket_limits_default(),
    };
    g_autofree render_flag *flags = list_flags();
    bool have_flags_ended = false; /* by "--", after which a spec's name may start with a dash */
    for (size_t i = 1; argv[i]; i++) {
        const char *word = argv[i];
        bool is_flag = !have_flags_ended && word[0] == '-' && word[1] != '\0';
        if (is_flag && strcmp(word, "--") == 0) {
            have_flags_ended = true;
        } else if (is_flag) {
            if (!parse_flag(self, flags, argv, &i, error)) {
                return false;
            }
        } else if (self->spec) {
            return refuse_usage(error, "Give one spec. To write `%.48s`, put -o before it.", word);
        } else {
            self->spec = word;
        }
    }
    if (self->help) {
        return true;
    }
    return check_nothing_is_missing(self, error);
}

void render_arguments_clear(render_arguments *self) {
    g_clear_pointer(&self->outputs, g_ptr_array_unref);
    g_clear_pointer(&self->picture_options, g_array_unref);
    g_clear_pointer(&self->colorway_options, g_array_unref);
}

/* The summary of --output. The caller frees it. */
static char *describe_output_flag(void) {
    GString *text = g_string_new("Write a ");
    for (size_t i = 0; gasket_format_extension(i); i++) {
        if (strcmp(gasket_format_extension(i), "json") != 0) {
            g_string_append_printf(text, ".%s, ", gasket_format_extension(i));
        }
    }
    g_string_append(
        text, "or .json for the layout; - is standard output. Give it again for more "
              "files of the same pattern. With {panel} in its name, there is one for each panel");
    return g_string_free(text, FALSE);
}

/* Prints a flag's names, and beside them its summary, wrapped between words. */
static void print_flag(const render_flag *flag) {
    int column = 0;
    if (flag->letter) {
        column += printf("  -%c, ", flag->letter);
    } else {
        column += printf("      ");
    }
    g_autofree char *name = spell_flag(flag->name);
    column += printf("%s %s", name, flag->argument ? flag->argument : "");
    column += printf("%*s", MAX(HELP_INDENT - column, 0), "");

    g_autofree char *summary =
        flag->kind == FLAG_OUTPUT ? describe_output_flag() : g_strdup(flag->summary);
    g_auto(GStrv) words = g_strsplit(summary, " ", 0);
    for (char **word = words; *word; word++) {
        if (column + 1 + (int)strlen(*word) > HELP_WIDTH) {
            printf("\n%*s", HELP_INDENT, "");
            column = HELP_INDENT;
        }
        column += printf(" %s", *word);
    }
    putchar('\n');
}

/* `kinds` is a set of flag_kind bits. */
static void print_section(const char *heading, const render_flag *flags, unsigned kinds) {
    printf("\n%s\n", heading);
    for (const render_flag *flag = flags; flag->name; flag++) {
        if (flag->kind & kinds) {
            print_flag(flag);
        }
    }
}

void render_arguments_print_help(void) {
    g_autofree render_flag *flags = list_flags();
    puts("Usage: gasket render SPEC -o FILE [OPTION...]\n\n"
         "Renders a pattern with no server. SPEC is a JSON file, - for standard input, or\n"
         "the JSON itself. Paths in it start from the file's folder.");
    print_section("Options:", flags, FLAG_OUTPUT | FLAG_TEXT | FLAG_SWITCH);
    print_section("Picture:", flags, FLAG_PICTURE | FLAG_COLORWAY);
    print_section("Limits:", flags, FLAG_LIMIT);
    puts("\nExamples:\n"
         "  gasket render '{\"motif\":\"flower\",\"symmetry\":\"p6\"}' -o flowers.png\n"
         "  gasket render spec.json -o tile.tif -o tile.pdf --width 24in --dpi 150");
}
