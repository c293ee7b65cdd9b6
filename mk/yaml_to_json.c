/* A build tool: reads one YAML document on standard input, and writes it as compact JSON on
 * standard output. mk/embed.mk runs it on openapi.yaml, so that the server can offer /openapi.json
 * without holding a YAML reader. It trusts its input, and so sets no limits. */
#include <jansson.h>
#include <stdlib.h>
#include <yaml.h>

/* A decimal of up to this many digits survives the trip through a double, so 1.29 stays 1.29. */
enum { SIGNIFICANT_DIGITS = 15 };

/* Unquoted text is a number, a boolean or null if JSON would read it as one. */
static json_t *convert_scalar(const yaml_node_t *node) {
    const char *text = (const char *)node->data.scalar.value;
    if (node->data.scalar.style == YAML_PLAIN_SCALAR_STYLE) {
        json_t *literal = json_loads(text, JSON_DECODE_ANY, NULL);
        if (literal) {
            return literal;
        }
    }
    return json_string(text);
}

/* Returns a new reference to the JSON form of `node` and of everything under it. */
static json_t *convert_node(yaml_document_t *document, const yaml_node_t *node) {
    if (node->type == YAML_SCALAR_NODE) {
        return convert_scalar(node);
    }
    if (node->type == YAML_SEQUENCE_NODE) {
        json_t *array = json_array();
        for (const yaml_node_item_t *item = node->data.sequence.items.start;
             item < node->data.sequence.items.top; item++) {
            const yaml_node_t *value = yaml_document_get_node(document, *item);
            json_array_append_new(array, convert_node(document, value));
        }
        return array;
    }
    json_t *object = json_object();
    for (const yaml_node_pair_t *pair = node->data.mapping.pairs.start;
         pair < node->data.mapping.pairs.top; pair++) {
        const yaml_node_t *key = yaml_document_get_node(document, pair->key);
        const yaml_node_t *value = yaml_document_get_node(document, pair->value);
        json_object_set_new(object, (const char *)key->data.scalar.value,
                            convert_node(document, value));
    }
    return object;
}

int main(void) {
    yaml_parser_t parser;
    yaml_parser_initialize(&parser);
    yaml_parser_set_input_file(&parser, stdin);
    yaml_document_t document;
    if (!yaml_parser_load(&parser, &document)) {
        fprintf(stderr, "yaml_to_json: line %zu: %s\n", parser.problem_mark.line + 1,
                parser.problem);
        return EXIT_FAILURE;
    }
    const yaml_node_t *root = yaml_document_get_root_node(&document);
    if (!root) {
        fprintf(stderr, "yaml_to_json: the input is empty\n");
        return EXIT_FAILURE;
    }
    size_t flags = JSON_COMPACT | JSON_REAL_PRECISION(SIGNIFICANT_DIGITS);
    if (json_dumpf(convert_node(&document, root), stdout, flags) != 0 || fflush(stdout) != 0) {
        fprintf(stderr, "yaml_to_json: cannot write the JSON\n");
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
