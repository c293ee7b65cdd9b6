/* SVG path data, as the SVG 1.1 grammar gives it. */
#include "geometry/path.h"

#include <string.h>

#define LARGEST_NUMBER 1e9
#define SMALLEST_LENGTH 1e-12

typedef struct parser {
    const char *at;
    const char *wanted; /* set at the first fault, where `at` then stays */
    path *out;
    vec2 origin; /* what this command's coordinates are measured from */
    vec2 pen;
    vec2 start;    /* of the subpath */
    vec2 control;  /* the last curve's, which S and T reflect */
    char previous; /* the last command, in upper case */
} parser;

static void skip_separators(parser *self) {
    while (g_ascii_isspace(*self->at) || *self->at == ',') {
        self->at++;
    }
}

static const char *skip_digits(const char *at) {
    return at + strspn(at, "0123456789");
}

static const char *skip_sign(const char *at) {
    return at + (*at == '+' || *at == '-');
}

/* 0 if no number starts here. strtod alone would also take "0x1", "inf" and "nan". */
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

static double fail(parser *self, const char *wanted) {
    if (!self->wanted) {
        self->wanted = wanted;
    }
    return 0;
}

static double read_number(parser *self) {
    size_t length = number_length(self->at);
    if (self->wanted || length == 0) {
        return fail(self, "a number");
    }
    g_autofree char *text = g_strndup(self->at, length);
    double value = g_ascii_strtod(text, NULL);
    if (fabs(value) > LARGEST_NUMBER) {
        return fail(self, "a number no larger than 1e9");
    }
    self->at += length;
    skip_separators(self);
    return value;
}

/* One digit, since minifiers run an arc's flags into the next number. */
static bool read_flag(parser *self) {
    if (self->wanted || (*self->at != '0' && *self->at != '1')) {
        return fail(self, "an arc flag, 0 or 1") != 0;
    }
    bool flag = *self->at++ == '1';
    skip_separators(self);
    return flag;
}

static vec2 read_point(parser *self) {
    double x = read_number(self);
    double y = read_number(self);
    return vec2_add(self->origin, (vec2){x, y});
}

static vec2 reflected_control(const parser *self, const char *after) {
    return strchr(after, self->previous) ? vec2_mix(self->control, self->pen, 2) : self->pen;
}

static void read_cubic(parser *self, vec2 first) {
    self->control = read_point(self);
    path_cubic_to(self->out, first, self->control, read_point(self));
}

static void read_quadratic(parser *self, vec2 control) {
    self->control = control;
    path_quadratic_to(self->out, control, read_point(self));
}

/* Draws the arc where its ellipse is the unit circle, then maps it back. Radii too small to span
 * the ends grow until they do. */
static void add_arc(path *out, transform ellipse, vec2 to, bool large, bool clockwise) {
    vec2 from = path_end(out);
    vec2 chord = transform_vector(transform_invert(ellipse), vec2_sub(to, from));
    double sine = maths_clamp(vec2_length(chord) / 2, SMALLEST_LENGTH, 1);
    double small = 2 * vec2_turns((vec2){sqrt(1 - sine * sine), sine});
    g_autoptr(path) arc = path_new();
    path_move_to(arc, (vec2){0, 0});
    path_arc_to(arc, chord, (large ? 1 - small : small) * (clockwise ? 1 : -1));
    path_transform(arc, transform_shift(ellipse, from));
    for (size_t k = 1; k < arc->count; k++) {
        const path_step *step = &arc->steps[k];
        path_cubic_to(out, step->control[0], step->control[1], k + 1 < arc->count ? step->to : to);
    }
}

static void read_arc(parser *self) {
    double width = fabs(read_number(self));
    double height = fabs(read_number(self));
    vec2 axis = vec2_from_turns(read_number(self) / 360);
    bool large = read_flag(self);
    bool clockwise = read_flag(self);
    vec2 to = read_point(self);
    if (maths_min(maths_min(width, height), vec2_distance(self->pen, to)) < SMALLEST_LENGTH) {
        path_line_to(self->out, to);
        return;
    }
    transform ellipse = {width * axis.x, width * axis.y, -height * axis.y, height * axis.x, 0, 0};
    add_arc(self->out, ellipse, to, large, clockwise);
}

static void read_arguments(parser *self, char command) {
    switch (command) {
    case 'M':
        self->start = read_point(self);
        path_move_to(self->out, self->start);
        break;
    case 'L':
        path_line_to(self->out, read_point(self));
        break;
    case 'H':
        path_line_to(self->out, (vec2){self->origin.x + read_number(self), self->pen.y});
        break;
    case 'V':
        path_line_to(self->out, (vec2){self->pen.x, self->origin.y + read_number(self)});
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
    default:
        read_arc(self);
    }
}

/* Reads a letter and every group of numbers that follows it. */
static void read_command(parser *self) {
    bool relative = g_ascii_islower(*self->at);
    char command = g_ascii_toupper(*self->at++);
    skip_separators(self);
    if (command == 'Z') {
        self->pen = self->start;
        self->previous = command;
        return;
    }
    if (self->previous == 'Z' && command != 'M') {
        path_move_to(self->out, self->start);
    }
    do {
        self->origin = relative ? self->pen : (vec2){0, 0};
        read_arguments(self, command);
        self->pen = path_end(self->out);
        self->previous = command;
        command = (char)(command == 'M' ? 'L' : command);
    } while (!self->wanted && number_length(self->at));
}

static void report(const parser *self, const char *data, const char *pointer, gasket_error *error) {
    g_autofree char *rest = g_utf8_make_valid(self->at, (gssize)strnlen(self->at, 12));
    if (*rest) {
        error_invalid(error, pointer, "The path data needs %s at character %td, but has \"%s\".",
                      self->wanted, self->at - data + 1, rest);
    } else {
        error_invalid(error, pointer, "The path data ends at character %td, where it needs %s.",
                      self->at - data, self->wanted);
    }
}

path *path_parse(const char *data, const char *pointer, gasket_error *error) {
    g_autoptr(path) out = path_new();
    parser self = {.at = data, .out = out, .previous = 'Z'};
    skip_separators(&self);
    if (g_ascii_toupper(*self.at) != 'M') {
        fail(&self, "a move, such as \"M 0 0\"");
    }
    while (*self.at && !self.wanted) {
        if (strchr("MLHVCSQTAZ", g_ascii_toupper(*self.at))) {
            read_command(&self);
        } else {
            fail(&self, "a command (M, L, H, V, C, S, Q, T, A or Z)");
        }
    }
    if (self.wanted) {
        report(&self, data, pointer, error);
        return NULL;
    }
    return g_steal_pointer(&out);
}
