#include "core/sheet/sheet.h"

#include "core/chart/depth_units.h"
#include "core/chart/levels.h"
#include "core/chart/paper.h"
#include "core/sheet/coastline.h"
#include "core/sheet/contour_labels.h"
#include "core/sheet/dashes.h"
#include "core/sheet/neatline.h"
#include "core/sheet/north_arrow.h"
#include "core/sheet/sounding_figures.h"
#include "core/sheet/title_block.h"

namespace leadline {
namespace {

using Path = Drawing::Path;

/// In millimetres. Less of a line than this, between two breaks, would be taken for a minus or a bracket.
constexpr double shortest_piece = 1.6;

Box extent_of(const Chart& chart, const SheetOptions& options)
{
    Box extent = options.extent;
    if (extent.empty())
        for (const DepthArea& area : chart.areas)
            extent.add(bounds(area.polygon.rings.front()));
    return extent;
}

/// What is seen through the frame. Nothing is painted over to clear it: lines are really broken, and areas really cut.
class ChartFace {
public:
    ChartFace(const PageMap& map, Marks& marks) : map_(map), marks_(marks) {}

    void fill_areas(const Chart& chart, std::span<const double> levels, std::span<const Polygon> shoreline)
    {
        marks_.emplace_back(Path{{outline_of(map_.frame())}, shoreline.empty() ? unsurveyed : land});
        for (const Polygon& polygon : shoreline)
            fill(polygon, unsurveyed);
        const std::vector<Colour> tints = chart_tints(levels);
        for (const DepthArea& area : chart.areas)
            if (Polygon shown = fill(area.polygon, tints[band_of(area.greatest, levels)]); !shown.rings.empty())
                water_.push_back(std::move(shown));
        for (const Polygon& polygon : chart.land)
            fill(polygon, land);
    }

    void add_line(double level, const Line& points, const std::string& label = {})
    {
        if (points.size() < 2 || !map_.on_page(bounds(points)).overlaps(map_.frame()))
            return;
        lines_.push_back({level, BrokenLine(map_.on_page(points)), label});
        lines_.back().line.break_outside(map_.frame());
        if (level == SheetLine::coast)
            std::ranges::move(lines_.back().line.pieces(), std::back_inserter(coast));
    }

    void set_figures(const Chart& chart)
    {
        for (const PrintedSounding& figure : figures_within(map_, chart))
            clearings_.push_back(
                Clearing::of(draw_figures(Figures(figure.depth, chart.units), figure.position, lettering_)));
    }

    void label_contours(Progress& progress)
    {
        thin_crowded(lines_, progress);
        for (const ContourLabel& label : place_contour_labels(lines_, Clearings(clearings_), map_.frame(), progress)) {
            draw_contour_label(label, lettering_);
            clearings_.push_back(label.room);
        }
    }

    /// Returns whether there was room for it.
    bool place_north_arrow()
    {
        const auto square = room_for_north_arrow(map_.layout(), water_, coast, Clearings(clearings_));
        const auto north = square ? true_north(map_, square->centre()) : std::nullopt;
        if (!north)
            return false;
        draw_north_arrow(*square, *north, lettering_);
        clearings_.push_back(Clearing::of(*square));
        return true;
    }

    void draw_lines_and_lettering(std::span<const GraticuleLine> graticule, const SheetOptions& options,
                                  Progress& progress)
    {
        const Clearings clearings(clearings_);
        const auto draw = [&](BrokenLine& line, Colour colour, double width, bool may_be_approximate = false) {
            line.break_round(clearings);
            const auto is_approximate = [&](Point p) { return options.estimated(map_.on_ground(p)); };
            if (std::vector<Line> pieces = may_be_approximate ? dashed_where(line, is_approximate, shortest_piece)
                                                              : line.pieces(shortest_piece);
                !pieces.empty())
                marks_.emplace_back(Path{std::move(pieces), {}, colour, width});
        };
        for (const GraticuleLine& whole : graticule) {
            BrokenLine line(whole.points);
            draw(line, ink::grey, ink::hairline);
        }
        for (const Line& track : options.tracks) {
            BrokenLine line(map_.on_page(track));
            line.break_outside(map_.frame());
            draw(line, ink::magenta, ink::hairline);
        }
        for (std::size_t done = 0; auto& [level, line, label] : lines_) {
            progress.report("Drawing the sheet", double(done++) / double(lines_.size()));
            if (level == SheetLine::coast)
                draw(line, ink::black, ink::firm);
            else
                draw(line, contour_ink, ink::fine, bool(options.estimated));
        }
        std::ranges::move(lettering_, std::back_inserter(marks_));
    }

    std::vector<Line> coast; ///< on the page

private:
    /// Returns what shows of it, on the page.
    Polygon fill(const Polygon& polygon, Colour colour)
    {
        Polygon shown;
        for (const Line& ring : polygon.rings)
            if (Line within = ring_within(map_.on_page(ring), map_.frame()); !within.empty())
                shown.rings.push_back(std::move(within));
        if (shown.rings.empty())
            return shown;
        constexpr double seam = 0.05; // an outline of its own colour hides the seams between neighbours
        marks_.emplace_back(Path{shown.rings, colour, colour, seam});
        return shown;
    }

    const PageMap& map_;
    Marks& marks_;
    Marks lettering_; ///< goes on top of the lines
    std::vector<Polygon> water_;
    std::vector<SheetLine> lines_;
    std::vector<Clearing> clearings_;
};

} // namespace

Point sheet_size(const Box& extent, double scale)
{
    return lay_out_sheet({}, extent, scale).page;
}

double sheet_scale(const Chart& chart, const SheetOptions& options)
{
    if (chart.scale > 0 || options.scale > 0)
        return chart.scale > 0 ? chart.scale : options.scale;
    const Box extent = extent_of(chart, options);
    if (options.settings.paper.empty() && !options.settings.extent)
        return natural_scale(extent);
    return scale_to_fill(options.settings, extent, chart.crs);
}

Drawing draw_sheet(const Chart& chart, std::span<const double> levels, const SheetOptions& options, Progress& progress)
{
    const Box extent = extent_of(chart, options);
    const double scale = sheet_scale(chart, options);
    if (!options.settings.paper.empty() || options.settings.extent)
        require_sheet_fits(options.settings, extent, scale, chart.crs);
    const PageMap map(options.settings, extent, scale, chart.crs);
    Drawing drawing{map.layout().page, options.title, {}};
    drawing.items.emplace_back(Path{{outline_of({{}, drawing.size})}, ink::white});

    ChartFace face(map, drawing.items);
    face.fill_areas(chart, levels, options.water);
    for (const Contour& contour : chart.contours)
        face.add_line(contour.level / metres_in(chart.units), contour.points, level_label(contour.level, chart.units));
    for (const Line& line : coastline_of(chart, options, scale))
        face.add_line(SheetLine::coast, line);
    face.set_figures(chart);
    face.label_contours(progress);
    std::optional<Point> north_in_block;
    if (options.settings.north_arrow && !face.place_north_arrow())
        north_in_block = true_north(map, map.frame().centre());
    const std::vector<GraticuleLine> graticule = graticule_on_page(map);
    face.draw_lines_and_lettering(graticule, options, progress);

    draw_neatline(map, graticule, drawing.items);
    draw_title_block({chart, levels, options, map, face.coast, north_in_block}, drawing.items);
    return drawing;
}

} // namespace leadline
