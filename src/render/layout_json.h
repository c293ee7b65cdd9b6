/* The writer of layout.json, which lists a layout's outlines and placements. */
#ifndef RENDER_LAYOUT_JSON_H
#define RENDER_LAYOUT_JSON_H

#include "render/picture_task.h"

/* Writes one whole file to the task's sink. */
bool layout_json_write(const picture_task *task, gasket_error *error);

#endif
