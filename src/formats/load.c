#include "formats/load.h"

#include "formats/graphs/graph.h"
#include "formats/networks/settings.h"
#include "networks/dynamics.h"

/* An option that the format would ignore is a sign that it was guessed wrongly. */
static void check_options(Context *ctx, const char *name, Format format,
                          const ReadOptions *options) {
    const bool table = format == FORMAT_EDGES || format == FORMAT_CSV || format == FORMAT_TSV;
    const bool graph =
        table || format == FORMAT_DOT || format == FORMAT_PAJEK || format == FORMAT_DIGRAPH6;
    const struct {
        const char *option;
        bool misplaced;
    } uses[] = {{"fix", options->fix && !format_is_network(format)},
                {"inputs", options->inputs != CHOICE_UNSET && !format_is_network(format)},
                {"loops", options->loops && !graph},
                {"base", options->from_one != CHOICE_UNSET && format != FORMAT_SUCCESSORS},
                {"size", options->size && format != FORMAT_GAP},
                {"header", options->header != CHOICE_UNSET && !table},
                {"columns", options->columns[0] && !table}};
    for (size_t i = 0; i < COUNT_OF(uses); i++) {
        if (uses[i].misplaced) {
            fail(ctx, STATUS_ERROR, "%s: the option %s: does not apply to the format \"%s\"", name,
                 uses[i].option, format_name(format));
        }
    }
}

/* Decided from the first line alone, so that a long stream is never held. */
static bool is_digraph6_stream(Context *ctx, LineReader *reader, Format given, Format suggested) {
    if (given != FORMAT_UNKNOWN ||
        (suggested != FORMAT_UNKNOWN && suggested != FORMAT_SUCCESSORS)) {
        return (given != FORMAT_UNKNOWN ? given : suggested) == FORMAT_DIGRAPH6;
    }
    for (Span line; lines_next(ctx, reader, &line);) {
        if (span_trim(line).length) {
            lines_repeat(reader);
            return looks_like_digraph6(span_trim(line));
        }
    }
    return true; /* an empty stream holds no graphs */
}

static Format format_of(Context *ctx, const Document *document) {
    const Format given = document->options->format;
    const Format format =
        given != FORMAT_UNKNOWN
            ? given
            : guess_format(document->text, format_named(path_extension(document->name)));
    if (format == FORMAT_SBML) {
        document_fail(ctx, document, NULL, "%s",
                      span_contains(document->text, "sbml")
                          ? "SBML-qual is not read; convert it to .bnet with bioLQM, or with "
                            "loadSBML and saveNetwork in BoolNet"
                          : "XML is not read; export the graph as an edge list or as DOT");
    }
    if (format == FORMAT_FDDS) {
        document_fail(ctx, document, NULL,
                      "a .fdds file is a script, which only the fdds shell reads");
    }
    check_options(ctx, document->name, format, document->options);
    return format;
}

static void read_all(Context *ctx, const Document *document, SystemVector *systems) {
    const Format format = format_of(ctx, document);
    if (format_is_network(format)) {
        Network network;
        read_network(ctx, document, format, &network);
        vector_push(ctx, systems, network_system(ctx, &network));
        network_free(ctx, &network);
    } else if (format == FORMAT_SUCCESSORS) {
        read_successors(ctx, document, systems);
    } else if (format == FORMAT_GAP) {
        read_gap(ctx, document, systems);
    } else if (format == FORMAT_DOT) {
        read_dot(ctx, document, systems);
    } else {
        vector_push(ctx, systems,
                    format == FORMAT_PAJEK ? read_pajek(ctx, document) : read_edges(ctx, document));
    }
}

bool load_each(Context *ctx, LineReader *reader, const ReadOptions *options, Shard shard,
               SystemVisitor *visitor) {
    if (is_digraph6_stream(ctx, reader, options->format,
                           format_named(path_extension(lines_name(reader))))) {
        check_options(ctx, lines_name(reader), FORMAT_DIGRAPH6, options);
        return read_digraph6(ctx, reader, options, shard, visitor);
    }
    Document document = document_read(ctx, reader, options);
    SystemVector systems = {0};
    read_all(ctx, &document, &systems);
    document_free(ctx, &document);
    Region region = region_open(ctx);
    bool going = true;
    for (size_t i = 0; going && i < systems.count; i++) {
        region_reclaim(ctx, &region);
        going = i % shard.count != shard.index || visitor->visit(ctx, visitor, systems.items[i]);
    }
    vector_free(ctx, &systems);
    return going;
}

typedef struct {
    SystemVisitor visitor;
    Root root;
    const System *system;
} Only;

static bool keep_only(Context *ctx, SystemVisitor *self, const System *system) {
    (void)ctx;
    Only *only = (Only *)self;
    const bool first = !only->system;
    only->system = system;
    return first;
}

static void trace_only(const Root *root) {
    MARK(OWNER(Only, root, root)->system);
}

const System *load_system(Context *ctx, const char *path, const ReadOptions *options) {
    LineReader *reader = lines_open(ctx, path);
    Only only = {.visitor = {keep_only}};
    root_push(ctx, &only.root, trace_only);
    if (!load_each(ctx, reader, options, WHOLE, &only.visitor)) {
        fail(ctx, STATUS_ERROR, "%s: the file holds several systems; load_all reads them all",
             lines_name(reader));
    }
    if (!only.system) {
        fail(ctx, STATUS_ERROR, "%s: the file holds no system", lines_name(reader));
    }
    root_pop(ctx, &only.root);
    lines_close(ctx, reader);
    return only.system;
}

void load_network(Context *ctx, const char *path, const ReadOptions *options, Network *network) {
    LineReader *reader = lines_open(ctx, path);
    Document document = document_read(ctx, reader, options);
    const Format format = format_of(ctx, &document);
    if (!format_is_network(format)) {
        document_fail(ctx, &document, NULL,
                      "this reads as \"%s\", not as a network with named variables; format: "
                      "overrides the guess",
                      format_name(format));
    }
    read_network(ctx, &document, format, network);
    document_free(ctx, &document);
    lines_close(ctx, reader);
}
