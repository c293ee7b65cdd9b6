/* A parser for SVG path data, after the grammar of SVG 1.1. The data is a series of commands, each
 * a letter and then one or more groups of numbers. A lower-case letter makes the coordinates
 * relative to the current point.
 *
 * The first error is sticky: it is recorded, the cursor stays on it, and every later read returns
 * 0. So the functions that read a command need no checks, and path_parse makes one at the end. */
#include "geometry/path_parse.h"

#include <string.h>

/* Larger numbers are refused, so that arithmetic on the path cannot overflow. */
#define PATH_MAX_NUMBER 1e9

/* An arc with a radius or a chord shorter than this is a line. */
#define ARC_MIN_LENGTH 1e-12

/* How much of the data an error quotes. */
enum { PATH_QUOTED_BYTES = 12 };

typedef struct path_parser {
    const char *cursor;
    const char *expected; /* NULL, or after an error what should have been at the cursor */
    path *out;
    vec2 origin;           /* what the current command's coordinates are relative to */
    vec2 current_point;    /* where the last command ended */
    vec2 subpath_start;    /* where Z returns to */
    vec2 last_control;     /* the last curve's last control point, which S and T reflect */
    char previous_command; /* in upper case */
    bool is_stroked;       /* whether Z adds its line, which a fill does not need */
} path_parser;

static void skip_separators(path_parser *self) {
    while (g_ascii_isspace(*self->cursor) || *self->cursor == ',') {
        self->cursor++;
    }
}

static const char *skip_digits(const char *text) {
    return text + strspn(text, "0123456789");
}

static const char *skip_sign(const char *text) {
    return *text == '+' || *text == '-' ? text + 1 : text;
}

/* The length of the number that `text` starts with, or 0 if it starts with none. strtod cannot
 * decide this, because it also accepts "0x1", "inf" and "nan". */
static size_t number_length(const char *text) {
    const char *digits = skip_sign(text);
    const char *end = skip_digits(digits);
    if (*end == '.' && (end > digits || g_ascii_isdigit(end[1]))) {
        end = skip_digits(end + 1);
    }
    if (end == digits) {
        return 0;
    }
    if ((*end == 'e' || *end == 'E') && g_ascii_isdigit(*skip_sign(end + 1))) {
        end = skip_digits(skip_sign(end + 1));
    }
    return (size_t)(end - text);
}

/* Records an error at the cursor, unless there is one already. */
static void fail(path_parser *self, const char *expected) {
    if (!self->expected) {
        self->expected = expected;
    }
}

static double read_number(path_parser *self) {
    size_t length = number_length(self->cursor);
    if (self->expected || length == 0) {
        fail(self, "a number");
        return 0;
    }
    g_autofree char *text = g_strndup(self->cursor, length);
    double value = g_ascii_strtod(text, NULL);
    if (fabs(value) > PATH_MAX_NUMBER) {
        fail(self, "a number no larger than 1e9");
        return 0;
    }
    self->cursor += length;
    skip_separators(self);
    return value;
}

/* A flag is exactly one digit, and needs no separator after it: "014" is two flags and then 4. */
static bool read_flag(path_parser *self) {
    if (self->expected || (*self->cursor != '0' && *self->cursor != '1')) {
        fail(self, "an arc flag, 0 or 1");
        return false;
    }
    bool flag = *self->cursor++ == '1';
    skip_separators(self);
    return flag;
}

static vec2 read_point(path_parser *self) {
    double x = read_number(self);
    double y = read_number(self);
    return vec2_add(self->origin, (vec2){x, y});
}

/* The implied first control point of S or T. If the previous command was one of `curve_commands`,
 * it is that curve's last control point, reflected through the current point. */
static vec2 reflected_control(const path_parser *self, const char *curve_commands) {
    if (!strchr(curve_commands, self->previous_command)) {
        return self->current_point;
    }
    return vec2_lerp(self->last_control, self->current_point, 2);
}

/* These two read the rest of a curve whose first control point is known. */
static void read_cubic(path_parser *self, vec2 first) {
    self->last_control = read_point(self);
    path_cubic_to(self->out, first, self->last_control, read_point(self));
}

static void read_quadratic(path_parser *self, vec2 control) {
    self->last_control = control;
    path_quadratic_to(self->out, control, read_point(self));
}

/* Appends an elliptical arc from the path's end to `to`. `ellipse` takes the unit circle to the
 * arc's ellipse, so the arc is built as a circular one and then transformed. If the radii are too
 * small to span the ends, they grow until they do, as SVG specifies. */
static void add_arc(path *out, transform ellipse, vec2 to, bool is_large, bool is_clockwise) {
    vec2 from = path_end(out);
    vec2 chord = transform_vector(transform_invert(ellipse), vec2_sub(to, from));
    /* In the unit circle, half a chord is the sine of half the angle that the chord spans. The
     * sweeps are in turns. */
    double sine = maths_clamp(vec2_length(chord) / 2, ARC_MIN_LENGTH, 1);
    double small_sweep = 2 * vec2_turns((vec2){sqrt(1 - sine * sine), sine});
    double sweep = is_large ? 1 - small_sweep : small_sweep;
    g_autoptr(path) arc = path_new();
    path_move_to(arc, (vec2){0, 0});
    path_arc_to(arc, chord, is_clockwise ? sweep : -sweep);
    path_transform(arc, transform_translate(ellipse, from));
    arc->steps[arc->count - 1].to = to; /* exactly, without the rounding error */
    for (size_t k = 1; k < arc->count; k++) {
        const path_step *step = &arc->steps[k];
        path_cubic_to(out, step->control[0], step->control[1], step->to);
    }
}

static void read_arc(path_parser *self) {
    double rx = fabs(read_number(self));
    double ry = fabs(read_number(self));
    vec2 axis = vec2_from_turns(read_number(self) / 360);
    bool is_large = read_flag(self);
    bool is_clockwise = read_flag(self);
    vec2 to = read_point(self);
    if (maths_min(maths_min(rx, ry), vec2_distance(self->current_point, to)) < ARC_MIN_LENGTH) {
        path_line_to(self->out, to);
        return;
    }
    transform ellipse = {.a = rx * axis.x, .b = rx * axis.y, .c = -ry * axis.y, .d = ry * axis.x};
    add_arc(self->out, ellipse, to, is_large, is_clockwise);
}

/* Reads one group of numbers for an upper-case command other than Z, and appends its step. */
static void read_arguments(path_parser *self, char command) {
    switch (command) {
    case 'M':
        self->subpath_start = read_point(self);
        path_move_to(self->out, self->subpath_start);
        break;
    case 'L':
        path_line_to(self->out, read_point(self));
        break;
    case 'H':
        path_line_to(self->out, (vec2){self->origin.x + read_number(self), self->current_point.y});
        break;
    case 'V':
        path_line_to(self->out, (vec2){self->current_point.x, self->origin.y + read_number(self)});
        break;
    case 'C':
        read_cubic(self, read_point(self));
        break;
    case 'S':
        read_cubic(self, reflected_control(self, "CS"));
        break;
    case 'Q':
        read_quadratic(self, read_point(self));
        break;
    case 'T':
        read_quadratic(self, reflected_control(self, "QT"));
        break;
    case 'A':
        read_arc(self);
        break;
    default:
        g_assert_not_reached();
    }
}

/* Reads a letter and every group of numbers that follows it. */
static void read_command(path_parser *self) {
    bool relative = g_ascii_islower(*self->cursor);
    char command = g_ascii_toupper(*self->cursor++);
    skip_separators(self);
    if (command == 'Z') {
        if (self->is_stroked) {
            path_line_to(self->out, self->subpath_start);
        }
        self->current_point = self->subpath_start;
        self->previous_command = command;
        return;
    }
    if (self->previous_command == 'Z' && command != 'M') {
        path_move_to(self->out, self->subpath_start);
    }
    do {
        self->origin = relative ? self->current_point : (vec2){0, 0};
        size_t step_count = self->out->count;
        read_arguments(self, command);
        if (self->expected) {
            self->out->count = step_count;
        }
        self->current_point = path_end(self->out);
        self->previous_command = command;
        if (command == 'M') {
            command = 'L'; /* the points that follow a move's first are lines */
        }
    } while (!self->expected && number_length(self->cursor));
}

static void report_error(const path_parser *self, const char *data, const char *pointer,
                         gasket_error *error) {
    g_autofree char *rest =
        g_utf8_make_valid(self->cursor, (gssize)strnlen(self->cursor, PATH_QUOTED_BYTES));
    if (*rest) {
        error_invalid(error, pointer, "The path data needs %s at character %td, but has \"%s\".",
                      self->expected, self->cursor - data + 1, rest);
    } else {
        error_invalid(error, pointer, "The path data ends at character %td, where it needs %s.",
                      self->cursor - data, self->expected);
    }
}

static void read_commands(path_parser *self) {
    skip_separators(self);
    if (g_ascii_toupper(*self->cursor) != 'M') {
        fail(self, "a move, such as \"M 0 0\"");
    }
    while (*self->cursor && !self->expected) {
        if (strchr("MLHVCSQTAZ", g_ascii_toupper(*self->cursor))) {
            read_command(self);
        } else {
            fail(self, "a command (M, L, H, V, C, S, Q, T, A or Z)");
        }
    }
}

path *path_parse(const char *data, const char *pointer, gasket_error *error) {
    g_autoptr(path) out = path_new();
    path_parser self = {.cursor = data, .out = out, .previous_command = 'Z'};
    read_commands(&self);
    if (self.expected) {
        report_error(&self, data, pointer, error);
        return NULL;
    }
    return g_steal_pointer(&out);
}

path *path_parse_as_stroked(const char *data) {
    path *out = path_new();
    path_parser self = {.cursor = data, .out = out, .previous_command = 'Z', .is_stroked = true};
    read_commands(&self);
    return out;
}
