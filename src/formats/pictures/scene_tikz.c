/* A scene in TikZ. Every look is a named style, so that one line of a paper changes them all. */
#include "formats/pictures/scene.h"
#include "formats/text/latex.h"

#include <math.h>

typedef struct {
    const char *name, *definition;
} Style;

#define IN_A_BOX "draw, rounded corners=3pt, inner sep=2pt, font=\\footnotesize"

static const Style spot_styles[SPOT_LOOK_COUNT] = {
    [SPOT_PERIODIC] = {"periodic", "circle, fill=red!70!black, inner sep=0pt, minimum size=9pt"},
    [SPOT_TRANSIENT] =
        {"transient", "circle, draw=blue!40!black, fill=blue!10, inner sep=0pt, minimum size=6pt"},
    [SPOT_NAMED_PERIODIC] = {"named periodic", IN_A_BOX ", thick, draw=red!70!black, fill=red!10"},
    [SPOT_NAMED_TRANSIENT] = {"named", IN_A_BOX ", draw=blue!40!black, fill=blue!10"},
    [SPOT_COPIES] = {"copies", IN_A_BOX ", draw=blue!40!black, fill=blue!10"},
    [SPOT_MORE] = {"more", IN_A_BOX ", dashed, draw=blue!40!black"},
    [SPOT_INPUT] = {"input", IN_A_BOX ", draw=blue!40!black"},
    [SPOT_END] = {"end", "inner sep=0pt"},
    [SPOT_FRAME] = {"frame", "draw=black!20, rounded corners"},
    [SPOT_CAPTION] = {"caption", "font=\\footnotesize"},
    [SPOT_SIGN] = {"sign", "font=\\Large"},
    [SPOT_TITLE] = {"title", "font=\\large"}};

static const Style arrow_styles[ARROW_LOOK_COUNT] = {
    [ARROW_TRANSIENT] = {"step", "-stealth, black!60"},
    [ARROW_PERIODIC] = {"periodic step", "-stealth, thick, red!70!black"},
    [ARROW_ENDLESS] = {"endless", "-stealth, thick, dotted, red!70!black"},
    [ARROW_RAISES] = {"raises", "-stealth, green!45!black"},
    [ARROW_LOWERS] = {"lowers", "-|, thick, red!70!black"},
    [ARROW_DOES_BOTH] = {"both", "-to, double, blue!40!black"}};

/* Its fonts are smaller than those of the other pictures, and so are its lengths. */
#define UNIT "0.7pt"
static const double POINTS_IN_A_UNIT = 0.7;
/* 12 cm, the text of LaTeX's article class. A wider picture is scaled down to it. */
static const double WIDTH_OF_A_PAGE = 341;

static void write_style(Context *ctx, Writer *out, Style style, bool *is_written) {
    if (!*is_written) {
        write_format(ctx, out, "  fdds %s/.style={%s},\n", style.name, style.definition);
    }
    *is_written = true;
}

static void write_styles(Context *ctx, const Scene *scene, Writer *out) {
    bool has_spots[SPOT_LOOK_COUNT] = {false};
    bool has_arrows[ARROW_LOOK_COUNT] = {false};
    write_string(
        ctx, out,
        "% This needs \\usepackage{tikz}. To change a look, edit its style.\n\\tikzset{\n");
    for (size_t i = 0; i < scene->spots.count; i++) {
        write_style(ctx, out, spot_styles[scene->spots.items[i].look],
                    &has_spots[scene->spots.items[i].look]);
    }
    for (size_t i = 0; i < scene->arrows.count; i++) {
        write_style(ctx, out, arrow_styles[scene->arrows.items[i].look],
                    &has_arrows[scene->arrows.items[i].look]);
    }
    write_string(ctx, out, "}%\n");
}

static void write_point(Context *ctx, Writer *out, const char *before, Point point) {
    write_format(ctx, out, "%s(%ld,%ld)", before, lround(point.x), lround(point.y));
}

static void write_spot(Context *ctx, Writer *out, size_t number, Spot spot) {
    write_format(ctx, out, "  \\node[fdds %s", spot_styles[spot.look].name);
    if (spot.size.x > 0) {
        write_format(ctx, out, ", minimum width=%ldpt, minimum height=%ldpt",
                     lround(spot.size.x * POINTS_IN_A_UNIT),
                     lround(spot.size.y * POINTS_IN_A_UNIT));
    }
    write_format(ctx, out, "] (n%zu)", number);
    write_point(ctx, out, " at ", spot.at);
    write_string(ctx, out, " {");
    if (spot.label.math) {
        write_format(ctx, out, "$%s$", spot.label.math->chars);
    } else if (spot.label.plain) {
        write_latex_text(ctx, out, spot.label.plain->chars);
    }
    write_string(ctx, out, "};\n");
}

/* The two ends of a step are its nodes, so that it follows a node that is moved. */
static void write_arrow(Context *ctx, Writer *out, const Scene *scene, Arrow arrow) {
    write_format(ctx, out, "  \\draw[fdds %s] ", arrow_styles[arrow.look].name);
    if (arrow.look < ARROW_RAISES) {
        write_format(ctx, out, "(n%zu) to%s (n%zu);\n", arrow.from,
                     arrow.from == arrow.to ? "[out=125, in=55, loop, distance=18pt]"
                     : arrow.point_count    ? "[bend left=25]"
                                            : "",
                     arrow.to);
        return;
    }
    for (size_t i = 0; i < arrow.point_count; i++) {
        static const char *const joints[] = {" .. ", " .. controls ", " and "};
        write_point(ctx, out,
                    !i                           ? ""
                    : i + 1 == arrow.point_count ? " -- "
                                                 : joints[i % 3],
                    scene->points.items[arrow.first_point + i]);
    }
    write_string(ctx, out, ";\n");
}

void write_scene_as_tikz(Context *ctx, const Scene *scene, Writer *out) {
    write_styles(ctx, scene, out);
    write_string(ctx, out, "\\begin{tikzpicture}[x=" UNIT ", y=" UNIT);
    const double width = POINTS_IN_A_UNIT * (scene->box.right - scene->box.left);
    if (width > WIDTH_OF_A_PAGE) {
        write_format(ctx, out, ", scale=0.%02d, transform shape",
                     (int)fmax(1, 100 * WIDTH_OF_A_PAGE / width));
    }
    write_string(ctx, out, "]\n");
    for (size_t i = 0; i < scene->spots.count; i++) {
        write_spot(ctx, out, i, scene->spots.items[i]);
    }
    for (size_t i = 0; i < scene->arrows.count; i++) {
        tick(ctx);
        write_arrow(ctx, out, scene, scene->arrows.items[i]);
    }
    write_string(ctx, out, "\\end{tikzpicture}\n");
}
