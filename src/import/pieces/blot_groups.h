/* Deciding which blots of ink make one drawing: a daisy's petals, say, or a face and its eyes. */
#ifndef IMPORT_PIECES_BLOT_GROUPS_H
#define IMPORT_PIECES_BLOT_GROUPS_H

#include "import/cutout/components.h"

/* Two blots with no other between them. */
typedef struct neighbor_pair {
    uint32_t first, second; /* their labels */
    double gap;
} neighbor_pair;

/* A union-find forest, with a node for each label. A root stands for its group. */
typedef struct blot_node {
    uint32_t parent;
    box bounds; /* of a root: around its group, but for the small details */
} blot_node;

/* A new forest, which the caller frees. `pairs` is by rising gap, and may repeat a pair. */
blot_node *blot_groups_find(const component_set *blots, const GArray *pairs);

uint32_t blot_root(blot_node *nodes, uint32_t label);

#endif
