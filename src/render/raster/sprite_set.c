/* Decides which sprites are worth building, and finds the one for each copy of a motif.
 *
 * Each layer set may get a mipmap: a sprite for every level of size, half an octave (a factor of
 * sqrt(2)) apart, numbered from the smallest up to some top level. Building one costs as much as
 * painting several copies with cairo, and the larger a copy is, the less a sprite saves. So the top
 * level is the largest that enough copies will use, up to a limit that is higher for art that cairo
 * paints slowly.
 *
 * The thresholds here trade speed alone, but changing one changes the bytes of pictures. How they
 * were chosen is not recorded; to tune them, time the pictures of `make bench`. */
#include "render/raster/sprite_set.h"

#include "render/raster/sprite_paint.h"

/* How many copies must use a level to repay building it. */
enum { MIN_COPIES_FOR_DRAWING_SPRITE = 4, MIN_COPIES_FOR_PATH_SPRITE = 24 };

/* A mipmap goes up at least to the level for copies 16 px across. cairo paints its top levels,
 * which are scaled down to make the rest, and at any smaller size fine detail would run
 * together. */
enum { MIN_TOP_SPRITE_LEVEL = SPRITE_LEVEL_16_PX };

/* The top levels are lowered until all the mipmaps fit in about this much memory. */
enum { SPRITE_SET_BYTES = 12 << 20 };

typedef struct sprite_mipmap {
    size_t copy_counts[SPRITE_LEVEL_COUNT];
    sprite *levels[SPRITE_LEVEL_COUNT]; /* NULL above the top level */
} sprite_mipmap;

struct sprite_set {
    const scene *scene;
    sprite_mipmap mipmaps[]; /* one for each of the scene's layer sets */
};

sprite_set *sprite_set_new(const scene *source) {
    sprite_set *self = g_malloc0(sizeof *self + source->layer_set_count * sizeof(sprite_mipmap));
    self->scene = source;
    return self;
}

void sprite_set_free(sprite_set *self) {
    if (!self) {
        return;
    }
    for (size_t k = 0; k < self->scene->layer_set_count; k++) {
        for (int level = 0; level < SPRITE_LEVEL_COUNT; level++) {
            g_free(self->mipmaps[k].levels[level]);
        }
    }
    g_free(self);
}

void sprite_set_count_copies(sprite_set *self, const layer_set *set, double scale,
                             size_t copy_count) {
    int level = sprite_level_for(set, scale);
    if (level < SPRITE_LEVEL_COUNT) {
        self->mipmaps[set->index].copy_counts[level] += copy_count;
    }
}

/* Copies larger than this level's are left to cairo. */
static int max_useful_level(const layer_set *set) {
    if (set->has_drawing) {
        return SPRITE_LEVEL_128_PX;
    }
    return set->layer_count > 1 ? SPRITE_LEVEL_64_PX : SPRITE_LEVEL_32_PX;
}

/* The top level of the mipmap for layer set `index`, or -1 if it should have none. */
static int choose_top_level(const sprite_set *self, size_t index, int max_level) {
    const layer_set *set = &self->scene->layer_sets[index];
    size_t min_copies =
        set->has_drawing ? MIN_COPIES_FOR_DRAWING_SPRITE : MIN_COPIES_FOR_PATH_SPRITE;
    for (int level = MIN(max_useful_level(set), max_level); level >= 0; level--) {
        if (self->mipmaps[index].copy_counts[level] >= min_copies) {
            return MAX(level, MIN_TOP_SPRITE_LEVEL);
        }
    }
    return -1;
}

static double bytes_needed(const sprite_set *self, int max_level) {
    double bytes = 0;
    for (size_t k = 0; k < self->scene->layer_set_count; k++) {
        int top_level = choose_top_level(self, k, max_level);
        if (top_level >= 0) {
            bytes += sprite_mipmap_bytes(top_level);
        }
    }
    return bytes;
}

void sprite_set_build(sprite_set *self) {
    int max_level = SPRITE_LEVEL_COUNT - 1;
    while (max_level > MIN_TOP_SPRITE_LEVEL && bytes_needed(self, max_level) > SPRITE_SET_BYTES) {
        max_level--;
    }
    for (size_t k = 0; k < self->scene->layer_set_count; k++) {
        int top_level = choose_top_level(self, k, max_level);
        if (top_level >= 0) {
            sprite_build_mipmap(self->mipmaps[k].levels, &self->scene->layer_sets[k], top_level);
        }
    }
}

bool sprite_set_paint(const sprite_set *self, canvas *target, const motif_copy *copy,
                      double scale) {
    const layer_set *set = copy->step->layer_set;
    int level = sprite_level_for(set, scale);
    if (level >= SPRITE_LEVEL_COUNT) {
        return false;
    }
    const sprite *source = self->mipmaps[set->index].levels[level];
    /* A sprite's alpha was worked out for opaque colours, so it is wrong for translucent ones. */
    if (!source || paint_step_is_translucent(copy->step)) {
        return false;
    }
    /* Level 0 takes all copies under about 1/20 of a pixel across, whose paint rounds to none. */
    if (level > 0) {
        sprite_paint(source, target, copy, scale);
    }
    return true;
}
