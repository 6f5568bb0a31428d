#include "core/dredge/dredging.h"

#include "core/base/text.h"

#include <fmt/format.h>

namespace leadline {

double summed_length(std::span<const Segment> segments)
{
    double sum = 0;
    for (const auto& [a, b] : segments)
        sum += distance(a, b);
    return sum;
}

Line Dredging::hull() const
{
    Line points = before.hull;
    points.insert(points.end(), latest().hull.begin(), latest().hull.end());
    for (const auto& [a, b] : open_before)
        points.insert(points.end(), {a, b});
    for (const Line& ring : design.outline)
        points.insert(points.end(), ring.begin(), ring.end());
    return convex_hull(std::move(points));
}

std::vector<Doubt> Dredging::doubts() const
{
    std::vector<Doubt> doubts;
    const auto doubt_cover = [&](const char* survey, double area, std::span<const Segment> open) {
        std::vector<std::string> gaps;
        if (area > 0)
            gaps.push_back(fmt::format("{} m² of the design's bottom ({:.1f} %) lie outside {}.",
                                       rounded_with_commas(area, 1), 100 * area / bill.total.bottom, survey));
        if (!open.empty())
            gaps.push_back(fmt::format("The design is still in the bed along {} m of the edge of {}.",
                                       rounded_with_commas(summed_length(open), 1), survey));
        if (!gaps.empty())
            doubts.push_back({Doubt::Kind::unsurveyed,
                              fmt::format("{} What lies beyond is not counted.", fmt::join(gaps, " ")),
                              "Survey the rest, or give --accept unsurveyed."});
    };
    doubt_cover(after ? "the first survey" : "the survey", bill.total.unsurveyed, open_before);
    if (!after)
        return doubts;
    doubt_cover("the second survey", bill.total.unsurveyed_after, open_after);

    // The vertical uncertainty that IHO S-44 allows its strictest order in shallow water, as a standard deviation.
    constexpr double notable_change = 0.075;
    if (bill.total.dug() < -notable_change * bill.total.compared_area)
        doubts.push_back({Doubt::Kind::offset,
                          fmt::format("Within the works the second survey is {:.2f} m shoaler than the first.",
                                      -bill.total.dug() / bill.total.compared_area),
                          "Give the survey from before dredging first, or give --accept offset."});
    // A narrow rim is the dredger's own work, and says nothing about the surveys.
    constexpr double least_share = 0.25;
    if (area_elsewhere > least_share * bill.total.compared_area &&
        std::abs(dug_elsewhere) > notable_change * area_elsewhere)
        doubts.push_back(
            {Doubt::Kind::offset,
             fmt::format("Away from the works the second survey is {:.2f} m {} than the first. Unless the "
                         "bed has changed there too, a tide, draft or datum is wrong.",
                         std::abs(dug_elsewhere) / area_elsewhere, dug_elsewhere > 0 ? "deeper" : "shoaler"),
             "Correct it with --offsets, or give --accept offset."});
    return doubts;
}

Dredging measure_dredging(const DesignBrief& brief, const Measured& before, const Measured& after, Progress& progress)
{
    std::vector beds{before.mesh};
    if (after.mesh != nullptr)
        beds.push_back(after.mesh);
    Dredging found{lay_out_design(brief, beds, progress), {}, {}};
    found.bill = measure_quantities(found.design, *before.mesh, after.mesh, progress);
    found.before = find_standing(before, found.design, progress);
    found.open_before = open_edges(*before.mesh, found.design);
    if (after.mesh == nullptr)
        return found;

    found.after = find_standing(after, found.design, progress);
    found.open_after = open_edges(*after.mesh, found.design);
    // Beside pay areas lies more of the works, which is no check on the surveys.
    if (!brief.pay_areas.empty())
        return found;
    const Volume everywhere = measure_volume({before.mesh}, {{after.mesh}}, {}, progress);
    if (const double rest = everywhere.area - found.bill.total.compared_area; rest > hair * everywhere.area) {
        found.area_elsewhere = rest;
        found.dug_elsewhere = everywhere.net() - found.bill.total.dug();
    }
    return found;
}

} // namespace leadline
