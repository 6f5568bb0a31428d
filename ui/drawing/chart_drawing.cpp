#include "core/chart/depth_units.h"
#include "core/sheet/labels.h"
#include "render/cover.h"
#include "render/detail.h"
#include "ui/drawing/backgrounds.h"
#include "ui/drawing/images.h"
#include "ui/drawing/plan_drawings.h"
#include "ui/drawing/sounding_layer.h"
#include "ui/words.h"

#include <QPainter>

namespace leadline::ui {
namespace {

std::vector<Contour> shoreOf(const Boundary& boundary)
{
    std::vector<Contour> lines;
    for (const Polygon& polygon : boundary.polygons)
        for (const Line& ring : polygon.rings)
            if (boundary.kind == Boundary::Kind::shoreline)
                lines.push_back({0, ring});
    return lines;
}

/// For each pixel, whether it is on given land or above high water.
std::vector<bool> pixelsAshore(const Scene& scene, const render::Field& field)
{
    std::vector<bool> ashore = render::pixels_within(scene.backgrounds->land_areas, field.viewport);
    for (std::size_t i = 0; i < ashore.size(); ++i)
        if (field.depth[i] <= scene.paper.land_above)
            ashore[i] = true;
    return ashore;
}

std::vector<double> inUnits(std::vector<double> levels, DepthUnit units)
{
    for (double& level : levels)
        level = depth_of_label(level_label(level, units), DepthUnit::metres).value_or(level);
    return levels;
}

void drawEdges(const Scene& scene, const Pane& pane, render::Picture& picture)
{
    const Display& display = scene.display;
    auto [plain, breaklines, flipped] = render::edges_within(scene.copy, pane.viewport, display.wireframe);
    if (!display.flippedEdges && !plain.empty())
        plain.insert(plain.end(), flipped.begin(), flipped.end());
    render::draw_lines(picture, plain, {Colour::of(0x55606b), pane.pixelRatio, 0.35});
    if (display.flippedEdges)
        render::draw_lines(picture, flipped, {Colour::of(0xe07b00), pane.pixelRatio});
    render::draw_lines(picture, breaklines, {Colour::of(0x7a2ea8), 2 * pane.pixelRatio});
}

/// A paper on which figures would be the size that they have on the screen.
Paper paperOfFigures(const Scene& scene, const render::Viewport& viewport)
{
    // Figures are as large as on paper, within what can be read and what is not silly.
    constexpr Range pixelsPerMm{4.4, 7};
    const double pixel = viewport.extent.metres_per_pixel;
    return {.scale = 1000 * pixel * std::clamp(scene.paper.mm(1) / pixel, pixelsPerMm.min, pixelsPerMm.max),
            .units = scene.paper.units};
}

/// Returns the ground that they take.
std::vector<Box> paintPrinted(QPainter& painter, const Scene& scene, const render::Viewport& viewport)
{
    const Paper paper = paperOfFigures(scene, viewport);
    const double mm = paper.mm(1) / viewport.extent.metres_per_pixel;
    // From afar, figures would overlap; the selection's own order says which matter most.
    const double room = paper.scale > 1.2 * scene.paper.scale ? paper.mm(2.5) : 0;
    QFont font = painter.font();
    font.setItalic(true);
    font.setPixelSize(qRound(2.5 * mm));
    painter.setPen(QColor(0x14, 0x18, 0x1c));
    std::vector<Box> taken;
    for (const PrintedSounding& sounding : scene.printed) {
        const Box box = label_box(sounding, paper);
        if (!viewport.box().contains(sounding.position) ||
            (room > 0 && std::ranges::any_of(taken, [&](const Box& other) { return other.grown(room).overlaps(box); })))
            continue;
        taken.push_back(box);
        // A screen has too few pixels to tell the sheet's subscript from a digit, so metres get a decimal point.
        const bool dries = sounding.depth < 0;
        const QString text = toQt(figure_label(std::abs(sounding.depth), paper.units));
        font.setUnderline(dries);
        painter.setFont(font);
        const Point at = viewport.to_pixel(sounding.position);
        // A designated sounding has its mark where the figure would stand.
        const bool marked =
            scene.display.soundings && std::ranges::any_of(scene.verdicts->designated, [&](SoundingPlace place) {
                return scene.catalogue->position(place) == sounding.position;
            });
        const double width = painter.fontMetrics().horizontalAdvance(text);
        const QPointF start(marked ? at.x + 8 : at.x - width / 2, at.y + 0.9 * mm);
        if (marked)
            painter.fillRect(QRectF(start.x() - 1, at.y - 1.4 * mm, width + 3, 2.8 * mm), QColor(255, 255, 255, 210));
        painter.drawText(start, text);
    }
    return taken;
}

void paintLabels(QPainter& painter, const Scene& scene, const render::Viewport& viewport, std::span<const Label> labels,
                 std::span<const Colour> tints)
{
    QFont font = painter.font();
    font.setPixelSize(11);
    font.setItalic(false);
    font.setUnderline(false);
    painter.setFont(font);
    for (const Label& label : labels) {
        const QString text = toQt(level_label(label.level, scene.paper.units));
        const double width = QFontMetricsF(font).horizontalAdvance(text) + 5;
        const QRectF card(-width / 2, -5.5, width, 11);
        const Point at = viewport.to_pixel(label.position);
        painter.save();
        painter.translate(at.x, at.y);
        painter.rotate(-label.degrees);
        // The line breaks for its label, as on paper.
        painter.setPen(Qt::NoPen);
        painter.setBrush(toQt(tints[static_cast<std::size_t>(std::ranges::upper_bound(scene.levels, label.level) -
                                                             scene.levels.begin())]));
        painter.drawRoundedRect(card, 3, 3);
        painter.setPen(toQt(contour_ink));
        painter.drawText(card, Qt::AlignCenter | Qt::TextDontClip, text);
        painter.restore();
    }
}

} // namespace

Drawing drawChart(const Scene& scene, const Pane& pane)
{
    const Display& display = scene.display;
    const double ratio = pane.pixelRatio;
    std::vector<Contour> shore = shoreOf(scene.survey().boundary);
    const Colour ground = shore.empty() ? unsurveyed : land;
    const bool tinted = display.tints && !SoundingLayer::wantsGreyBed(display);
    std::vector<Colour> tints = chart_tints(scene.levels);
    if (!tinted)
        std::ranges::fill(tints, Colour::of(0xffffff));
    render::Field field(pane.inPixels());
    render::sample_mesh(scene.copy, field);
    render::Picture picture = render::tinted(field, scene.levels, tints, ground);
    const bool hasLand = !scene.backgrounds->land_areas.empty() || scene.paper.land_above > -infinity;
    const std::vector<bool> ashore = hasLand ? pixelsAshore(scene, field) : std::vector<bool>{};
    for (std::size_t i = 0; i < ashore.size(); ++i)
        if (ashore[i])
            picture.pixels[i] = land;

    drawBackgrounds(scene, field, tinted ? 0.1 : 0.6, ratio, picture);
    drawEdges(scene, pane, picture);
    if (scene.paper.land_above > -infinity)
        std::ranges::move(render::contours_of(field, std::vector{scene.paper.land_above}), std::back_inserter(shore));
    render::draw_lines(picture, shore, {Colour::of(0x2b2b2b), 1.6 * ratio});
    // The surface goes on under given land, but its contours must not show there.
    const std::vector<Colour> bare = hasLand ? picture.pixels : std::vector<Colour>{};
    const auto inSight = [&](const Contours& contours) {
        return contours ? render::contours_on_screen(*contours, field.viewport) : std::vector<Contour>{};
    };
    if (scene.comparing)
        render::draw_lines(picture, inSight(scene.earlierContours).value_or(std::vector<Contour>{}),
                           {Colour::of(0xe06a00), 1.6 * ratio});
    else if (scene.earlierContours)
        render::draw_lines(picture,
                           render::contours_on_screen(*scene.earlierContours, field.viewport, scene.contours.get())
                               .value_or(std::vector<Contour>{}),
                           {Colour::of(0x9a5b2c), ratio, 0.4});
    std::optional<std::vector<Contour>> lines = inSight(scene.contours);
    if (!lines)
        lines = render::contours_of(field, scene.levels);
    render::draw_lines(picture, *lines, {contour_ink, (pane.viewport.width < 400 ? 0.9 : 1.2) * ratio});
    for (std::size_t i = 0; i < ashore.size(); ++i)
        if (ashore[i])
            picture.pixels[i] = bare[i];

    const SoundingLayer soundings(scene, pane.viewport.box(), pane.viewport.extent.metres_per_pixel);
    // Once the chart has figures of its own, the dots stand back.
    const bool finished = display.printed && scene.printed.size() > scene.verdicts->designated.size();
    soundings.drawInPlan(picture, {ratio, 0.2, finished ? 0.3 : 1});

    Drawing drawing{pane.viewport, toQt(picture, ratio), ground, {}, soundings.legend()};
    if (tinted)
        drawing.seabed = {QObject::tr("Depth areas (%1)").arg(unit_symbol(scene.paper.units)),
                          {},
                          inUnits(scene.levels, scene.paper.units),
                          tints};
    QPainter painter(&drawing.image);
    painter.setRenderHint(QPainter::Antialiasing);
    std::vector<Box> taken = display.printed ? paintPrinted(painter, scene, pane.viewport) : std::vector<Box>{};
    soundings.paintFigures(painter, pane.viewport, taken);
    if (display.labels) {
        const double size = 24 * pane.viewport.extent.metres_per_pixel;
        std::vector<Label> labels =
            place_labels(render::whole_contours(std::move(*lines)), pane.viewport.box(), size, taken);
        std::erase_if(labels, [&](const Label& label) {
            const Point at = field.viewport.to_pixel(label.position);
            const double pixel = std::floor(at.y) * field.viewport.width + std::floor(at.x);
            return pixel >= 0 && pixel < double(ashore.size()) && ashore[static_cast<std::size_t>(pixel)];
        });
        paintLabels(painter, scene, pane.viewport, labels, tints);
    }
    painter.end();
    return drawing;
}

} // namespace leadline::ui
