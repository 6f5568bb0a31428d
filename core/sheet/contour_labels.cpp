#include "core/sheet/contour_labels.h"

#include <map>
#include <numeric>

namespace leadline {
namespace {

// In millimetres.
constexpr double label_size = 1.9;
constexpr Point label_margin{0.4, 0.2};
constexpr double between_labels = 100; ///< along one line
constexpr double shortest_labelled = 22;
constexpr double long_line = 50;
constexpr double between_trials = 0.7;
/// A label any closer to a figure or to another label would be read with it.
constexpr double least_apart = 0.7;
constexpr double best_apart = 8;
/// Nearer than this to another of its own line, a label says nothing new.
constexpr double repeat_apart = 25;
/// How much line shows on either side of a label, and how far that may stray from straight.
constexpr double lead_in = 1.2;
constexpr double most_bend = 0.55;

Drawing::Text lettering_of(const std::string& label)
{
    return {{}, label.substr(label.starts_with('-') ? 1 : 0), label_size, 0.5, contour_ink};
}

SegmentIndex shown_segments(std::span<const SheetLine> lines)
{
    std::vector<SegmentIndex::Entry> segments;
    for (Index i = 0; i < lines.size(); ++i)
        for (const Line& piece : lines[i].line.pieces())
            SegmentIndex::append(segments, piece, i);
    return SegmentIndex(std::move(segments));
}

class Labeller {
public:
    Labeller(std::span<const SheetLine> lines, const Clearings& figures, const Box& frame)
        : lines_(lines), figures_(figures), frame_(frame), segments_(shown_segments(lines))
    {
    }

    void label(Index line)
    {
        first_own_ = labels.size();
        // Green tells the drying line, and its label could be taken for a sounding.
        const std::vector<Range> stretches =
            lines_[line].line.stretches(lines_[line].level == 0 ? long_line : shortest_labelled);
        for (const Range& stretch : stretches) {
            const long parts = std::max(1L, std::lround(stretch.span() / between_labels));
            const double part = stretch.span() / double(parts);
            for (long i = 0; i < parts; ++i)
                place_best(line, stretch, {stretch.min + double(i) * part, stretch.min + double(i + 1) * part}, false);
        }
        if (labels.size() > first_own_ || stretches.empty())
            return;
        if (const Range longest = std::ranges::max(stretches, {}, &Range::span); longest.span() >= long_line)
            place_best(line, longest, longest, true);
    }

    std::vector<ContourLabel> labels;

private:
    void place_best(Index line, const Range& stretch, const Range& part, bool forced)
    {
        const auto& [level, points, text] = lines_[line];
        const Point half = half_size(text);
        const double reach = half.x + lead_in;
        const Range places{std::max(part.min, stretch.min + reach), std::min(part.max, stretch.max - reach)};
        std::optional<Clearing> best;
        double least_cost = infinity;
        for (int trial = 0; trial * between_trials <= places.span(); ++trial) {
            const double place = places.min + trial * between_trials;
            const Segment ends{points.at(place - half.x), points.at(place + half.x)};
            const double chord = distance(ends.a, ends.b);
            if (chord < half.x)
                continue;
            const Clearing room{between(ends.a, ends.b, 0.5), half,
                                (ends.b - ends.a) * ((ends.b.x < ends.a.x ? -1 : 1) / chord)};
            double bend = 0;
            for (const Point p : points.between({place - reach, place + reach}))
                bend = std::max(bend, std::abs(cross(room.along, p - room.centre)));
            if (bend > most_bend && !forced)
                continue;
            // Each term is about 1 where it is at its worst. Level labels are the easiest to read.
            double cost = bend / most_bend + 0.5 * std::abs(room.along.y) +
                          2 * std::abs(place - (part.min + part.max) / 2) / std::max(part.span(), between_labels);
            if (cost < least_cost)
                cost += cost_of_company(line, room, forced);
            if (cost < least_cost) {
                least_cost = cost;
                best = room;
            }
        }
        if (best) {
            labels.push_back({text, *best});
            placed_by_x_.emplace(best->centre.x, best->bounds());
        }
    }

    /// Infinite where the label cannot stand.
    double cost_of_company(Index line, const Clearing& room, bool forced) const
    {
        const Box box = room.bounds();
        if (!frame_.contains(box.grown(least_apart).min) || !frame_.contains(box.grown(least_apart).max))
            return infinity;
        for (const ContourLabel& own : std::span(labels).subspan(first_own_))
            if (distance(own.room.centre, room.centre) < repeat_apart)
                return infinity;
        double nearest = best_apart;
        const auto keep_from = [&](const Box& other) {
            nearest =
                std::min(nearest, length(Point{std::max({0.0, other.min.x - box.max.x, box.min.x - other.max.x}),
                                               std::max({0.0, other.min.y - box.max.y, box.min.y - other.max.y})}));
        };
        for (const Clearing& figure : figures_.near(box.grown(best_apart)))
            keep_from(figure.bounds());
        const auto last = placed_by_x_.upper_bound(room.centre.x + 2 * best_apart);
        for (auto other = placed_by_x_.lower_bound(room.centre.x - 2 * best_apart); other != last; ++other)
            keep_from(other->second);
        if (nearest < least_apart)
            return infinity;

        std::vector<Index> found;
        segments_.find(box, found);
        std::map<Index, double> inside; // the length of each line
        for (const Index i : found) {
            const auto& [segment, owner] = segments_.entries()[i];
            if (const auto part = room.crossing(segment))
                inside[owner] += part->span() * distance(segment.a, segment.b);
        }
        // More of its own line than runs straight through is another turn of that line.
        constexpr double once_through = 1.15;
        if (inside[line] < once_through * 2 * room.half.x)
            inside.erase(line);
        const auto is_coast = [&](const auto& hit) { return lines_[hit.first].level == SheetLine::coast; };
        if ((!inside.empty() && !forced) || std::ranges::any_of(inside, is_coast))
            return infinity;
        constexpr double cost_of_breaking = 3;
        return std::pow(1 - nearest / best_apart, 2) + cost_of_breaking * double(inside.size());
    }

    Point half_size(const std::string& text)
    {
        const auto [known, is_new] = widths_.try_emplace(text);
        if (is_new)
            known->second = lettering_of(text).width();
        const double underline = text.starts_with('-') ? 0.3 : 0;
        return Point{known->second / 2, label_size * ink::capital_height / 2 + underline} + label_margin;
    }

    std::span<const SheetLine> lines_;
    const Clearings& figures_;
    Box frame_;
    SegmentIndex segments_;
    std::size_t first_own_ = 0; ///< of the labels of the line in hand
    std::multimap<double, Box> placed_by_x_;
    std::map<std::string, double> widths_;
};

} // namespace

std::vector<ContourLabel> place_contour_labels(std::span<const SheetLine> lines, const Clearings& figures,
                                               const Box& frame, Progress& progress)
{
    // Short lines have the least choice, and so choose first.
    std::vector<Index> order(lines.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](Index i) { return lines[i].line.length(); });
    Labeller labeller(lines, figures, frame);
    for (std::size_t done = 0; const Index line : order) {
        progress.report("Labelling contours", double(done++) / double(order.size()));
        if (lines[line].level != SheetLine::coast)
            labeller.label(line);
    }
    return std::move(labeller.labels);
}

void draw_contour_label(const ContourLabel& label, Marks& marks)
{
    const auto& [centre, half, along] = label.room;
    const Point down{-along.y, along.x};
    Drawing::Text text = lettering_of(label.text);
    text.at = centre + down * (label_size * ink::capital_height / 2);
    text.degrees = -std::atan2(along.y, along.x) / degree;
    if (label.text.starts_with('-')) {
        const Point middle = text.at + down * 0.25;
        const Point side = along * (half.x - label_margin.x);
        marks.emplace_back(Drawing::Path{{{middle - side, middle + side}}, {}, contour_ink, ink::fine});
    }
    marks.emplace_back(std::move(text));
}

} // namespace leadline
