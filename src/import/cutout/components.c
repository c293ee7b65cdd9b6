/* Labels each component by a depth-first search from its first pixel. */
#include "import/cutout/components.h"

typedef struct component_search {
    const uint8_t *mask;
    int width, height;
    connectivity touch;
    uint32_t *labels;
    uint32_t *stack; /* of pixels' indices, with room for them all */
} component_search;

static component label_component(const component_search *self, uint32_t first, uint32_t label) {
    component found = {.bounds = BOX_EMPTY};
    size_t depth = 0;
    self->labels[first] = label;
    self->stack[depth++] = first;
    while (depth > 0) {
        int index = (int)self->stack[--depth];
        int x = index % self->width;
        int y = index / self->width;
        found.area++;
        found.bounds = box_union(found.bounds, (box){{x, y}, {x + 1, y + 1}});
        for (int v = MAX(y - 1, 0); v <= MIN(y + 1, self->height - 1); v++) {
            for (int u = MAX(x - 1, 0); u <= MIN(x + 1, self->width - 1); u++) {
                uint32_t next = (uint32_t)(v * self->width + u);
                bool touches = u == x || v == y || self->touch == CONNECT_SIDES_AND_CORNERS;
                if (touches && self->mask[next] && self->labels[next] == 0) {
                    self->labels[next] = label;
                    self->stack[depth++] = next;
                }
            }
        }
    }
    return found;
}

component_set component_set_find(const uint8_t *mask, int width, int height, connectivity touch) {
    uint32_t count = (uint32_t)(width * height);
    g_autofree uint32_t *stack = g_new(uint32_t, count);
    component_search search = {mask, width, height, touch, g_new0(uint32_t, count), stack};
    GArray *items = g_array_new(false, false, sizeof(component));
    g_array_append_vals(items, &(component){.bounds = BOX_EMPTY}, 1);
    for (uint32_t i = 0; i < count; i++) {
        if (mask[i] && search.labels[i] == 0) {
            component found = label_component(&search, i, items->len);
            g_array_append_val(items, found);
        }
    }
    uint32_t end = items->len;
    return (component_set){search.labels, (component *)g_array_free(items, false), end};
}

/* A breadth-first search from all the components at once. */
int *component_set_spread(component_set *self, int width, int height) {
    uint32_t *labels = self->labels;
    int count = width * height;
    int *sources = g_new0(int, (size_t)count);
    g_autofree int *queue = g_new(int, (size_t)count);
    int end = 0;
    for (int i = 0; i < count; i++) {
        sources[i] = i;
        if (labels[i] != 0) {
            queue[end++] = i;
        }
    }
    for (int next = 0; next < end; next++) {
        int i = queue[next];
        int x = i % width;
        const int beside[] = {x > 0 ? i - 1 : i, x + 1 < width ? i + 1 : i, i - width, i + width};
        for (size_t k = 0; k < G_N_ELEMENTS(beside); k++) {
            if (beside[k] >= 0 && beside[k] < count && labels[beside[k]] == 0) {
                labels[beside[k]] = labels[i];
                sources[beside[k]] = sources[i];
                queue[end++] = beside[k];
            }
        }
    }
    return sources;
}

void component_set_clear(component_set *self) {
    g_free(self->labels);
    g_free(self->items);
}
