#include "http/yaml_json.h"

#include <yaml.h>

/* Unquoted text is a number, a boolean or null if JSON would read it as one. */
static json_t *scalar_json(const yaml_node_t *node) {
    const char *text = (const char *)node->data.scalar.value;
    json_t *literal = node->data.scalar.style == YAML_PLAIN_SCALAR_STYLE
                          ? json_loads(text, JSON_DECODE_ANY, NULL)
                          : NULL;
    return literal ? literal : json_string(text);
}

static json_t *node_json(yaml_document_t *document, int index) {
    const yaml_node_t *node = yaml_document_get_node(document, index);
    if (!node || node->type == YAML_SCALAR_NODE) {
        return node ? scalar_json(node) : json_null();
    }
    if (node->type == YAML_SEQUENCE_NODE) {
        json_t *list = json_array();
        for (const yaml_node_item_t *item = node->data.sequence.items.start;
             item < node->data.sequence.items.top; item++) {
            json_array_append_new(list, node_json(document, *item));
        }
        return list;
    }
    json_t *object = json_object();
    for (const yaml_node_pair_t *pair = node->data.mapping.pairs.start;
         pair < node->data.mapping.pairs.top; pair++) {
        const yaml_node_t *key = yaml_document_get_node(document, pair->key);
        json_object_set_new(object, (const char *)key->data.scalar.value,
                            node_json(document, pair->value));
    }
    return object;
}

json_t *yaml_to_json(const char *text, size_t size) {
    yaml_parser_t parser;
    yaml_document_t document;
    yaml_parser_initialize(&parser);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, size);
    json_t *value = json_null();
    if (yaml_parser_load(&parser, &document)) {
        value = node_json(&document, 1);
        yaml_document_delete(&document);
    }
    yaml_parser_delete(&parser);
    return value;
}
