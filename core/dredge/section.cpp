#include "core/dredge/section.h"

#include "core/dredge/centre_line.h"
#include "core/measure/profile.h"
#include "leadline/errors.h"

namespace leadline {

namespace {

/// The bed is shown for this share of the works' width beyond each side.
constexpr double side_margin = 0.08;

struct SectionSample {
    double offset;
    double design = no_value;
    double before = no_value;
    double after = no_value;
    bool on_slope = true;
};

/// Where a section runs through a facet, as offsets.
struct Passage {
    Range offsets;
    const Facet* facet;
};

/// The offsets that the design has on either side of a station. `across` measures them.
Range width_at(const Design& design, std::size_t station, const Linear& across)
{
    Range width;
    for (const Facet& facet : design.facets)
        if (facet.station == station || facet.station + 1 == station)
            for (const Point p : facet.shape)
                width.add(across.at(p));
    return width;
}

Range widened(Range width)
{
    return {width.min - side_margin * width.span(), width.max + side_margin * width.span()};
}

/// From left to right, at each bend of the design or a bed. `centre` is an offset from the design's origin.
std::vector<SectionSample> samples_across(const Design& design, Point centre, Point right, Range width,
                                          const std::vector<const Mesh*>& beds)
{
    const Segment line{centre + right * width.min, centre + right * width.max};
    std::vector<Index> near;
    design.index.find(line.bounds().grown(hair), near);
    std::vector<Passage> passages;
    std::vector<double> bends{width.min, width.max};
    for (const Index place : near) {
        const Range part = stretch_within(line, sides_of(design.facets[place].shape));
        if (part.empty())
            continue;
        const Range offsets{width.min + part.min * width.span(), width.min + part.max * width.span()};
        passages.push_back({offsets, &design.facets[place]});
        bends.insert(bends.end(), {offsets.min, offsets.max});
    }
    std::ranges::sort(bends);
    const auto repeats = std::ranges::unique(bends, [](double a, double b) { return b - a < same_position; });
    bends.erase(repeats.begin(), repeats.end());
    Line way;
    for (const double offset : bends)
        way.push_back(design.origin + centre + right * offset);

    std::vector<SectionSample> samples;
    try {
        for (const Profile::Station& at : measure_profile(way, beds, 0).stations)
            samples.push_back(
                {width.min + at.along, no_value, at.depths[0], beds.size() > 1 ? at.depths[1] : no_value});
    } catch (const UsageError&) { // no survey reaches this station, and the design is shown alone
        for (const double offset : bends)
            samples.push_back({offset});
    }
    for (const auto& [offsets, facet] : passages) {
        auto sample = std::ranges::lower_bound(samples, offsets.min - same_position, {}, &SectionSample::offset);
        for (; sample != samples.end() && sample->offset <= offsets.max + same_position; ++sample) {
            sample->design = facet->value.at(centre + right * sample->offset);
            sample->on_slope = sample->on_slope && facet->on_slope;
        }
    }
    return samples;
}

/// Through the samples, at the depths that `depth_of` gives; NaN breaks it.
template <class Depth>
std::vector<Line> lines_through(std::span<const SectionSample> samples, const Depth& depth_of)
{
    std::vector<Line> lines(1);
    for (const SectionSample& sample : samples) {
        if (const double depth = std::invoke(depth_of, sample); !std::isnan(depth))
            lines.back().push_back({sample.offset, depth});
        else if (!lines.back().empty())
            lines.emplace_back();
    }
    std::erase_if(lines, [](const Line& line) { return line.size() < 2; });
    return lines;
}

/// Each ring runs along the bed, and back along the design at the same offsets.
std::vector<Line> rings_above_design(std::span<const SectionSample> samples, double SectionSample::*bed)
{
    std::vector<Line> rings;
    Line top;
    Line base;
    const auto close_ring = [&] {
        top.insert(top.end(), base.rbegin(), base.rend());
        if (base.size() > 1)
            rings.push_back(top);
        top.clear();
        base.clear();
    };
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const SectionSample& at = samples[i];
        const SectionSample& last = samples[i > 0 ? i - 1 : 0];
        const double height = at.design - at.*bed;
        if (const double before = last.design - last.*bed; before * height <= 0 && (before > 0 || height > 0))
            base.push_back(top.emplace_back(
                between(Point{last.offset, last.design}, {at.offset, at.design}, before / (before - height))));
        if (height > 0) {
            top.push_back({at.offset, at.*bed});
            base.push_back({at.offset, at.design});
        } else {
            close_ring();
        }
    }
    close_ring();
    return rings;
}

} // namespace

CrossSection section_at(const Design& design, std::size_t station, const Mesh& before, const Mesh* after)
{
    const double along = design.stations[station];
    const Point centre = point_along(design.centre_line, along);
    const Point ahead = direction_at(design.centre_line, along);
    const Point right{ahead.y, -ahead.x};
    CrossSection section{along, {centre, centre}};
    const Range width = width_at(design, station, Linear::ahead_of(centre - design.origin, right));
    if (!(width.span() > same_position))
        return section;
    std::vector<const Mesh*> beds{&before};
    if (after != nullptr)
        beds.push_back(after);
    std::vector<SectionSample> samples = samples_across(design, centre - design.origin, right, widened(width), beds);

    // Slopes go on up to the shoalest depth of the whole survey, which may be far above the bed here.
    Range works;
    for (const SectionSample& at : samples)
        if (!at.on_slope || std::fmin(at.before, at.after) < at.design + design.overdredge)
            works.add(at.offset);
    if (!(works.span() > 0))
        return section;
    works = widened(works);
    std::erase_if(samples, [&](const SectionSample& at) { return at.offset < works.min || at.offset > works.max; });
    section.line = {centre + right * samples.front().offset, centre + right * samples.back().offset};

    double shoalest = infinity;
    for (const SectionSample& at : samples)
        shoalest = std::fmin(std::fmin(shoalest, at.on_slope ? infinity : at.design), std::fmin(at.before, at.after));
    const auto design_lowered = [&](double by) {
        std::vector<Line> lines = lines_through(
            samples, [&](const SectionSample& at) { return at.design + by >= shoalest ? at.design + by : no_value; });
        // Without slopes, the design ends in upright sides.
        for (Line& line : lines) {
            if (design.has_slopes)
                break;
            line.insert(line.begin(), {line.front().x, shoalest});
            line.push_back({line.back().x, shoalest});
        }
        return lines;
    };
    section.design = design_lowered(0);
    if (design.overdredge > 0)
        section.allowance = design_lowered(design.overdredge);
    section.before = lines_through(samples, &SectionSample::before);
    section.after = lines_through(samples, &SectionSample::after);
    section.cut = rings_above_design(samples, &SectionSample::before);
    section.remaining = rings_above_design(samples, &SectionSample::after);
    for (const auto* lines : {&section.design, &section.allowance, &section.before, &section.after})
        for (const Line& line : *lines)
            section.extent.add(bounds(line));
    return section;
}

} // namespace leadline
