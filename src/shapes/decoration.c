#include "shapes/decoration.h"

#include "geometry/multipolygon.h"
#include "geometry/path_fill.h"

/* A decoration leaves the host's centre only to be this much larger, as it does in a ring. */
#define WORTH_LEAVING_CENTER 1.25
#define WORTH_SHIFTING 1.02
#define DISC_FLATNESS 1e-3

enum { GRID_STEPS = 16 };

typedef struct fitting {
    vec2 anchor; /* the point of the decoration */
    vec2 at;     /* that goes to this point of the host */
    double scale;
} fitting;

/* The edges of a host, and of the convex hull of a decoration. */
typedef struct fit_problem {
    const outline *host;
    const outline *decoration;
    path_fill *walls;
    path_fill *hull;
} fit_problem;

static double distance_to_edge(vec2 point, path_edge edge) {
    vec2 run = vec2_sub(edge.to, edge.from);
    double share = vec2_dot(vec2_sub(point, edge.from), run) / vec2_dot(run, run);
    return vec2_distance(point, vec2_mix(edge.from, edge.to, maths_clamp(share, 0, 1)));
}

static double clearance(const fit_problem *problem, vec2 point) {
    if (outline_is_disc(problem->host)) {
        return problem->host->radius - vec2_length(point);
    }
    double least = path_fill_contains(problem->walls, point) ? INFINITY : 0;
    for (size_t k = 0; k < problem->walls->edge_count && least > 0; k++) {
        least = maths_min(least, distance_to_edge(point, problem->walls->edges[k]));
    }
    return least;
}

/* How many times `ray` goes from `start` to the first edge that it meets. */
static double ray_length(const path_fill *edges, vec2 start, vec2 ray) {
    double least = INFINITY;
    for (size_t k = 0; k < edges->edge_count; k++) {
        vec2 from = vec2_sub(edges->edges[k].from, start);
        vec2 to = vec2_sub(edges->edges[k].to, start);
        double slant = vec2_cross(ray, vec2_sub(to, from));
        if (slant != 0 && vec2_cross(ray, from) * vec2_cross(ray, to) <= 0) {
            double length = vec2_cross(from, to) / slant;
            least = length > 0 ? maths_min(least, length) : least;
        }
    }
    return least;
}

/* The hull grows until one of its corners meets a wall, or a corner of the walls meets it. */
static fitting fit(const fit_problem *problem, vec2 anchor, vec2 at) {
    double room = clearance(problem, at);
    if (room <= 0 || outline_is_disc(problem->host) || outline_is_disc(problem->decoration)) {
        return (fitting){anchor, at, room / outline_bounding_radius(problem->decoration, anchor)};
    }
    double scale = INFINITY;
    for (size_t k = 0; k < problem->hull->edge_count; k++) {
        vec2 ray = vec2_sub(problem->hull->edges[k].from, anchor);
        scale = maths_min(scale, ray_length(problem->walls, at, ray));
    }
    for (size_t k = 0; k < problem->walls->edge_count; k++) {
        double inverse =
            ray_length(problem->hull, anchor, vec2_sub(problem->walls->edges[k].from, at));
        scale = isfinite(inverse) ? maths_min(scale, 1 / inverse) : scale;
    }
    return (fitting){anchor, at, scale};
}

static fitting better(fitting held, fitting other, double margin) {
    return other.scale > held.scale * margin ? other : held;
}

static fitting fit_at(const fit_problem *problem, vec2 at) {
    fitting by_bounds = fit(problem, box_center(problem->decoration->bounds), at);
    return better(by_bounds, fit(problem, (vec2){0, 0}, at), WORTH_SHIFTING);
}

/* Tries a grid over the host, and a point just inside each wall for hosts that are all strokes. */
static vec2 roomiest_point(const fit_problem *problem) {
    box bounds = problem->host->bounds;
    vec2 step = vec2_scale(box_size(bounds), 1.0 / GRID_STEPS);
    fitting best = {0};
    for (int row = 1; row < GRID_STEPS; row++) {
        for (int column = 1; column < GRID_STEPS; column++) {
            vec2 at = vec2_add(bounds.min, (vec2){step.x * column, step.y * row});
            best = better(best, (fitting){.at = at, .scale = clearance(problem, at)}, 1 + 1e-9);
        }
    }
    double depth = problem->host->area / problem->host->perimeter;
    for (size_t k = 0; k < 2 * problem->walls->edge_count && best.scale < depth / 2; k++) {
        path_edge wall = problem->walls->edges[k / 2];
        vec2 run = vec2_sub(wall.to, wall.from);
        vec2 aside = vec2_rotate(run, (vec2){0, (k % 2 ? depth : -depth) / vec2_length(run)});
        vec2 at = vec2_add(vec2_mix(wall.from, wall.to, 0.5), aside);
        best = better(best, (fitting){.at = at, .scale = clearance(problem, at)}, 1);
    }
    return best.at;
}

static path_fill *hull_of(const outline *rings) {
    g_autoptr(multipolygon) filled = multipolygon_from_outline(rings, DISC_FLATNESS);
    g_autoptr(multipolygon) convex = multipolygon_convex_hull(filled);
    g_autoptr(outline) hull = multipolygon_to_outline(convex);
    return path_fill_of_outline(hull ? hull : rings, DISC_FLATNESS);
}

static fitting best_fit(const outline *host, const outline *decoration) {
    g_autoptr(path_fill) walls = path_fill_of_outline(host, DISC_FLATNESS);
    g_autoptr(path_fill) hull = hull_of(decoration);
    fit_problem problem = {host, decoration, walls, hull};
    return better(fit_at(&problem, (vec2){0, 0}), fit_at(&problem, roomiest_point(&problem)),
                  WORTH_LEAVING_CENTER);
}

/* A decoration keeps colours of its own. Otherwise it trades the two inks, to show on its host. */
static art_layer recolored(art_layer layer, const art *from) {
    layer.pass = PASS_BODIES;
    layer.only_when_empty = false;
    if (layer.source != COLOR_FIXED && from->has_own_colors) {
        layer.color = layer.source == COLOR_MAIN ? from->own_main : from->own_accent;
        layer.source = COLOR_FIXED;
    } else if (layer.source != COLOR_FIXED) {
        layer.source = layer.source == COLOR_MAIN ? COLOR_ACCENT : COLOR_MAIN;
    }
    return layer;
}

void decoration_apply(shape *host, shape *decoration, double scale) {
    fitting found = best_fit(host->outline, decoration->outline);
    double size = found.scale * scale;
    vec2 origin = vec2_sub(found.at, vec2_scale(found.anchor, size));
    art *moved = &decoration->art;
    art_transform(moved, transform_place(origin, (vec2){1, 0}, size), host->outline->bounds);
    for (size_t k = 0; k < moved->layer_count; k++) {
        art_add(&host->art, recolored(moved->layers[k], moved));
    }
    moved->layer_count = 0;
}
