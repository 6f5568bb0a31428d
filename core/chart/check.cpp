#include "core/chart/check.h"

#include "core/base/text.h"
#include "core/chart/judged_soundings.h"
#include "core/chart/promised_depth.h"
#include "core/chart/topology.h"

#include <fmt/core.h>

namespace leadline {
namespace {

bool is_near(std::span<const Point> sorted, Point p)
{
    // A raster has whole columns at one x, so each x is searched for y.
    for (auto column = std::ranges::lower_bound(sorted, p.x - same_position, {}, &Point::x);
         column != sorted.end() && column->x < p.x + same_position;) {
        const auto found = std::lower_bound(column, sorted.end(), Point{column->x, p.y - same_position});
        if (found != sorted.end() && distance(*found, p) < same_position)
            return true;
        column = std::lower_bound(found, sorted.end(), Point{column->x, infinity});
    }
    return false;
}

} // namespace

Judged soundings_to_judge(const Survey& survey, const Amendments& amendments, ChartReport& report)
{
    Judged judged{soundings_within_boundary(survey), {}};
    Soundings& soundings = judged.soundings;
    if (!amendments.cut_off.empty()) {
        std::vector<Index> kept;
        for (Index i = 0; i < soundings.size(); ++i)
            if (!is_near(amendments.cut_off, soundings.position[i]))
                kept.push_back(i);
        soundings.select(kept);
    }
    report.outside_boundary = summarise(survey).soundings - soundings.size() + amendments.added_outside;
    for (const Point p : soundings.position)
        judged.rejected.push_back(is_near(amendments.rejected, p));
    // Of several soundings at one position, those shoaler than the one that counts have been rejected.
    for (std::size_t i = 0; i < soundings.size() && !amendments.overruled.empty(); ++i) {
        const auto found = std::ranges::lower_bound(amendments.overruled, soundings.position[i], std::less{},
                                                    &UnsafeSounding::position);
        if (found != amendments.overruled.end() && found->position == soundings.position[i] &&
            soundings.depth[i] < found->charted)
            judged.rejected[i] = true;
    }
    soundings.position.insert(soundings.position.end(), amendments.added.begin(), amendments.added.end());
    soundings.depth.insert(soundings.depth.end(), amendments.added_depths.begin(), amendments.added_depths.end());
    judged.rejected.resize(soundings.size());
    report.rejected = static_cast<std::size_t>(std::ranges::count(judged.rejected, true));
    report.soundings = soundings.size() - report.rejected;
    return judged;
}

void sort_worst_first(std::vector<UnsafeSounding>& soundings)
{
    std::ranges::stable_sort(soundings, {}, [](const UnsafeSounding& s) { return s.depth - s.charted; });
}

std::string ChartReport::verdict() const
{
    const char* word = sound() ? "SAFE" : "FAULTY";
    if (!safe())
        word = "UNSAFE";
    std::string text =
        fmt::format("{}: {} of {} violated", word, with_commas(unsafe.size()), counted(soundings, "sounding"));
    if (!unsafe.empty())
        text += fmt::format(", by up to {:.3f} m", unsafe.front().charted - unsafe.front().depth);
    const auto mention = [&](std::size_t count, std::string_view noun, std::string_view rest) {
        if (count > 0)
            text += fmt::format("; {}{}", counted(count, noun), rest);
    };
    mention(on_deep_side.size(), "sounding", " equal to a level but on its deep side");
    mention(uncovered, "sounding", " in no depth area");
    mention(hidden_by_land, "sounding", " under water but charted as land");
    mention(crossing_contours, "contour crossing", "");
    mention(invalid_areas, "invalid depth area", "");
    mention(overlapping_areas, "overlapping depth area", "");
    mention(rejected, "sounding",
            fmt::format(" rejected, of which {} shoaler than charted", with_commas(rejected_shoal.size())));
    return text;
}

ChartReport check_raster(const Source& raster, const Survey& survey, const Amendments& amendments)
{
    ChartReport report;
    const auto [soundings, rejected] = soundings_to_judge(survey, amendments, report);
    for (std::size_t i = 0; i < soundings.size(); ++i) {
        if (rejected[i])
            continue;
        const auto cell = raster.grid.value().cell_at(soundings.position[i]);
        if (!cell || std::isnan(raster.depth[*cell]))
            ++report.uncovered;
        else if (raster.depth[*cell] > soundings.depth[i] + same_depth)
            report.unsafe.push_back({soundings.position[i], soundings.depth[i], raster.depth[*cell]});
    }
    sort_worst_first(report.unsafe);
    return report;
}

void ChartReport::add_soundings(const ChartReport& other)
{
    for (const auto count : {&ChartReport::soundings, &ChartReport::outside_boundary, &ChartReport::uncovered,
                             &ChartReport::rejected, &ChartReport::ashore, &ChartReport::hidden_by_land})
        this->*count += other.*count;
    for (const auto list : {&ChartReport::unsafe, &ChartReport::on_deep_side, &ChartReport::rejected_shoal}) {
        (this->*list).insert((this->*list).end(), (other.*list).begin(), (other.*list).end());
        if (!(other.*list).empty())
            sort_worst_first(this->*list);
    }
}

ChartReport check_chart(const Chart& chart, const Survey& survey, const Amendments& amendments, Progress& progress)
{
    const ChartJudge judge(chart, survey.crs);
    const ChartReport of_soundings = judge.judge_soundings(survey, amendments, progress);
    ChartReport report = judge.judge_topology(progress);
    report.add_soundings(of_soundings);
    return report;
}

ChartJudge::ChartJudge(const Chart& chart, const Crs& survey_crs)
    : chart_(chart), polygons_(polygons_in(chart.areas)), locator_(polygons_),
      tolerance_(on_edge / (survey_crs.known() ? chart.crs.metres_per_unit() : 1)), land_(chart.land)
{
}

ChartReport ChartJudge::judge_soundings(const Survey& survey, const Amendments& amendments, Progress& progress) const
{
    ChartReport report;
    progress.report("Checking the chart", 0);
    const auto [soundings, rejected] = soundings_to_judge(survey, amendments, report);

    // The soundings move to the chart, not the chart to the soundings, so that its lines are judged as drawn.
    std::vector<Point> positions = soundings.position;
    reproject(positions, survey.crs, chart_.crs);

    progress.report("Checking the chart", 0.25);
    Range least;
    for (const DepthArea& area : chart_.areas)
        least.add(area.least);
    std::vector<double> promised = chart_.areas.empty()
                                       ? promised_by_contours(chart_.contours, positions, soundings.depth, tolerance_)
                                       : promised_by_areas(chart_.areas, locator_, positions, tolerance_);
    // Rounding may have moved the boundary past the soundings on it.
    if (chart_.resolution > on_edge && std::ranges::count(promised, infinity) > 0) {
        const std::vector<double> nearby =
            promised_by_areas(chart_.areas, locator_, positions, tolerance_ * chart_.resolution / on_edge);
        std::ranges::transform(promised, nearby, promised.begin(),
                               [](double exact, double near) { return exact < infinity ? exact : near; });
    }
    std::vector<std::uint8_t> on_land(positions.size());
    if (!chart_.land.empty())
        land_.locate(positions, tolerance_, [&](std::size_t i, const PolygonLocator::Hits& hits) {
            on_land[i] = hits.holding.empty() && hits.beside.empty() ? 0 : 1;
        });
    for (std::size_t i = 0; i < promised.size(); ++i) {
        const double excess = promised[i] - soundings.depth[i];
        if (rejected[i]) {
            if (excess > same_depth && excess < infinity)
                report.rejected_shoal.push_back({soundings.position[i], soundings.depth[i], promised[i]});
            continue;
        }
        if (on_land[i] != 0 && excess >= -same_depth) {
            ++report.ashore;
            report.hidden_by_land += soundings.depth[i] > same_depth && promised[i] == infinity ? 1U : 0U;
            continue;
        }
        // A sounding equal to its area's least depth is on the wrong side, unless there is no shoaler area to be in.
        if (promised[i] == infinity)
            ++report.uncovered;
        else if (excess > same_depth)
            report.unsafe.push_back({soundings.position[i], soundings.depth[i], promised[i]});
        else if (excess >= -same_depth && promised[i] != least.min)
            report.on_deep_side.push_back({soundings.position[i], soundings.depth[i], promised[i]});
    }
    sort_worst_first(report.unsafe);
    sort_worst_first(report.rejected_shoal);

    return report;
}

ChartReport ChartJudge::judge_topology(Progress& progress) const
{
    ChartReport report;
    report.contours = chart_.contours.size();
    report.areas = chart_.areas.size();
    progress.report("Checking the chart", 0.5);
    report.crossing_contours = count_crossings(chart_.contours);
    report.overlapping_areas = count_overlapping(polygons_, locator_, tolerance_, progress);
    progress.report("Checking the chart", 0.75);
    report.invalid_areas = count_invalid(polygons_);
    return report;
}

} // namespace leadline
