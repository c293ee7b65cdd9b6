/* Parsing an SVG as people really save it. Editors change a file's encoding but keep its XML
 * declaration, or put comments before the declaration, and a strict parser refuses both. So the
 * text is first converted to UTF-8 by looking at its bytes, and its declaration is blanked out.
 * Only then does libxml2 see it. */
#include "import/svg/svg_parse.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlParserCtxt, xmlFreeParserCtxt)

#define XML_WHITESPACE " \t\r\n"
#define XML_UTF8_BOM "\xef\xbb\xbf"

enum { XML_DECLARATION_SEARCH_SIZE = 200 }; /* bytes at the start of the file */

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
    if (g_utf8_validate_len(bytes, size, NULL)) {
        return g_strndup(bytes, size);
    }
    g_autofree char *declared = declared_legacy_encoding(bytes, size);
    const char *encoding = declared ? declared : "WINDOWS-1252";
    char *text = g_convert(bytes, (gssize)size, "UTF-8", encoding, NULL, NULL, NULL);
    if (text) {
        return text;
    }
    /* Any bytes at all are valid in this encoding. */
    return g_convert(bytes, (gssize)size, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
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
 * internal entity instead, so that there is nothing to open. */
static void declare_entity(void *parser, const xmlChar *name, int type, const xmlChar *public_id,
                           const xmlChar *system_id, xmlChar *content) {
    bool is_external = public_id || system_id;
    bool is_parameter =
        type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    int internal_type = is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY;
    xmlChar empty[] = "";
    xmlSAX2EntityDecl(parser, name, internal_type, NULL, NULL, is_external ? empty : content);
}

/* libxml2 calls this for each error. Only the first fatal one is kept, since the rest follow from
 * it. */
static void record_first_error(void *parser, xmlError *cause) {
    gasket_error *first = ((xmlParserCtxt *)parser)->_private;
    if (!first || first->failure != GASKET_OK || cause->level != XML_ERR_FATAL) {
        return;
    }
    if (cause->code == XML_ERR_ENTITY_LOOP) {
        error_set(first, GASKET_TOO_LARGE, "too_complex", NULL,
                  "The SVG's entities expand without bound. Save it as plain SVG.");
        return;
    }
    g_autofree char *message = g_strchomp(g_strdup(cause->message ? cause->message : ""));
    error_set(first, GASKET_UNREADABLE, "unreadable_image", NULL,
              "The SVG is damaged or cut short at line %d: %.200s. Export it again.", cause->line,
              g_strdelimit(message, "\n", ' '));
}

static xmlDoc *parse_xml(const char *text, gasket_error *error) {
    xmlInitParser();
    gasket_error first = {0};
    g_autoptr(xmlParserCtxt) parser = xmlNewParserCtxt();
    parser->_private = &first;
    parser->sax->entityDecl = declare_entity;
    parser->sax->serror = (xmlStructuredErrorFunc)record_first_error;
    int options = XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_NOCDATA;
    /* Large embedded images need XML_PARSE_HUGE. That also lifts the limits on expanding entities,
     * so it is safe only for a file that declares none. */
    if (!strstr(text, "<!ENTITY")) {
        options |= XML_PARSE_HUGE;
    }
    xmlDoc *document = xmlCtxtReadMemory(parser, text, (int)strlen(text), NULL, "UTF-8", options);
    if (document) {
        return document;
    }
    if (first.failure != GASKET_OK) {
        error_set(error, first.failure, first.code, NULL, "%s", first.detail);
    } else {
        error_set(error, GASKET_UNREADABLE, "unreadable_image", NULL,
                  "The SVG is damaged. Export it again.");
    }
    return NULL;
}

static void set_not_svg_error(const char *description, gasket_error *error) {
    error_set(error, GASKET_UNREADABLE, "unsupported_format", NULL,
              "The file is %s. Send an SVG, PNG or JPEG.", description);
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
    g_autoptr(xmlDoc) document = parse_xml(text, error);
    if (!document) {
        return NULL;
    }
    xmlNode *root = xmlDocGetRootElement(document);
    if (!root || !element_is(root, "svg")) {
        set_not_svg_error("XML whose outermost element is not <svg>", error);
        return NULL;
    }
    return g_steal_pointer(&document);
}
