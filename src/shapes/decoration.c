/* Fits a decoration inside its host, as large as it can be without being rotated.
 *
 * A fit puts one point of the decoration, its anchor, at a position in the host, and enlarges the
 * decoration about that point until its convex hull touches the host's outline. No search is made
 * for the best possible fit. Two anchors are tried (the centre of the decoration's bounds, and its
 * centroid) at two positions (the host's centroid, and the point with the most clearance). */
#include "shapes/decoration.h"

#include "geometry/multipolygon.h"
#include "geometry/path_fill.h"

/* How many times larger a decoration must become to be worth moving off the host's centroid, as it
 * must in a ring; and to be worth anchoring by its centroid. Both are matters of taste. */
#define OFF_CENTER_MIN_GAIN 1.25
#define CENTROID_ANCHOR_MIN_GAIN 1.02

/* How closely a disc is flattened to a polygon. Both shapes have a bounding radius of 1. */
#define DECORATION_FLATNESS 1e-3

/* The grid on which the point with the most clearance is sought has this many steps each way. */
enum { CLEARANCE_GRID_STEPS = 16 };

typedef struct decoration_fit {
    vec2 anchor;   /* in the decoration's coordinates */
    vec2 position; /* where the anchor goes, in the host's */
    double scale;  /* the largest that fits; not positive if `position` is outside the host */
} decoration_fit;

typedef struct decoration_problem {
    const outline *host;
    const outline *decoration;
    const path_fill *host_edges; /* a path_fill is a list of straight edges */
    const path_fill *hull_edges; /* of the decoration's convex hull */
} decoration_problem;

static double distance_to_edge(vec2 point, path_edge edge) {
    vec2 along = vec2_sub(edge.to, edge.from);
    double t = vec2_dot(vec2_sub(point, edge.from), along) / vec2_dot(along, along);
    return vec2_distance(point, vec2_lerp(edge.from, edge.to, maths_clamp(t, 0, 1)));
}

/* The distance from a point in the host to its outline. It is not positive for a point outside. */
static double clearance_at(const decoration_problem *problem, vec2 point) {
    if (outline_is_disc(problem->host)) {
        return problem->host->radius - vec2_length(point);
    }
    if (!path_fill_contains(problem->host_edges, point)) {
        return 0;
    }
    double clearance = INFINITY;
    for (size_t k = 0; k < problem->host_edges->edge_count; k++) {
        clearance = maths_min(clearance, distance_to_edge(point, problem->host_edges->edges[k]));
    }
    return clearance;
}

/* The least t > 0 for which start + t direction lies on an edge, or INFINITY if there is none. */
static double cast_ray(const path_fill *polygon, vec2 start, vec2 direction) {
    double min_t = INFINITY;
    for (size_t k = 0; k < polygon->edge_count; k++) {
        vec2 from = vec2_sub(polygon->edges[k].from, start);
        vec2 to = vec2_sub(polygon->edges[k].to, start);
        double denominator = vec2_cross(direction, vec2_sub(to, from)); /* 0 if parallel */
        bool straddles = vec2_cross(direction, from) * vec2_cross(direction, to) <= 0;
        if (denominator != 0 && straddles) {
            double t = vec2_cross(from, to) / denominator;
            if (t > 0) {
                min_t = maths_min(min_t, t);
            }
        }
    }
    return min_t;
}

/* The largest scale at which the decoration fits with `anchor` at `position`. */
static double max_scale(const decoration_problem *problem, vec2 anchor, vec2 position) {
    double clearance = clearance_at(problem, position);
    if (clearance <= 0 || outline_is_disc(problem->host) || outline_is_disc(problem->decoration)) {
        /* Fit the decoration's bounding disc in the largest disc about the position. */
        return clearance / outline_bounding_radius(problem->decoration, anchor);
    }
    /* The hull grows until one of its vertices reaches an edge of the host, */
    double scale = INFINITY;
    for (size_t k = 0; k < problem->hull_edges->edge_count; k++) {
        vec2 to_vertex = vec2_sub(problem->hull_edges->edges[k].from, anchor);
        scale = maths_min(scale, cast_ray(problem->host_edges, position, to_vertex));
    }
    /* or one of its edges reaches a vertex of the host. */
    for (size_t k = 0; k < problem->host_edges->edge_count; k++) {
        vec2 to_vertex = vec2_sub(problem->host_edges->edges[k].from, position);
        double inverse_scale = cast_ray(problem->hull_edges, anchor, to_vertex);
        if (isfinite(inverse_scale)) {
            scale = maths_min(scale, 1 / inverse_scale);
        }
    }
    return scale;
}

/* The fit at `position`, by the better of the two anchors. */
static decoration_fit fit_at(const decoration_problem *problem, vec2 position) {
    vec2 bounds_center = box_center(problem->decoration->bounds);
    vec2 centroid = {0, 0};
    double by_bounds = max_scale(problem, bounds_center, position);
    double by_centroid = max_scale(problem, centroid, position);
    if (by_centroid > by_bounds * CENTROID_ANCHOR_MIN_GAIN) {
        return (decoration_fit){.anchor = centroid, .position = position, .scale = by_centroid};
    }
    return (decoration_fit){.anchor = bounds_center, .position = position, .scale = by_bounds};
}

/* Roughly the point of the host that is farthest from its outline. */
static vec2 find_clearest_point(const decoration_problem *problem) {
    vec2 best = {0, 0};
    double best_clearance = 0;
    box bounds = problem->host->bounds;
    vec2 step = vec2_scale(box_size(bounds), 1.0 / CLEARANCE_GRID_STEPS);
    for (int row = 1; row < CLEARANCE_GRID_STEPS; row++) {
        for (int column = 1; column < CLEARANCE_GRID_STEPS; column++) {
            vec2 point = vec2_add(bounds.min, (vec2){step.x * column, step.y * row});
            double clearance = clearance_at(problem, point);
            /* In a symmetric host, the first of equal points wins, whatever the rounding. */
            if (clearance > best_clearance * (1 + 1e-9)) {
                best = point;
                best_clearance = clearance;
            }
        }
    }

    /* The grid can miss a host made of thin strokes. Until a point has a clearance of a quarter of
     * a stroke's width, try those that are half a width to either side of the middle of each edge.
     * A long thin strip's half width is its area over its perimeter. */
    double half_stroke = problem->host->area / problem->host->perimeter;
    const double offsets[] = {-half_stroke, half_stroke};
    for (size_t k = 0; k < problem->host_edges->edge_count; k++) {
        path_edge edge = problem->host_edges->edges[k];
        vec2 along = vec2_sub(edge.to, edge.from);
        for (size_t side = 0; side < G_N_ELEMENTS(offsets); side++) {
            if (best_clearance >= half_stroke / 2) {
                return best;
            }
            /* vec2_rotate is the complex product: this turns by a quarter, and scales. */
            vec2 across = vec2_rotate(along, (vec2){0, offsets[side] / vec2_length(along)});
            vec2 point = vec2_add(vec2_lerp(edge.from, edge.to, 0.5), across);
            double clearance = clearance_at(problem, point);
            if (clearance > best_clearance) {
                best = point;
                best_clearance = clearance;
            }
        }
    }
    return best;
}

/* The edges of an outline's convex hull, or its own edges if GEOS fails. */
static path_fill *convex_hull_edges(const outline *source) {
    g_autoptr(multipolygon) filled = multipolygon_from_outline(source, DECORATION_FLATNESS);
    g_autoptr(multipolygon) convex = multipolygon_convex_hull(filled);
    g_autoptr(outline) hull = multipolygon_to_outline(convex);
    return path_fill_of_outline(hull ? hull : source, DECORATION_FLATNESS);
}

static decoration_fit find_fit(const outline *host, const outline *decoration) {
    g_autoptr(path_fill) host_edges = path_fill_of_outline(host, DECORATION_FLATNESS);
    g_autoptr(path_fill) hull_edges = convex_hull_edges(decoration);
    decoration_problem problem = {
        .host = host, .decoration = decoration, .host_edges = host_edges, .hull_edges = hull_edges};
    decoration_fit centered = fit_at(&problem, (vec2){0, 0});
    decoration_fit off_center = fit_at(&problem, find_clearest_point(&problem));
    return off_center.scale > centered.scale * OFF_CENTER_MIN_GAIN ? off_center : centered;
}

/* A layer of the decoration's art, as the host will hold it. A decoration with colours of its own
 * keeps them, as fixed ones. Any other swaps the main colour and the accent, so that it shows
 * against its host. No motif lands in a decoration's holes, so no layer is painted early to go
 * under such motifs (`pass`), or left out for them (`only_when_empty`). */
static art_layer adapt_layer(art_layer layer, const art *decoration) {
    layer.pass = PASS_BODIES;
    layer.only_when_empty = false;
    if (layer.source == COLOR_FIXED) {
        return layer;
    }
    bool is_main = layer.source == COLOR_MAIN;
    if (decoration->has_own_colors) {
        layer.color = is_main ? decoration->own_main : decoration->own_accent;
        layer.source = COLOR_FIXED;
    } else {
        layer.source = is_main ? COLOR_ACCENT : COLOR_MAIN;
    }
    return layer;
}

void decoration_apply(shape *host, shape *decoration, double scale) {
    decoration_fit fit = find_fit(host->outline, decoration->outline);
    double size = fit.scale * scale;
    vec2 origin = vec2_sub(fit.position, vec2_scale(fit.anchor, size));
    art *moved = &decoration->art;
    art_transform(moved, transform_similarity(origin, (vec2){1, 0}, size), host->outline->bounds);
    for (size_t k = 0; k < moved->layer_count; k++) {
        art_add(&host->art, adapt_layer(moved->layers[k], moved));
    }
    moved->layer_count = 0; /* the host owns their paths and drawings */
}
