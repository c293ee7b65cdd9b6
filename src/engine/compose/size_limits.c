/* Measures the room in a region, and turns spans into scales and footprints. The defaults here are
 * matters of taste, chosen by looking at prints. */
#include "engine/compose/size_limits.h"

/* The first motif covers this share of a region without symmetry, and up to MAX_COPIES_BONUS times
 * more where it has many copies, each of which looks smaller. A `max_size` may raise it further. */
#define FIRST_SHARE 0.044
#define MAX_COPIES_BONUS 2.2
#define MAX_FIRST_SHARE 0.14
#define NO_HERO_FACTOR 0.72 /* with no roles, one large motif would give the repeat away */
enum { COPIES_FOR_FULL_BONUS = 8 };

/* A motif's span is at most this many times the region's inradius, and this share of the side of a
 * square with the region's area. Only long, thin motifs reach the second. */
#define MAX_SPAN_IN_INRADII 1.7
#define MAX_SPAN_IN_SIDES 0.55

/* With only one of `min_size` and `max_size`, sizes range over at least this ratio. */
#define MOTIF_SIZE_RATIO 1.3
#define FILLER_SIZE_RATIO 1.7

/* Unless given, a filler's least span is this share of the smallest other motif's, or if there are
 * none, of the side of that square. So that one small motif does not bring thousands, it is raised
 * toward MIN_FILLER_SIDE_SHARE of that side. Its greatest stays below MAX_FILLER_SHARE of that
 * motif's. */
#define FILLER_SHARE 0.25
#define LONE_FILLER_SHARE 0.03
#define MIN_FILLER_SIDE_SHARE 0.008
#define MAX_FILLER_SHARE 0.7

/* A motif that the spacing has squeezed to less than half the spacing, and to less than this share
 * of the size that it would have as the first motif, is a speck. */
#define VISIBLE_SHARE 0.25

/* Spans keep this far within their limits, so that rounding cannot take them outside. */
#define SPAN_MARGIN 1e-9

enum { SURVEY_POINTS = 2048 };

size_limits size_limits_measure(packing *empty) {
    const engine_input *input = empty->prepared->input;
    const outline *region = input->regions[empty->region].outline;
    size_limits self = {.packing = empty, .area = placement_total_area(region, input->tiling)};
    for (size_t entry = 0; entry < input->sequence_length; entry++) {
        self.role_counts[packing_entry(empty, entry)->role]++;
    }
    double inside = 0;
    double clear = 0;
    for (int k = 0; k < SURVEY_POINTS; k++) {
        vec2 point = box_spread_point(region->bounds, k, SURVEY_POINTS);
        double to_edge = empty->exterior ? collider_distance(empty->exterior, point).max : INFINITY;
        if (to_edge <= 0) {
            continue;
        }
        double clearance = packing_clearance(empty, point, empty->max_clearance);
        inside++;
        clear += clearance > -empty->spacing / 2 ? 1 : 0;
        if (clearance > self.inradius) {
            self.inradius =
                maths_max(self.inradius, packing_own_clearance(empty, point, clearance));
        }
    }
    if (input->keep_out_count > 0 && inside > 0) {
        self.area *= maths_max(clear, 1) / inside;
    } else if (empty->exterior) {
        /* The points can all miss a thin region. A strip's area over its perimeter is half its
         * width. */
        self.inradius =
            maths_max(self.inradius, region->area / region->perimeter - empty->spacing / 2);
    }
    return self;
}

static const element_shape *shape_of(const size_limits *self, size_t entry) {
    return &self->packing->input->entry_shapes[entry];
}

size_range size_limits_promised(const size_limits *self, size_t entry) {
    const entry_parameters *own = packing_entry(self->packing, entry);
    double span = shape_of(self, entry)->span;
    double min = (own->min_span > 0 ? own->min_span : self->packing->parameters->min_span) / span;
    double max = own->max_span > 0 ? own->max_span / span : INFINITY;
    min *= 1 + SPAN_MARGIN;
    return (size_range){entry, min, maths_max(min, max * (1 - SPAN_MARGIN))};
}

double size_limits_largest(const size_limits *self, size_t entry) {
    size_range promised = size_limits_promised(self, entry);
    double max_span =
        maths_min(MAX_SPAN_IN_INRADII * self->inradius, MAX_SPAN_IN_SIDES * sqrt(self->area));
    return maths_clamp(max_span / shape_of(self, entry)->span, promised.min_scale,
                       promised.max_scale);
}

double size_limits_first(const size_limits *self, size_t entry) {
    size_range promised = size_limits_promised(self, entry);
    double copies =
        (double)MIN(self->packing->prepared->tiling->operation_count, COPIES_FOR_FULL_BONUS);
    double bonus = 1 + (MAX_COPIES_BONUS - 1) * (copies - 1) / (COPIES_FOR_FULL_BONUS - 1);
    double share = isinf(promised.max_scale) ? FIRST_SHARE * bonus : MAX_FIRST_SHARE;
    if (isinf(promised.max_scale) && packing_entry(self->packing, entry)->role == ROLE_NONE) {
        share *= NO_HERO_FACTOR;
    }
    /* A spindly drawing looks larger than its area, but smaller than the disc of its width. */
    double half_width = packing_prepared_shape(self->packing, entry)->half_width;
    double seen_area = sqrt(size_limits_area(self, entry, 1) * MATHS_PI * half_width * half_width);
    double scale = sqrt(share * self->area / seen_area);
    return maths_min(maths_max(scale, MOTIF_SIZE_RATIO * promised.min_scale),
                     size_limits_largest(self, entry));
}

size_range size_limits_filler(const size_limits *self, size_t entry, double smallest_span) {
    size_range range = size_limits_promised(self, entry);
    double span = shape_of(self, entry)->span;
    if (range.min_scale == 0) {
        double usual = isinf(smallest_span) ? LONE_FILLER_SHARE * sqrt(self->area)
                                            : maths_clamp(MIN_FILLER_SIDE_SHARE * sqrt(self->area),
                                                          FILLER_SHARE * smallest_span,
                                                          MAX_FILLER_SHARE * smallest_span);
        range.min_scale = maths_min(usual / span, range.max_scale / FILLER_SIZE_RATIO);
    }
    if (isinf(range.max_scale)) {
        double preferred = FILLER_SIZE_RATIO * range.min_scale;
        range.max_scale = maths_max(maths_min(preferred, MAX_FILLER_SHARE * smallest_span / span),
                                    range.min_scale);
    }
    return range;
}

double size_limits_least_visible(const size_limits *self, size_t entry) {
    double least = size_limits_promised(self, entry).min_scale;
    if (packing_entry(self->packing, entry)->min_span > 0) {
        return least;
    }
    double by_spacing = self->packing->parameters->spacing / 2 / shape_of(self, entry)->span;
    return maths_max(least, maths_min(by_spacing, VISIBLE_SHARE * size_limits_first(self, entry)));
}

double size_limits_span(const size_limits *self, size_t entry, double scale) {
    return shape_of(self, entry)->span * scale;
}

double size_limits_area(const size_limits *self, size_t entry, double scale) {
    return shape_of(self, entry)->collider->outline->area * scale * scale;
}

/* By Steiner's formula, an outline grown by h has the area A + P h + pi h^2. That is exact for a
 * convex one, but far too high for a daisy, whose notches soon close. No outline grows beyond the
 * disc that has its mean width, so the lesser of the two is taken. */
double size_limits_share(const size_limits *self, size_t entry, double scale) {
    const outline *source = shape_of(self, entry)->collider->outline;
    double h = self->packing->parameters->spacing / 2;
    double steiner =
        source->area * scale * scale + source->perimeter * scale * h + MATHS_PI * h * h;
    double radius = packing_prepared_shape(self->packing, entry)->half_width * scale + h;
    return (h > 0 ? maths_min(steiner, MATHS_PI * radius * radius) : steiner) / self->area;
}

double size_limits_scale(const size_limits *self, size_t entry, double footprint) {
    const outline *source = shape_of(self, entry)->collider->outline;
    double h = self->packing->parameters->spacing / 2;
    double b = source->perimeter * h;
    double excess = maths_max(footprint - MATHS_PI * h * h, 0);
    double by_steiner = (sqrt(b * b + 4 * source->area * excess) - b) / (2 * source->area);
    double by_width =
        (sqrt(footprint / MATHS_PI) - h) / packing_prepared_shape(self->packing, entry)->half_width;
    return h > 0 ? maths_max(by_steiner, by_width) : by_steiner;
}
