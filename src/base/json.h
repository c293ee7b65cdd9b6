/* Include this for jansson, the JSON library. It lets g_autoptr(json_t) release a reference.
 *
 * jansson's values are reference-counted. A function here that returns "a new reference", or "a
 * new" list or object, leaves its caller to call json_decref. jansson's getters accept NULL or a
 * value of the wrong type, and then return NULL or 0; much of the code relies on that.
 *
 * The formats of json_pack, which builds a value as printf builds a string:
 *
 *     {} []    an object (keys and values in turn), a list
 *     s i f b  a string, an int, a double, a boolean
 *     o O      a json_t: `o` steals the caller's reference, and `O` adds one
 *     *        after s, o or O: leaves the member out if the argument is NULL
 */
#ifndef BASE_JSON_H
#define BASE_JSON_H

#include <glib.h>
#include <jansson.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

#endif
