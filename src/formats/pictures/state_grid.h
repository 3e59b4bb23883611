/* A grid of levels, with a row for each variable and a column for each state. The states of one
 * attractor, or of one stretch of a trajectory, make a panel. */
#ifndef FDDS_FORMATS_PICTURES_STATE_GRID_H
#define FDDS_FORMATS_PICTURES_STATE_GRID_H

#include "base/writer.h"
#include "networks/circuits/model.h"
#include "networks/dynamics.h"

enum { VARIES = -1 };

/* Variables are in the order of its grid. */
typedef struct {
    uint64_t length;
    Num basin;         /* or its starts; 0 when it is not known */
    const char *title; /* of a stretch of a trajectory; attractors are numbered instead */
    size_t kept;       /* the first states, whose levels follow each other */
    uint8_t *levels;
    int *steady; /* each variable's level in all the states, or VARIES */
} Panel;

typedef struct {
    Root root;
    const Model *model;
    Positions variables;
    bool is_chosen; /* so each has a row, whether or not it changes */
    VECTOR(Panel) panels;
    size_t count;       /* of the first panels, which are shown */
    size_t most_states; /* that a panel keeps and shows */

    bool is_trajectory;
    uint64_t longest, starts; /* that the attractors were asked for with, or 0 */
    const Text *start;        /* likewise, or NULL */
    uint64_t given_up;        /* of those starts, the ones whose cycle was not found */
    Num whole;                /* the starts that they share */
    Num total;                /* of the attractors; negative when it is not known */
} StateGrid;

/* It takes over the chosen variables, and has all if there are none. The caller then says what the
 * attractors are. */
void grid_open(Context *ctx, StateGrid *grid, const Model *model, Positions chosen,
               size_t most_states);
void grid_close(Context *ctx, StateGrid *grid);

static inline const Variable *grid_variable(const StateGrid *grid, size_t row) {
    return &grid->model->network.variables.items[grid->variables.items[row]];
}

/* So many states from `least` on, which need be no cycle if there is a title. */
void add_panel(Context *ctx, StateGrid *grid, Attractor states, const char *title);

static inline size_t states_shown(const StateGrid *grid, const Panel *panel) {
    return MIN(panel->kept, grid->most_states);
}

static inline bool is_cut(const StateGrid *grid, const Panel *panel) {
    return states_shown(grid, panel) < panel->length;
}

static inline unsigned level_in(const StateGrid *grid, const Panel *panel, size_t state,
                                size_t variable) {
    return panel->levels[state * grid->variables.count + variable];
}

static inline bool is_partial(const StateGrid *grid) {
    return !grid->is_trajectory && !num_equal(grid->total, NUM(grid->count));
}

/* For what follows "on" and "off". */
static inline const char *steady_words(const StateGrid *grid) {
    return is_partial(grid) && grid->count > 1 ? "in all of these" : "throughout";
}

/* After a name, so that a knock-out can be told from a variable that settles. */
static inline const char *fixed_mark(const Variable *variable) {
    return variable->fixed == NOT_FIXED ? "" : " (fixed)";
}

static inline bool can_drop_a_panel(const StateGrid *grid) {
    return grid->count > 1 && !grid->is_trajectory;
}

/* Lowers `most_states` until the panels fit in so many columns, of which each has `narrowest` or
 * more, and one before it. False if a panel had better be dropped. */
bool fit_panels(StateGrid *grid, size_t columns, size_t narrowest);

/* With one for the mark of a cut. */
static inline size_t columns_of(const StateGrid *grid, const Panel *panel) {
    return states_shown(grid, panel) + is_cut(grid, panel);
}

/* In every state of the panels that are shown, those that are cut off too; or VARIES. */
int steady_level(const StateGrid *grid, size_t variable);

typedef VECTOR(size_t) GridRows;

/* The variables that vary, or else all. The caller frees them. */
GridRows grid_rows(Context *ctx, const StateGrid *grid, bool with_steady);

/* Adds those that have one level throughout, which is 0 or else is not. Returns their number. */
size_t write_steady_names(Context *ctx, const StateGrid *grid, bool on, Writer *out);

/* Such as "12 of 15 attractors". */
void write_grid_title(Context *ctx, const StateGrid *grid, Writer *out);

/* As a percentage, which is 100% only if that is exact. The part is not 0. */
void write_share(Context *ctx, Writer *out, Num part, Num whole);

#endif
