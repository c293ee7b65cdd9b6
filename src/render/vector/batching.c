/* Groups motifs into batches. An instance of a batch shows all of its members at once, so two
 * motifs share a batch only if they agree in two things:
 *
 * - Paint order. A scene has two passes: the layers that lie in motifs' holes, and then all other
 *   layers, the bodies. Where motifs may lie on each other, those of a batch are in the same pass,
 *   of about the same size, and at the same depth. (A motif that overlaps its own copies is painted
 *   in parts, and a part's depth is how many of those copies lie on it.)
 * - Visibility. The same operations and lattice translations bring them into the tile. Otherwise an
 *   instance that is needed for one motif would carry many others that nobody sees.
 *
 * A motif that is on no site joins a batch as one of its copies, and the group's operations make
 * the others. For a motif centred on a site they would make each copy several times over, so each
 * of its copies joins separately, in a batch to which only translations apply. */
#include "render/vector/batching.h"

/* Where the order of painting matters, motifs are ranked by size (`size_index`, 0 for the largest),
 * and divided into this many classes for each doubling of that rank. */
enum { SIZE_CLASSES_PER_OCTAVE = 3 };

/* Each motif joins a batch as its copy that is nearest to this point, given as shares of the tile's
 * size. That gathers the members in about one fundamental domain. The point is near the middle of
 * the tile, but off the mirrors and rotation points, where copies would tie. */
static const vec2 BATCH_ANCHOR = {0.41, 0.46};

typedef struct batch_key {
    uint64_t paint_order;
    uint64_t visibility_hash;
} batch_key;

typedef struct batch_builder {
    const scene *scene;
    const tiling *tiles;
    GPtrArray *batches;
    GHashTable *by_key; /* from a batch_key, which it owns, to its batch */
} batch_builder;

static guint batch_key_hash(const void *key) {
    const batch_key *self = key;
    return (guint)(self->paint_order * 31 + self->visibility_hash + (self->visibility_hash >> 32));
}

static gboolean batch_keys_equal(const void *first, const void *second) {
    const batch_key *a = first;
    const batch_key *b = second;
    return a->paint_order == b->paint_order && a->visibility_hash == b->visibility_hash;
}

static motif_batch *batch_new(uint64_t paint_order, unsigned depth, size_t operation_count) {
    motif_batch *self = g_new(motif_batch, 1);
    *self = (motif_batch){
        .members = g_array_new(FALSE, FALSE, sizeof(batch_member)),
        .depth = depth,
        .operation_count = operation_count,
        .paint_order = paint_order,
        .instances = g_array_new(FALSE, FALSE, sizeof(transform)),
    };
    for (size_t k = 0; k < operation_count; k++) {
        self->bounds[k] = BOX_EMPTY;
    }
    return self;
}

static void batch_free(void *batch) {
    motif_batch *self = batch;
    g_array_unref(self->members);
    g_array_unref(self->instances);
    g_free(self);
}

/* The lattice translate of a copy whose origin is in the tile. */
static transform wrap_into_tile(const tiling *tiles, transform copy) {
    return transform_translate(copy, tiling_wrap(tiles, transform_origin(copy)));
}

transform batch_member_resolve(const scene *source, batch_member member, paint_step *step) {
    scene_get_step(source, member.step_index, step);
    transform copies[TILING_MAX_COPIES];
    scene_copies(source, step->placement, copies);
    return wrap_into_tile(&source->layout->tiling, copies[member.copy_index]);
}

/* Mixes the nearest whole number into a hash. The multiplier is 2^64 over the golden ratio. */
static uint64_t hash_add(uint64_t hash, double number) {
    return (hash + (uint64_t)llround(number)) * UINT64_C(0x9e3779b97f4a7c15) + 1;
}

/* Hashes the list of operations and lattice translations that bring some of a motif's paint into
 * the tile. Each translation is a whole number of half tiles, even in an offset repeat. */
static uint64_t hash_visibility(const tiling *tiles, vec2 origin, double bounding_radius,
                                size_t operation_count) {
    box visible_origins = box_grow((box){{0, 0}, tiles->size}, bounding_radius);
    uint64_t hash = operation_count;
    for (size_t k = 0; k < operation_count; k++) {
        vec2 image = transform_point(tiles->operations[k], origin);
        translation_iterator translations = tiling_translations(tiles, image, visible_origins);
        for (vec2 shift; translation_iterator_next(&translations, &shift);) {
            hash = hash_add(hash, (double)k);
            hash = hash_add(hash, 2 * shift.x / tiles->size.x);
            hash = hash_add(hash, 2 * shift.y / tiles->size.y);
        }
    }
    return hash;
}

/* A number that sorts holes from large to small, then each step of the keep-outs, then bodies from
 * small to large, and within one class the deepest parts first. Without symmetry every batch is
 * shown once, so one class of size is enough: its members are in the order of painting already. */
static uint64_t find_paint_order(const batch_builder *self, const paint_step *step,
                                 uint32_t step_index, unsigned depth) {
    const uint64_t max_size_class = 64 * SIZE_CLASSES_PER_OCTAVE; /* for 2^64 motifs */
    const uint64_t depth_count = OVERLAP_MAX_BISECTORS + 1;
    uint64_t size_class = 0;
    if (self->scene->order_matters && tiling_repeats(self->tiles)) {
        size_class =
            (uint64_t)(SIZE_CLASSES_PER_OCTAVE * maths_log((double)step->size_index + 1) / G_LN2);
    }
    uint64_t order = size_class;
    if (step->is_keep_out) {
        order = max_size_class + step_index;
    } else if (step->pass == PASS_BODIES) {
        order = 2 * max_size_class + self->scene->step_count - size_class;
    }
    return order * depth_count + (OVERLAP_MAX_BISECTORS - depth);
}

static motif_batch *find_or_add_batch(batch_builder *self, batch_key key, unsigned depth,
                                      size_t operation_count) {
    motif_batch *batch = g_hash_table_lookup(self->by_key, &key);
    if (!batch) {
        batch = batch_new(key.paint_order, depth, operation_count);
        g_hash_table_insert(self->by_key, g_memdup2(&key, sizeof key), batch);
        g_ptr_array_add(self->batches, batch);
    }
    return batch;
}

static box box_include_disc(box bounds, vec2 center, double radius) {
    box disc_bounds = box_grow((box){center, center}, radius);
    return box_union(bounds, disc_bounds);
}

/* Adds the copy at `origin` to a batch for each depth at which it is painted. */
static void add_member(batch_builder *self, const paint_step *step, batch_member member,
                       vec2 origin, size_t operation_count) {
    uint64_t visibility_hash =
        hash_visibility(self->tiles, origin, step->bounding_radius, operation_count);
    for (unsigned depth = 0; depth <= paint_step_max_depth(step); depth++) {
        batch_key key = {.paint_order = find_paint_order(self, step, member.step_index, depth),
                         .visibility_hash = visibility_hash};
        motif_batch *batch = find_or_add_batch(self, key, depth, operation_count);
        g_array_append_val(batch->members, member);
        /* The two counts differ only if hashes collide. */
        for (size_t k = 0; k < MIN(operation_count, batch->operation_count); k++) {
            vec2 image = transform_point(self->tiles->operations[k], origin);
            batch->bounds[k] = box_include_disc(batch->bounds[k], image, step->bounding_radius);
        }
    }
}

static void add_step(batch_builder *self, const paint_step *step, uint32_t step_index) {
    transform copies[TILING_MAX_COPIES];
    size_t copy_count = scene_copies(self->scene, step->placement, copies);
    vec2 origins[TILING_MAX_COPIES];
    for (size_t k = 0; k < copy_count; k++) {
        origins[k] = transform_origin(wrap_into_tile(self->tiles, copies[k]));
    }

    /* The stabilizer is the operations that map the motif onto itself. */
    bool is_on_site = step->placement->stabilizer_order > 1;
    if (is_on_site) {
        for (size_t k = 0; k < copy_count; k++) {
            batch_member member = {.step_index = step_index, .copy_index = (uint8_t)k};
            add_member(self, step, member, origins[k], 1);
        }
        return;
    }
    vec2 anchor = {BATCH_ANCHOR.x * self->tiles->size.x, BATCH_ANCHOR.y * self->tiles->size.y};
    size_t nearest = 0;
    for (size_t k = 1; k < copy_count; k++) {
        if (vec2_distance_squared(origins[k], anchor) <
            vec2_distance_squared(origins[nearest], anchor)) {
            nearest = k;
        }
    }
    batch_member member = {.step_index = step_index, .copy_index = (uint8_t)nearest};
    add_member(self, step, member, origins[nearest], copy_count);
}

static int compare_paint_order(const void *first, const void *second) {
    uint64_t a = (*(const motif_batch *const *)first)->paint_order;
    uint64_t b = (*(const motif_batch *const *)second)->paint_order;
    if (a == b) {
        return 0;
    }
    return a < b ? -1 : 1;
}

GPtrArray *batches_from_scene(const scene *source) {
    g_autoptr(GHashTable) by_key =
        g_hash_table_new_full(batch_key_hash, batch_keys_equal, g_free, NULL);
    batch_builder builder = {
        .scene = source,
        .tiles = &source->layout->tiling,
        .batches = g_ptr_array_new_with_free_func(batch_free),
        .by_key = by_key,
    };
    for (uint32_t index = 0; index < source->step_count; index++) {
        paint_step step;
        if (scene_get_step(source, index, &step)) {
            add_step(&builder, &step, index);
        }
    }
    /* The sort is stable, so batches that tie stay in the order in which they were made. */
    g_ptr_array_sort(builder.batches, compare_paint_order);
    return builder.batches;
}
