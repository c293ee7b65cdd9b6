#include "import/svg/svg_parse.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlParserCtxt, xmlFreeParserCtxt)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlBuffer, xmlBufferFree)

/* Byte-order marks, and how markup begins without one. */
static const struct wide_encoding {
    const char *start;
    size_t size;
    const char *name;
} WIDE_ENCODINGS[] = {
    {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"}, {"<\0\0\0", 4, "UTF-32LE"},
    {"\0\0\0<", 4, "UTF-32BE"},      {"\xff\xfe", 2, "UTF-16LE"},     {"\xfe\xff", 2, "UTF-16BE"},
    {"<\0", 2, "UTF-16LE"},          {"\0<", 2, "UTF-16BE"},
};

static char *declared_encoding(const char *bytes, size_t size) {
    g_autofree char *start = g_strndup(bytes, MIN(size, 200));
    const char *declaration = strstr(start, "<?xml");
    const char *at = declaration ? strstr(declaration, "encoding") : NULL;
    at = at ? strpbrk(at, "\"'") : NULL;
    bool narrow = at && g_ascii_strncasecmp(at + 1, "UTF", 3) != 0;
    return narrow ? g_strndup(at + 1, strcspn(at + 1, "\"'/")) : NULL;
}

/* The bytes count for more than the declaration, which an editor keeps when it changes them. */
static char *decode_text(const char *bytes, size_t size) {
    for (size_t i = 0; i < G_N_ELEMENTS(WIDE_ENCODINGS); i++) {
        const struct wide_encoding *wide = &WIDE_ENCODINGS[i];
        if (size >= wide->size && memcmp(bytes, wide->start, wide->size) == 0) {
            gsize read = 0;
            return g_convert(bytes, (gssize)size, "UTF-8", wide->name, &read, NULL, NULL);
        }
    }
    size = strnlen(bytes, size);
    if (g_utf8_validate_len(bytes, size, NULL)) {
        return g_strndup(bytes, size);
    }
    g_autofree char *declared = declared_encoding(bytes, size);
    const char *const guesses[] = {declared ? declared : "WINDOWS-1252", "ISO-8859-1"};
    char *text = NULL;
    for (size_t i = 0; !text && i < G_N_ELEMENTS(guesses); i++) {
        text = g_convert(bytes, (gssize)size, "UTF-8", guesses[i], NULL, NULL, NULL);
    }
    return text;
}

static void blank_out(char *from, const char *to) {
    for (; from < to; from++) {
        *from = *from == '\n' ? '\n' : ' ';
    }
}

/* Blanks byte-order marks and the XML declaration, which may come late, and keeps line numbers.
 * Returns whether markup comes first. */
static bool tidy_start(char *text) {
    for (char *at = text;;) {
        at += strspn(at, " \t\r\n");
        char *end = NULL;
        if (g_str_has_prefix(at, "\xef\xbb\xbf")) {
            blank_out(at, at + 3);
        } else if (g_str_has_prefix(at, "<!--") && (end = strstr(at, "-->"))) {
            blank_out(at, end + 3);
        } else if (g_str_has_prefix(at, "<?xml") && (end = strstr(at, "?>"))) {
            blank_out(at, end + 2);
        } else {
            return *at == '<';
        }
    }
}

/* An entity that names a file or a URL is declared empty, so that there is nothing to open. */
static void declare_entity(void *parser, const xmlChar *name, int type, const xmlChar *public_id,
                           const xmlChar *system_id, xmlChar *content) {
    bool outside = public_id || system_id;
    bool parameter = type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    xmlChar nothing[] = "";
    xmlSAX2EntityDecl(parser, name,
                      parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY, NULL,
                      NULL, outside ? nothing : content);
}

/* Keeps the first fatal error: those after it only follow from it. */
static void note_fault(void *parser, xmlError *fault) {
    gasket_error *first = ((xmlParserCtxt *)parser)->_private;
    if (!first || first->failure != GASKET_OK || fault->level != XML_ERR_FATAL) {
        return;
    }
    if (fault->code == XML_ERR_ENTITY_LOOP) {
        error_set(first, GASKET_TOO_LARGE, "too_complex", NULL,
                  "The SVG's entities expand without bound. Save it as plain SVG.");
        return;
    }
    g_autofree char *message = g_strchomp(g_strdup(fault->message ? fault->message : ""));
    error_set(first, GASKET_UNREADABLE, "unreadable_image", NULL,
              "The SVG is damaged or cut short at line %d: %.200s. Export it again.", fault->line,
              g_strdelimit(message, "\n", ' '));
}

static xmlDoc *parse(const char *text, gasket_error *error) {
    xmlInitParser();
    gasket_error first = {0};
    g_autoptr(xmlParserCtxt) parser = xmlNewParserCtxt();
    parser->_private = &first;
    parser->sax->entityDecl = declare_entity;
    parser->sax->serror = (xmlStructuredErrorFunc)note_fault;
    /* Large embedded pictures need XML_PARSE_HUGE, which also lifts the limits on entities. */
    int options = XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_NOCDATA |
                  (strstr(text, "<!ENTITY") ? 0 : XML_PARSE_HUGE);
    xmlDoc *document = xmlCtxtReadMemory(parser, text, (int)strlen(text), NULL, "UTF-8", options);
    if (!document && first.failure != GASKET_OK) {
        error_set(error, first.failure, first.code, NULL, "%s", first.detail);
    } else if (!document) {
        error_set(error, GASKET_UNREADABLE, "unreadable_image", NULL,
                  "The SVG is damaged. Export it again.");
    }
    return document;
}

static bool refuse(const char *what, gasket_error *error) {
    return error_set(error, GASKET_UNREADABLE, "unsupported_format", NULL,
                     "The file is %s. Send an SVG, PNG or JPEG.", what);
}

static bool is_web_page(const char *text) {
    text += strspn(text, " \t\r\n");
    return g_ascii_strncasecmp(text, "<!DOCTYPE html", 14) == 0 ||
           g_ascii_strncasecmp(text, "<html", 5) == 0;
}

xmlDoc *svg_source_parse(const void *bytes, size_t size, gasket_error *error) {
    g_autofree char *text = decode_text(bytes, size);
    if (!text || !tidy_start(text)) {
        refuse("not a picture that Gasket knows", error);
        return NULL;
    }
    if (is_web_page(text)) {
        refuse("a web page, perhaps the one that showed the picture", error);
        return NULL;
    }
    g_autoptr(xmlDoc) document = parse(text, error);
    if (!document) {
        return NULL;
    }
    xmlNode *root = xmlDocGetRootElement(document);
    if (!root || !element_is(root, "svg")) {
        refuse("XML whose outermost element is not <svg>", error);
        return NULL;
    }
    svg_source_mend(root);
    return g_steal_pointer(&document);
}

GBytes *svg_source_text(xmlDoc *document) {
    g_autoptr(xmlBuffer) buffer = xmlBufferCreate();
    xmlBufferSetAllocationScheme(buffer, XML_BUFFER_ALLOC_DOUBLEIT);
    xmlNodeDump(buffer, document, xmlDocGetRootElement(document), 0, 0);
    return g_bytes_new(xmlBufferContent(buffer), (size_t)xmlBufferLength(buffer));
}

const char *element_attribute(const xmlNode *element, const char *name) {
    for (const xmlAttr *item = element->properties; item; item = item->next) {
        if (g_str_equal(item->name, name)) {
            return item->children ? (const char *)item->children->content : "";
        }
    }
    return NULL;
}

xmlNode *element_next(xmlNode *element) {
    xmlNode *next = xmlFirstElementChild(element);
    for (; !next && element && element->type == XML_ELEMENT_NODE; element = element->parent) {
        next = xmlNextElementSibling(element);
    }
    return next;
}

GHashTable *elements_by_id(xmlDoc *document) {
    GHashTable *table = g_hash_table_new(g_str_hash, g_str_equal);
    for (xmlNode *item = xmlDocGetRootElement(document); item; item = element_next(item)) {
        const char *id = element_attribute(item, "id");
        if (id && !g_hash_table_contains(table, id)) {
            g_hash_table_insert(table, (void *)id, item);
        }
    }
    return table;
}

GBytes *data_url_bytes(const char *url) {
    const char *encoded = url && g_str_has_prefix(url, "data:") ? strstr(url, ";base64,") : NULL;
    if (!encoded) {
        return NULL;
    }
    gsize size = 0;
    guchar *bytes = g_base64_decode(encoded + strlen(";base64,"), &size);
    return g_bytes_new_take(bytes, size);
}
