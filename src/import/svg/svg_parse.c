/* Parsing an SVG as people really save it. Editors change a file's encoding but keep its XML
 * declaration, or put comments before the declaration, and a strict parser refuses both. So the
 * text is first converted to UTF-8 by looking at its bytes, and its declaration is blanked out.
 * Only then does libxml2 see it. */
#include "import/svg/svg_parse.h"

#include <libxml/HTMLparser.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlParserCtxt, xmlFreeParserCtxt)

#define XML_WHITESPACE " \t\r\n"
#define XML_UTF8_BOM "\xef\xbb\xbf"

enum { XML_DECLARATION_SEARCH_SIZE = 200 }; /* bytes at the start of the file */

/* All the uses of entities together may expand to this many bytes, through this many levels. */
enum { ENTITY_MAX_BYTES = 32 << 20, ENTITY_MAX_NESTING = 20 };

/* What the parser's callbacks share. */
typedef struct xml_reading {
    gasket_error first; /* error */
    int64_t entity_budget;
} xml_reading;

/* How a file starts in UTF-32 and UTF-16: with a byte-order mark, or else with '<'. UTF-32 comes
 * first because its little-endian forms begin like those of UTF-16. */
static const struct wide_encoding {
    const char *prefix;
    size_t prefix_size;
    const char *name;
} WIDE_ENCODINGS[] = {
    {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"}, {"<\0\0\0", 4, "UTF-32LE"},
    {"\0\0\0<", 4, "UTF-32BE"},      {"\xff\xfe", 2, "UTF-16LE"},     {"\xfe\xff", 2, "UTF-16BE"},
    {"<\0", 2, "UTF-16LE"},          {"\0<", 2, "UTF-16BE"},
};

/* The encoding that <?xml ... encoding="..."?> names, which the caller frees. NULL if it names
 * none, or names a UTF, which the bytes have already ruled out. */
static char *declared_legacy_encoding(const char *bytes, size_t size) {
    g_autofree char *start = g_strndup(bytes, MIN(size, XML_DECLARATION_SEARCH_SIZE));
    const char *declaration = strstr(start, "<?xml");
    if (!declaration) {
        return NULL;
    }
    const char *attribute = strstr(declaration, "encoding");
    if (!attribute) {
        return NULL;
    }
    const char *quote = strpbrk(attribute, "\"'");
    if (!quote || g_ascii_strncasecmp(quote + 1, "UTF", 3) == 0) {
        return NULL;
    }
    /* Stopping at a slash keeps out iconv's options, such as //TRANSLIT. */
    return g_strndup(quote + 1, strcspn(quote + 1, "\"'/"));
}

/* Takes whatever is valid UTF-8 as that, and each other byte as Windows-1252 or else Latin-1. That
 * reads a file in either encoding, and one that two editors have left in both. */
static char *convert_stray_bytes(const char *bytes, size_t size) {
    char *strays[128] = {0}; /* in UTF-8, by the byte's low bits */
    GString *text = g_string_new(NULL);
    const char *end = bytes + size;
    const char *stray = NULL;
    while (!g_utf8_validate_len(bytes, (gsize)(end - bytes), &stray)) {
        char **known = &strays[*stray & 0x7f];
        *known = *known ? *known : g_convert(stray, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
        *known = *known ? *known : g_convert(stray, 1, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
        g_string_append(g_string_append_len(text, bytes, stray - bytes), *known);
        bytes = stray + 1;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(strays); i++) {
        g_free(strays[i]);
    }
    return g_string_free(g_string_append_len(text, bytes, end - bytes), false);
}

/* The file as a new UTF-8 string, or NULL if it cannot be converted. */
static char *convert_to_utf8(const char *bytes, size_t size) {
    for (size_t i = 0; i < G_N_ELEMENTS(WIDE_ENCODINGS); i++) {
        const struct wide_encoding *wide = &WIDE_ENCODINGS[i];
        if (size >= wide->prefix_size && memcmp(bytes, wide->prefix, wide->prefix_size) == 0) {
            /* Asking how much was read makes g_convert forgive a partial last character. */
            gsize read_size = 0;
            return g_convert(bytes, (gssize)size, "UTF-8", wide->name, &read_size, NULL, NULL);
        }
    }
    size = strnlen(bytes, size);
    /* Japanese mail encodings are plain ASCII, but for their escapes. */
    if (g_utf8_validate_len(bytes, size, NULL) && !memchr(bytes, '\x1b', size)) {
        return g_strndup(bytes, size);
    }
    g_autofree char *declared = declared_legacy_encoding(bytes, size);
    if (!declared || g_ascii_strcasecmp(declared, "ISO-8859-1") == 0) {
        return convert_stray_bytes(bytes, size); /* as browsers do, for the quotation marks */
    }
    char *text = g_convert(bytes, (gssize)size, "UTF-8", declared, NULL, NULL, NULL);
    return text ? text : convert_stray_bytes(bytes, size);
}

/* XML forbids control characters, even in a comment or a title. */
static void blank_out_controls(char *text) {
    for (; *text; text++) {
        if ((unsigned char)*text < ' ' && !strchr(XML_WHITESPACE, *text)) {
            *text = ' ';
        }
    }
}

/* The length of what starts `text` with `opening` and runs through `closing`, or 0 if
 * nothing does. */
static size_t delimited_length(const char *text, const char *opening, const char *closing) {
    if (!g_str_has_prefix(text, opening)) {
        return 0;
    }
    const char *end = strstr(text, closing);
    return end ? (size_t)(end - text) + strlen(closing) : 0;
}

/* The length of the byte-order mark, comment or <?xml...?> that starts `text`, or 0 if
 * none does. */
static size_t preamble_item_length(const char *text) {
    if (g_str_has_prefix(text, XML_UTF8_BOM)) {
        return strlen(XML_UTF8_BOM);
    }
    size_t comment_length = delimited_length(text, "<!--", "-->");
    return comment_length > 0 ? comment_length : delimited_length(text, "<?xml", "?>");
}

/* Overwrites all such items at the start of the text with spaces. Newlines stay, so that errors
 * give the right line. Returns the first character after them. */
static const char *blank_out_preamble(char *text) {
    while (true) {
        text += strspn(text, XML_WHITESPACE);
        size_t length = preamble_item_length(text);
        if (length == 0) {
            return text;
        }
        for (size_t i = 0; i < length; i++) {
            if (text[i] != '\n') {
                text[i] = ' ';
            }
        }
    }
}

/* libxml2 calls this for each <!ENTITY>. One that names a file or a URL is declared as an empty
 * internal entity instead, so that there is nothing to open. So is a parameter entity, whose
 * expansion could not be counted. */
static void declare_entity(void *parser, const xmlChar *name, int type, const xmlChar *public_id,
                           const xmlChar *system_id, xmlChar *content) {
    bool is_external = public_id || system_id;
    bool is_parameter =
        type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    int internal_type = is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY;
    xmlChar empty[] = "";
    xmlSAX2EntityDecl(parser, name, internal_type, NULL, NULL,
                      is_external || is_parameter ? empty : content);
}

/* Takes from the budget all that an entity expands to. */
static void charge_entity(xmlParserCtxt *parser, const xmlEntity *entity, int depth) {
    xml_reading *reading = parser->_private;
    reading->entity_budget -= depth < ENTITY_MAX_NESTING ? entity->length : ENTITY_MAX_BYTES;
    const char *at = strchr(entity->content ? (const char *)entity->content : "", '&');
    for (; at && reading->entity_budget >= 0; at = strchr(at + 1, '&')) {
        g_autofree char *name = g_strndup(at + 1, strcspn(at + 1, ";&"));
        const xmlEntity *inner = xmlGetDocEntity(parser->myDoc, (const xmlChar *)name);
        if (inner) {
            charge_entity(parser, inner, depth + 1);
        }
    }
}

/* Declares an entity that the file uses but lacks: as HTML has it, such as &nbsp;, or else as its
 * own name, which serves for a lost namespace such as &ns_svg;. */
static xmlEntity *declare_missing_entity(xmlDoc *document, const xmlChar *name) {
    const htmlEntityDesc *known = htmlEntityLookup(name);
    char character[8] = "";
    g_unichar_to_utf8(known ? known->value : 0, character);
    if (!document->intSubset) {
        xmlCreateIntSubset(document, (const xmlChar *)"svg", NULL, NULL);
    }
    return xmlAddDocEntity(document, name, XML_INTERNAL_GENERAL_ENTITY, NULL, NULL,
                           known ? (const xmlChar *)character : name);
}

/* libxml2 calls this for each use of an entity. Large embedded images need XML_PARSE_HUGE, which
 * also lifts its own limits on expansion, so they are kept here. */
static xmlEntity *find_entity(void *context, const xmlChar *name) {
    xmlParserCtxt *parser = context;
    xml_reading *reading = parser->_private;
    xmlEntity *entity = xmlGetDocEntity(parser->myDoc, name);
    if (!entity) {
        return parser->myDoc && !parser->inSubset ? declare_missing_entity(parser->myDoc, name)
                                                  : NULL;
    }
    charge_entity(parser, entity, 0);
    if (reading->entity_budget < 0) {
        xmlStopParser(parser);
        return NULL;
    }
    return entity;
}

/* libxml2 calls this for each error. Only the first fatal one is kept, since the rest follow from
 * it. */
static void record_first_error(void *parser, xmlError *cause) {
    gasket_error *first = &((xml_reading *)((xmlParserCtxt *)parser)->_private)->first;
    if (first->failure != GASKET_OK || cause->level != XML_ERR_FATAL) {
        return;
    }
    g_autofree char *message = g_strchomp(g_strdup(cause->message ? cause->message : ""));
    error_set(first, GASKET_UNREADABLE, "unreadable_image", NULL,
              "The SVG is damaged or cut short at line %d: %.200s. Export it again.", cause->line,
              g_strdelimit(message, "\n", ' '));
}

static xmlDoc *parse_xml(const char *text, gasket_error *error) {
    xmlInitParser();
    xml_reading reading = {.entity_budget = ENTITY_MAX_BYTES};
    g_autoptr(xmlParserCtxt) parser = xmlNewParserCtxt();
    parser->_private = &reading;
    parser->sax->getEntity = find_entity;
    parser->sax->entityDecl = declare_entity;
    parser->sax->serror = (xmlStructuredErrorFunc)record_first_error;
    int options = XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_NOCDATA | XML_PARSE_HUGE;
    g_autoptr(xmlDoc) document =
        xmlCtxtReadMemory(parser, text, (int)strlen(text), NULL, "UTF-8", options);
    if (reading.entity_budget < 0) {
        error_set(error, GASKET_TOO_LARGE, "too_complex", NULL,
                  "The SVG's entities expand without bound. Save it as plain SVG.");
    } else if (document) {
        return g_steal_pointer(&document);
    } else if (reading.first.failure != GASKET_OK) {
        error_set(error, reading.first.failure, reading.first.code, NULL, "%s",
                  reading.first.detail);
    } else {
        error_set(error, GASKET_UNREADABLE, "unreadable_image", NULL,
                  "The SVG is damaged. Export it again.");
    }
    return NULL;
}

static void set_not_svg_error(const char *description, gasket_error *error) {
    error_set(error, GASKET_UNREADABLE, "unsupported_format", NULL,
              "The file is %s. Send an SVG or a bitmap (PNG, JPEG, WebP, TIFF, GIF, AVIF or HEIC).",
              description);
}

static bool starts_with_in_any_case(const char *text, const char *prefix) {
    return g_ascii_strncasecmp(text, prefix, strlen(prefix)) == 0;
}

xmlDoc *svg_parse(const void *bytes, size_t size, gasket_error *error) {
    g_autofree char *text = convert_to_utf8(bytes, size);
    const char *markup = text ? blank_out_preamble(text) : "";
    if (*markup != '<') {
        set_not_svg_error("not a picture that Gasket knows", error);
        return NULL;
    }
    if (starts_with_in_any_case(markup, "<!DOCTYPE html") ||
        starts_with_in_any_case(markup, "<html")) {
        set_not_svg_error("a web page, perhaps the one that showed the picture", error);
        return NULL;
    }
    blank_out_controls(text);
    g_autoptr(xmlDoc) document = parse_xml(text, error);
    if (!document) {
        return NULL;
    }
    xmlNode *root = xmlDocGetRootElement(document);
    if (!root || !element_is_one_of(root, "svg svg:svg")) {
        set_not_svg_error("XML whose outermost element is not <svg>", error);
        return NULL;
    }
    return g_steal_pointer(&document);
}
