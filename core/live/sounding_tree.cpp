#include "core/live/sounding_tree.h"

#include "core/geometry/hilbert.h"
#include "core/platform/parallel.h"

namespace leadline {
namespace {

constexpr std::size_t run_length = 16;
constexpr std::size_t branches = 4;

/// Keeps the shoalest sounding in each cell. Cells lie at whole multiples of their size, so that panning does not
/// change which are kept.
class ShoalestInCells {
public:
    struct Cell {
        float depth = std::numeric_limits<float>::infinity();
        SoundingPlace place{no_index, no_index};
    };

    ShoalestInCells(const Box& box, double size)
        : corner_{std::floor(box.min.x / size) * size, std::floor(box.min.y / size) * size}, per_metre_(1 / size),
          columns_(std::floor((box.max.x - corner_.x) / size) + 1),
          rows_(std::floor((box.max.y - corner_.y) / size) + 1), cells_(static_cast<std::size_t>(columns_ * rows_))
    {
    }

    /// Null beyond the box.
    Cell* at(Point p)
    {
        const Point place = (p - corner_) * per_metre_;
        if (!(place.x >= 0 && place.y >= 0 && place.x < columns_ && place.y < rows_))
            return nullptr;
        return &cells_[static_cast<std::size_t>(place.y) * static_cast<std::size_t>(columns_) +
                       static_cast<std::size_t>(place.x)];
    }

    std::vector<SoundingPlace> deepest_first() &&
    {
        std::erase_if(cells_, [](const Cell& cell) { return cell.place.source == no_index; });
        std::ranges::stable_sort(cells_, std::greater{}, &Cell::depth);
        std::vector<SoundingPlace> places(cells_.size());
        std::ranges::transform(cells_, places.begin(), &Cell::place);
        return places;
    }

private:
    Point corner_;
    double per_metre_;
    double columns_;
    double rows_;
    std::vector<Cell> cells_;
};

} // namespace

SoundingTree::SoundingTree(const Survey& survey)
{
    std::vector<SoundingPlace> places;
    for (Index s = 0; s < survey.sources.size(); ++s)
        survey.sources[s].for_each([&](std::size_t i) { places.push_back({s, Index(i)}); });
    if (places.empty())
        return;
    Line positions(places.size());
    parallel_for(places.size(),
                 [&](std::size_t i) { positions[i] = survey.sources[places[i].source].position(places[i].index); });
    extent_ = bounds(positions);
    rounding_ = extent_.diagonal() * std::numeric_limits<float>::epsilon() + same_position;

    const std::vector<Index> order = hilbert_order(positions);
    entries_.resize(order.size());
    parallel_for(order.size(), [&, origin = extent_.centre()](std::size_t i) {
        const SoundingPlace place = places[order[i]];
        const Point p = positions[order[i]] - origin;
        entries_[i] = {float(p.x), float(p.y), float(survey.sources[place.source].depth[place.index]), place};
    });

    const auto add_level = [this](std::size_t count, std::size_t each, const auto& part) {
        std::vector<Node> level((count + each - 1) / each);
        parallel_for(level.size(), [&](std::size_t n) {
            Node node = part(n * each);
            for (std::size_t i = n * each + 1; i < std::min(count, (n + 1) * each); ++i) {
                const Node other = part(i);
                node = {std::min(node.west, other.west), std::min(node.south, other.south),
                        std::max(node.east, other.east), std::max(node.north, other.north),
                        other.shoalest.depth < node.shoalest.depth ? other.shoalest : node.shoalest};
            }
            level[n] = node;
        });
        levels_.push_back(std::move(level));
    };
    add_level(entries_.size(), run_length, [this](std::size_t i) {
        const Entry& entry = entries_[i];
        return Node{entry.x, entry.y, entry.x, entry.y, entry};
    });
    while (levels_.back().size() > 1)
        add_level(levels_.back().size(), branches, [this](std::size_t i) { return levels_.back()[i]; });
}

Box SoundingTree::bounds_of(const Node& node) const
{
    const Point origin = extent_.centre();
    return Box{origin + Point{node.west, node.south}, origin + Point{node.east, node.north}}.grown(rounding_);
}

template <class Opens, class Visit>
void SoundingTree::descend(const Opens& opens, const Visit& visit) const
{
    std::vector<std::pair<std::size_t, std::size_t>> waiting; // level and node
    if (!levels_.empty())
        waiting.emplace_back(levels_.size() - 1, 0);
    while (!waiting.empty()) {
        const auto [level, n] = waiting.back();
        waiting.pop_back();
        if (!opens(levels_[level][n]))
            continue;
        if (level == 0) {
            for (std::size_t i = n * run_length; i < std::min(entries_.size(), (n + 1) * run_length); ++i)
                visit(entries_[i]);
        } else {
            for (std::size_t child = std::min(levels_[level - 1].size(), (n + 1) * branches); child-- > n * branches;)
                waiting.emplace_back(level - 1, child);
        }
    }
}

std::vector<SoundingPlace> SoundingTree::candidates(const std::function<bool(const Box&)>& may_hold) const
{
    std::vector<SoundingPlace> found;
    descend([&](const Node& node) { return may_hold(bounds_of(node)); },
            [&](const Entry& entry) { found.push_back(entry.place); });
    return found;
}

std::vector<SoundingPlace> SoundingTree::thinned(const Box& box, double cell, const Statuses& statuses) const
{
    cell = std::max(cell, rounding_);
    // A node's shoalest may lie a cell beyond the box, and still has to stand for what lies within.
    ShoalestInCells cells(box.grown(cell + 2 * rounding_), cell);
    const Point origin = extent_.centre();
    const auto offer = [&](const Entry& entry) {
        if (auto* kept = cells.at(origin + Point{entry.x, entry.y});
            kept != nullptr && entry.depth < kept->depth && !is_rejected(statuses.of(entry.place)))
            *kept = {entry.depth, entry.place};
    };
    const auto opens = [&](const Node& node) {
        if (!bounds_of(node).overlaps(box))
            return false;
        if (std::max(node.east - node.west, node.north - node.south) > cell ||
            is_rejected(statuses.of(node.shoalest.place)))
            return true;
        offer(node.shoalest);
        return false;
    };
    descend(opens, offer);
    return std::move(cells).deepest_first();
}

std::vector<SoundingPlace> thinned(std::span<const SoundingPlace> places, const Survey& survey, const Box& box,
                                   double cell)
{
    if (places.empty())
        return {};
    ShoalestInCells cells(box, cell);
    for (const SoundingPlace place : places) {
        const Source& source = survey.sources[place.source];
        if (auto* kept = cells.at(source.position(place.index));
            kept != nullptr && float(source.depth[place.index]) < kept->depth)
            *kept = {float(source.depth[place.index]), place};
    }
    return std::move(cells).deepest_first();
}

} // namespace leadline
