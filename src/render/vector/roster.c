#include "render/vector/roster.h"

#include "render/text_out.h"

/* More repeats than this are left to the viewer, however few motifs each has. */
enum { MOST_LISTED_REPEATS = 400 };

/* Where paint may lie on paint, a batch holds motifs of about one size: this many steps of size to
 * each doubling of their number. */
enum { SIZES_PER_OCTAVE = 3 };

/* Batches are painted in the order of `turn`. */
typedef struct batch_key {
    uint64_t turn;
    uint64_t whereabouts; /* a hash of the placings that bring its members into the tile */
} batch_key;

typedef struct gathering {
    batch batch;
    batch_key key;
    size_t operation_count; /* 1 for copies of centred motifs, which are members one by one */
    box reaches[TILING_MAX_COPIES]; /* where the members' paint lies under each operation */
} gathering;

typedef struct planner {
    roster *roster;
    const tiling *tiles;
    GHashTable *open; /* from a key to its gathering */
} planner;

static guint hash_key(const void *key) {
    const batch_key *self = key;
    return (guint)(self->turn * 31 + self->whereabouts + (self->whereabouts >> 32));
}

static gboolean keys_equal(const void *first, const void *second) {
    const batch_key *a = first;
    const batch_key *b = second;
    return a->turn == b->turn && a->whereabouts == b->whereabouts;
}

static uint64_t hash_more(uint64_t hash, double number) {
    return (hash + (uint64_t)llround(number)) * UINT64_C(0x9e3779b97f4a7c15) + 1;
}

static void gathering_free(void *data) {
    gathering *self = data;
    g_array_unref(self->batch.members);
    g_array_unref(self->batch.placings);
    g_free(self);
}

static transform wrapped(const tiling *tiles, transform copy) {
    return transform_shift(copy, tiling_wrap(tiles, transform_origin(copy)));
}

transform roster_member(const roster *self, member which, step *motif) {
    transform copies[TILING_MAX_COPIES];
    scene_step(self->scene, which.step, motif);
    scene_copies(self->scene, motif->motif, copies);
    return wrapped(&self->scene->layout->tiling, copies[which.copy]);
}

static box disc_bounds(vec2 center, double radius) {
    return box_grow((box){center, center}, radius);
}

static box box_join(box a, box b) {
    return box_include(box_include(a, b.min), b.max);
}

/* Motifs whose copies come into the tile by the same operations and translations share this. */
static uint64_t find_whereabouts(const tiling *tiles, vec2 origin, double reach,
                                 size_t operations) {
    box area = box_grow((box){{0, 0}, tiles->size}, reach);
    uint64_t hash = operations;
    for (size_t k = 0; k < operations; k++) {
        vec2 image = transform_point(tiles->operations[k], origin);
        translation_iterator walk = tiling_translations(tiles, image, area);
        for (vec2 shift; translation_iterator_next(&walk, &shift);) {
            hash = hash_more(hash, (double)k);
            hash = hash_more(hash, 2 * shift.x / tiles->size.x);
            hash = hash_more(hash, 2 * shift.y / tiles->size.y);
        }
    }
    return hash;
}

/* Hollows from large to small, then bodies from small to large; fused parts from the deepest. */
static uint64_t find_turn(const planner *self, const step *motif, unsigned depth) {
    enum { SIZES = 64 * SIZES_PER_OCTAVE, DEPTHS = FUSION_MOST_BORDERS + 1 };
    uint64_t size = 0;
    if (self->roster->scene->order_shows && tiling_repeats(self->tiles)) {
        size = (uint64_t)(SIZES_PER_OCTAVE * maths_log((double)motif->rank + 1) / G_LN2);
    }
    uint64_t turn = motif->stage == PASS_BODIES ? 2 * SIZES - size : size;
    return turn * DEPTHS + FUSION_MOST_BORDERS - depth;
}

static gathering *find_gathering(planner *self, batch_key key, unsigned depth, size_t operations) {
    gathering *found = g_hash_table_lookup(self->open, &key);
    if (found) {
        return found;
    }
    found = g_new(gathering, 1);
    found->batch = (batch){g_array_new(FALSE, FALSE, sizeof(member)),
                           g_array_new(FALSE, FALSE, sizeof(transform)), BOX_EMPTY, depth};
    found->key = key;
    found->operation_count = operations;
    for (size_t k = 0; k < operations; k++) {
        found->reaches[k] = BOX_EMPTY;
    }
    g_hash_table_insert(self->open, &found->key, found);
    g_ptr_array_add(self->roster->batches, found);
    return found;
}

static void add_member(planner *self, const step *motif, member which, vec2 origin,
                       size_t operations) {
    uint64_t whereabouts = find_whereabouts(self->tiles, origin, motif->reach, operations);
    for (unsigned depth = 0; depth <= (motif->fusion ? motif->fusion->deepest : 0); depth++) {
        batch_key key = {find_turn(self, motif, depth), whereabouts};
        gathering *into = find_gathering(self, key, depth, operations);
        g_array_append_val(into->batch.members, which);
        for (size_t k = 0; k < MIN(operations, into->operation_count); k++) {
            vec2 image = transform_point(self->tiles->operations[k], origin);
            into->reaches[k] = box_join(into->reaches[k], disc_bounds(image, motif->reach));
        }
        self->roster->member_count++;
    }
}

/* A motif in general position joins by the copy nearest one point of the tile, so that members
 * gather in about one fundamental region. */
static void add_step(planner *self, const step *motif, uint32_t index) {
    transform copies[TILING_MAX_COPIES];
    size_t count = scene_copies(self->roster->scene, motif->motif, copies);
    vec2 hub = {0.41 * self->tiles->size.x, 0.46 * self->tiles->size.y};
    vec2 nearest = {INFINITY, INFINITY};
    member chosen = {index, 0};
    for (size_t k = 0; k < count; k++) {
        vec2 origin = transform_origin(wrapped(self->tiles, copies[k]));
        if (motif->motif->stabilizer_order > 1) {
            add_member(self, motif, (member){index, (uint8_t)k}, origin, 1);
        } else if (vec2_distance_squared(origin, hub) < vec2_distance_squared(nearest, hub)) {
            nearest = origin;
            chosen.copy = (uint8_t)k;
        }
    }
    if (motif->motif->stabilizer_order <= 1) {
        add_member(self, motif, chosen, nearest, count);
    }
}

static int compare_turns(const void *first, const void *second) {
    uint64_t a = (*(const gathering *const *)first)->key.turn;
    uint64_t b = (*(const gathering *const *)second)->key.turn;
    return (a > b) - (a < b);
}

static void place_batch(const roster *self, gathering *each) {
    const tiling *tiles = &self->scene->layout->tiling;
    g_array_set_size(each->batch.placings, 0);
    each->batch.bounds = each->reaches[0];
    for (size_t k = 0; k < each->operation_count; k++) {
        box reach = each->reaches[k];
        box area = {vec2_sub(self->window.min, box_size(reach)), self->window.max};
        translation_iterator walk = tiling_translations(tiles, reach.min, area);
        for (vec2 shift; translation_iterator_next(&walk, &shift);) {
            transform placing = transform_shift(tiles->operations[k], shift);
            g_array_append_val(each->batch.placings, placing);
        }
    }
}

static void place_batches(roster *self, box window) {
    self->window = window;
    self->copy_count = 0;
    for (guint k = 0; k < self->batches->len; k++) {
        gathering *each = self->batches->pdata[k];
        place_batch(self, each);
        self->copy_count += (uint64_t)each->batch.members->len * each->batch.placings->len;
    }
}

static void choose_window(roster *self, const viewport *sheet, uint64_t most_copies) {
    vec2 tile = self->scene->layout->tiling.size;
    box picture = bounds_moved((box){{0, 0}, {(double)sheet->width, (double)sheet->height}},
                               transform_invert(sheet->view));
    vec2 block = {tile.x * (double)repeat_columns(sheet->repeat),
                  tile.y * (double)repeat_rows(sheet->repeat)};
    double repeats = ceil(picture.max.x / tile.x - 1e-9) * ceil(picture.max.y / tile.y - 1e-9);
    bool may_be_pattern =
        sheet->is_tiled && picture.max.x * picture.max.y > 1.001 * block.x * block.y;
    self->is_pattern = may_be_pattern && repeats > MOST_LISTED_REPEATS;
    if (!self->is_pattern) {
        place_batches(self, picture);
        self->is_pattern = may_be_pattern && self->copy_count > most_copies;
    }
    if (self->is_pattern) {
        place_batches(self, (box){{0, 0}, block});
    }
}

roster *roster_new(const scene *source, const viewport *sheet, uint64_t most_copies) {
    roster *self = g_new0(roster, 1);
    self->scene = source;
    self->pixel = 1 / sheet->view.a;
    self->batches = g_ptr_array_new_with_free_func(gathering_free);
    g_autoptr(GHashTable) open = g_hash_table_new(hash_key, keys_equal);
    planner work = {self, &source->layout->tiling, open};
    for (uint32_t index = 0; index < source->step_count; index++) {
        step motif;
        if (scene_step(source, index, &motif)) {
            add_step(&work, &motif, index);
        }
    }
    g_ptr_array_sort(self->batches, compare_turns);
    choose_window(self, sheet, most_copies);
    return self;
}

void roster_free(roster *self) {
    if (self) {
        g_ptr_array_unref(self->batches);
        g_free(self);
    }
}

/* The overlap is generous, since a viewer may show the picture much smaller than it asks for. */
path *roster_clip(const roster *self, const step *motif, unsigned depth) {
    return fusion_clip(motif->fusion, depth, 0.02 + 1.5 * self->pixel / motif->motif->scale);
}

int roster_decimals(double scale) {
    return CLAMP(decimals_for(scale, 4), 2, 10);
}

void append_step_points(GString *out, const path_step *next) {
    enum { ART_DECIMALS = 5 };
    for (int i = 0; i < 2 && next->verb == PATH_CUBIC; i++) {
        append_point(out, next->control[i], ART_DECIMALS, ' ');
        g_string_append_c(out, ' ');
    }
    append_point(out, next->to, ART_DECIMALS, ' ');
}
