#include "core/pipeline/sounding_index.h"

#include "core/base/scramble.h"

#include <utility>

namespace leadline {
namespace {

/// Cells of 6 cm hold few soundings, and a search within a centimetre mostly needs one.
constexpr double cells_per_metre = 16;
/// Longer chains would save memory, and cost a cache miss for each link.
constexpr std::size_t soundings_per_bucket = 2;

std::int64_t hash_cell_of(double coordinate)
{
    // The half keeps round coordinates off the cells' edges.
    return std::int64_t(std::floor(coordinate * cells_per_metre + 0.5));
}

std::size_t bucket_of(std::int64_t column, std::int64_t row, std::size_t buckets)
{
    return (scrambled(scrambled(std::uint64_t(column)) + std::uint64_t(row)) >> 32U) * buckets >> 32U;
}

} // namespace

SoundingIndex::SoundingIndex(std::shared_ptr<const Survey> survey) : survey_(std::move(survey))
{
    for (const Source& source : survey_->sources) {
        auto& [first, next] = tables_.emplace_back();
        first.assign(source.positions.size() / soundings_per_bucket + 1, no_index);
        next.resize(source.positions.size());
        for (Index i = 0; i < source.positions.size(); ++i) {
            const Point p = source.positions[i];
            next[i] = std::exchange(first[bucket_of(hash_cell_of(p.x), hash_cell_of(p.y), first.size())], i);
        }
    }
}

void SoundingIndex::near(Index source, Point p, double tolerance, std::vector<Index>& found) const
{
    found.clear();
    const auto& [first, next] = tables_[source];
    const Line& positions = survey_->sources[source].positions;
    for (auto column = hash_cell_of(p.x - tolerance); column <= hash_cell_of(p.x + tolerance); ++column)
        for (auto row = hash_cell_of(p.y - tolerance); row <= hash_cell_of(p.y + tolerance); ++row)
            for (Index i = first[bucket_of(column, row, first.size())]; i != no_index; i = next[i])
                // Two cells can share a bucket.
                if (const Point q = positions[i]; dot(q - p, q - p) < tolerance * tolerance &&
                                                  hash_cell_of(q.x) == column && hash_cell_of(q.y) == row)
                    found.push_back(i);
}

} // namespace leadline
