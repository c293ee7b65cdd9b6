/* Composing: the stage beside the papers' search that makes a designer's print of it, with spacing,
 * roles, an even arrangement, pins and keep-outs. docs/engine.md explains how it works. */
#ifndef ENGINE_COMPOSE_COMPOSE_H
#define ENGINE_COMPOSE_COMPOSE_H

#include "engine/engine.h"
#include "engine/search/prepared_input.h"

/* Whether the input asks for anything that the papers' search does not do by itself. */
bool compose_is_needed(const engine_input *input);

/* Composes every region. Unless composing replaces the search, `output` holds what the search has
 * placed, and that is edited. With ENGINE_NOT_COMPOSED, the output's `fault` says why. */
engine_status compose_regions(const prepared_input *prepared, engine_output *output);

#endif
