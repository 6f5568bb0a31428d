#include "core/products/estimated_water.h"

#include "core/chart/charted_extent.h"
#include "core/chart/paper.h"
#include "core/pipeline/bed_estimate.h"
#include "core/tin/build_surface.h"

namespace leadline {

std::shared_ptr<const EstimatedWater> EstimatedWater::of(const Document& document, double scale)
{
    if (!has_estimated_bed(document))
        return nullptr;
    Line soundings = checked_soundings(document.mesh()).position;
    if (soundings.empty())
        return nullptr;
    // Survey lines are commonly run 5 mm apart at the scale of their chart, and the contours between those are firm.
    constexpr double reach_on_paper = 3;
    const Paper paper{scale > 0 ? scale : natural_scale(charted_extent(document.mesh()))};
    return std::make_shared<const EstimatedWater>(std::move(soundings), paper.mm(reach_on_paper));
}

bool EstimatedWater::holds_most_of(const Line& line) const
{
    double balance = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const double span = distance(line[i - 1], line[i]);
        const int parts = 1 + int(2 * span / reach_);
        for (int k = 0; k < parts; ++k)
            balance += (contains(between(line[i - 1], line[i], (k + 0.5) / parts)) ? span : -span) / parts;
    }
    return balance > 0;
}

void mark_approximate(Chart& chart, const Document& document)
{
    const auto estimated = EstimatedWater::of(document, chart.scale > 0 ? chart.scale : document.settings().scale);
    if (!estimated)
        return;
    std::vector<Contour> contours = chart.contours;
    std::vector<Line*> lines;
    lines.reserve(contours.size());
    for (Contour& contour : contours)
        lines.push_back(&contour.points);
    reproject(lines, chart.crs, document.survey().crs);
    for (const Line* line : lines)
        chart.approximate.push_back(estimated->holds_most_of(*line));
}

} // namespace leadline
