#include "core/sheet/crowding.h"

#include "core/platform/parallel.h"

#include <numeric>

namespace leadline {
namespace {

// In millimetres.
constexpr double crowded_within = 0.3;
/// Lines are judged in links of about this length.
constexpr double link_length = 0.25;
/// A shorter stretch between two gaps would be confetti, and goes too.
constexpr double shortest_kept = 5;
/// A shorter gap would look like a fault of the printer, and is not made.
constexpr double shortest_gap = 1.2;

/// Larger for a level that a reader looks for first: 100 before 50, before 10, before 2.
double roundness(double level)
{
    if (level == 0)
        return infinity;
    for (const double round : {1000.0, 500.0, 100.0, 50.0, 10.0, 5.0, 2.0, 1.0, 0.5})
        if (std::abs(std::remainder(level, round)) < 1e-6)
            return round;
    return 0;
}

/// Turns round every run of `value` that is shorter than `fewest`, unless it is all there is. A run that reaches
/// an end of an open line counts as any other; on a ring it goes on at the other end.
void drop_short_runs(std::span<std::uint8_t> flags, std::uint8_t value, std::size_t fewest, bool ring)
{
    const auto other = std::ranges::find_if(flags, [&](std::uint8_t flag) { return flag != value; });
    if (other == flags.end())
        return;
    const std::size_t first = ring ? static_cast<std::size_t>(other - flags.begin()) : 0;
    const auto flag = [&](std::size_t i) -> std::uint8_t& { return flags[(first + i) % flags.size()]; };
    for (std::size_t start = 0, end = 0; start < flags.size(); start = end + 1) {
        for (end = start; end < flags.size() && flag(end) == value;)
            ++end;
        if (end - start < fewest)
            for (std::size_t i = start; i < end; ++i)
                flag(i) = value ^ 1U;
    }
}

class Thinner {
public:
    explicit Thinner(std::span<SheetLine> lines) : lines_(lines), index_(cut_into_links()), middle_(places_.size())
    {
        parallel_for(places_.size(), [&](std::size_t link) {
            const auto shoaler = [&](Index other) { return level_of(other) < level_of(link); };
            const auto deeper = [&](Index other) { return level_of(other) > level_of(link); };
            const std::vector<Index> close = close_to(link);
            middle_[link] = std::ranges::any_of(close, shoaler) && std::ranges::any_of(close, deeper) ? 1 : 0;
        });
        hidden_ = middle_;
    }

    /// Until this is called, the line's middle links count as hidden, and so stand in no other's way.
    void settle(std::size_t line)
    {
        for (const auto& [first, count, ring] : runs_[line]) {
            for (std::size_t link = first; link < first + count; ++link) {
                const auto in_the_way = [&](Index other) {
                    return hidden_[other] == 0 && level_of(other) != level_of(link);
                };
                if (middle_[link] != 0)
                    hidden_[link] = std::ranges::any_of(close_to(link), in_the_way) ? 1 : 0;
            }
            const std::span<std::uint8_t> hidden = std::span(hidden_).subspan(first, count);
            drop_short_runs(hidden, 1, links_in(shortest_gap), ring);
            drop_short_runs(hidden, 0, links_in(shortest_kept), ring);
            for (std::size_t link = first; link < first + count; ++link)
                if (hidden_[link] != 0)
                    lines_[line].line.break_off(places_[link]);
        }
    }

private:
    /// The links of one unbroken stretch.
    struct Run {
        std::size_t first;
        std::size_t count;
        bool ring;
    };

    static std::size_t links_in(double length) { return static_cast<std::size_t>(std::ceil(length / link_length)); }

    SegmentIndex cut_into_links()
    {
        std::vector<SegmentIndex::Entry> links;
        runs_.resize(lines_.size());
        for (Index i = 0; i < lines_.size(); ++i) {
            const BrokenLine& line = lines_[i].line;
            for (const Range& stretch : line.stretches()) {
                const std::size_t count = links_in(stretch.span());
                runs_[i].push_back({links.size(), count, line.closed() && stretch.span() == line.length()});
                const auto place = [&](std::size_t k) {
                    return std::lerp(stretch.min, stretch.max, double(k) / double(count));
                };
                for (std::size_t k = 0; k < count; ++k) {
                    places_.push_back({place(k), place(k + 1)});
                    links.push_back({{line.at(place(k)), line.at(place(k + 1))}, i});
                }
            }
        }
        return SegmentIndex(std::move(links));
    }

    double level_of(std::size_t link) const { return lines_[index_.entries()[link].owner].level; }

    std::vector<Index> close_to(std::size_t link) const
    {
        const Point middle = index_.entries()[link].segment.bounds().centre();
        std::vector<Index> close;
        index_.find(Box{middle, middle}.grown(crowded_within), close);
        std::erase_if(close,
                      [&](Index i) { return index_.entries()[i].segment.distance_to(middle) >= crowded_within; });
        return close;
    }

    std::span<SheetLine> lines_;
    std::vector<std::vector<Run>> runs_; ///< of each line
    std::vector<Range> places_;          ///< of each link on its line
    SegmentIndex index_;
    std::vector<std::uint8_t> middle_; ///< the link is crowded by both a shoaler line and a deeper one
    std::vector<std::uint8_t> hidden_;
};

} // namespace

void thin_crowded(std::span<SheetLine> lines, Progress& progress)
{
    Thinner thinner(lines);
    std::vector<std::size_t> order(lines.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {},
                             [&](std::size_t i) { return std::pair(-roundness(lines[i].level), lines[i].level); });
    for (std::size_t done = 0; const std::size_t line : order) {
        progress.report("Thinning crowded contours", double(done++) / double(order.size()));
        thinner.settle(line);
    }
}

} // namespace leadline
