/* Reading systems from files in any format but .fdds, which is a script. */
#ifndef FDDS_FORMATS_LOAD_H
#define FDDS_FORMATS_LOAD_H

#include "formats/table.h"
#include "formats/tables/matrix.h"

/* The reader's name suggests a format. False when the visitor stopped it. */
bool load_each(Context *ctx, LineReader *reader, const ReadOptions *options, Shard shard,
               SystemVisitor *visitor);

/* Fails unless the file holds exactly one system. If it is a network and `kept`, which is {0}, is
 * not NULL, that receives it instead, and the result is NULL. */
const System *load_system(Context *ctx, const char *path, const ReadOptions *options,
                          Network *kept);

/* Fails unless the file is a network or a reaction system. */
void load_network(Context *ctx, const char *path, const ReadOptions *options, Network *network);

/* The same from text. Where that is one line, semicolons part its rules. */
void network_of_rules(Context *ctx, Span rules, const ReadOptions *options, Network *network);

/* The two steps of that, for a caller that chooses the format. */
Document document_of_rules(Context *ctx, Span rules, const ReadOptions *options);
void read_network_as(Context *ctx, const Document *document, const Format *format,
                     Network *network);

Matrix load_matrix(Context *ctx, const char *path, const ReadOptions *options, MatrixKind kind);

/* What the options of `load` do to a network that is already read. */
void change_by_options(Context *ctx, const ReadOptions *options, Network *network);

#endif
