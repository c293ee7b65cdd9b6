/* Puts a preflight together. It makes the checks that writing the picture would, but each refusal
 * becomes a finding, so that a client sees them all at once. */
#include "render/preflight.h"

#include "base/json_text.h"
#include "base/sink.h"
#include "render/findings.h"
#include "render/picture_limits.h"
#include "render/printer.h"
#include "render/size_estimate.h"

#include <string.h>

static void add_finding(void *findings, const char *code, const char *detail) {
    json_array_append_new(findings, json_pack("{ss ss}", "code", code, "detail", detail));
}

static void add_refusals(json_t *findings, const writer_input *input) {
    const gasket_picture *picture = input->picture;
    const viewport *port = input->viewport;
    gasket_error refusal;
    if (!printer_check_format(picture, port, &refusal)) {
        add_finding(findings, "wrong_format", refusal.detail);
    }
    if (!picture_check_background(picture, input->scene->background, &refusal)) {
        add_finding(findings, "wrong_format", refusal.detail);
    }
    if (!printer_check_dpi(picture, port, &refusal)) {
        bool is_low = port->dpi < picture->printer->min_dpi;
        add_finding(findings, is_low ? "low_resolution" : "wrong_format", refusal.detail);
    }
    if (!printer_check_side(picture, port, &refusal)) {
        add_finding(findings, "too_large", refusal.detail);
    }
    if (!picture_check_size(picture, port, &refusal)) {
        add_finding(findings, "too_large", refusal.detail);
    }
}

/* A file that its writer refuses as too large has no size, and `bytes` stays 0. */
static bool add_size(json_t *findings, const writer_input *input, uint64_t *bytes,
                     gasket_error *error) {
    gasket_error refusal = {0};
    if (size_estimate(input, bytes, &refusal) &&
        printer_check_bytes(input->picture, *bytes, &refusal)) {
        return true;
    }
    if (refusal.failure == GASKET_TOO_LARGE) {
        add_finding(findings, "too_large", refusal.detail);
        return true;
    }
    if (error) {
        *error = refusal;
    }
    return false;
}

bool preflight_write(const writer_input *input, gasket_error *error) {
    const viewport *port = input->viewport;
    g_autoptr(json_t) findings = json_array();
    uint64_t bytes = 0;
    add_refusals(findings, input);
    if (!add_size(findings, input, &bytes, error)) {
        return false;
    }
    findings_visit(input->picture, input->scene->layout, port, add_finding, findings);
    g_autoptr(json_t) report = json_pack(
        "{sI sI si sI sO}", "width", (json_int_t)port->width, "height", (json_int_t)port->height,
        "panels", port->panels.count, "bytes", (json_int_t)bytes, "findings", findings);
    g_autofree char *text = json_text_write(report);
    return sink_write(input->sink, text, strlen(text), error) &&
           sink_write(input->sink, "\n", 1, error);
}
