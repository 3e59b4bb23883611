/* SBML and other XML are recognised, so that the message can name a way to convert them. */
#include "formats/text/format.h"

static Weight weigh_line(Span line) {
    return span_starts_with(line, "<?xml") || span_starts_with(line, "<sbml") ? WEIGHT_DECISIVE
                                                                              : WEIGHT_NONE;
}

static const char *refusal(const Document *document) {
    return span_contains(document->text, "sbml")
               ? "SBML-qual is not read; convert it to .bnet with bioLQM, or with "
                 "loadSBML and saveNetwork in BoolNet"
               : "XML is not read; export the graph as an edge list or as DOT";
}

const Format sbml_format = {
    .name = "sbml", .extensions = "sbml", .weigh_line = weigh_line, .refusal = refusal};
