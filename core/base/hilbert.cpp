#include "core/base/hilbert.h"

#include "core/base/parallel.h"
#include <bit>
#include <numeric>

namespace leadline {
namespace {

constexpr int bits = 24;

std::uint64_t hilbert_key(std::uint32_t x, std::uint32_t y)
{
    std::uint64_t key = 0;
    for (int bit = bits - 1; bit >= 0; --bit) {
        const std::uint32_t east = (x >> bit) & 1U;
        const std::uint32_t north = (y >> bit) & 1U;
        key = key << 2U | ((3 * east) ^ north);
        // The southern quadrants are transposed, and the south-eastern one mirrored too; masks avoid branches.
        const std::uint32_t south = north - 1;
        const std::uint32_t change = ((x ^ y) ^ (0 - east)) & south;
        x ^= change;
        y ^= change;
    }
    return key;
}

} // namespace

std::vector<Index> hilbert_order(std::span<const Point> points)
{
    const Box box = bounds(points);
    const double size = std::max(box.width(), box.height());
    const double scale = size > 0 ? ((1U << bits) - 1) / size : 0;
    std::vector<std::pair<std::uint64_t, Index>> keys(points.size());
    parallel_for(points.size(), [&](std::size_t i) {
        const Point cell = (points[i] - box.min) * scale;
        keys[i] = {hilbert_key(static_cast<std::uint32_t>(cell.x), static_cast<std::uint32_t>(cell.y)), Index(i)};
    });
    // Dealing the keys into buckets by their first bits leaves small sorts, which fit the cache and share the cores.
    const int shift = 2 * bits - std::clamp(static_cast<int>(std::bit_width(keys.size())) - 5, 0, 14);
    std::vector<std::size_t> starts((std::size_t{1} << (2 * bits - shift)) + 2);
    for (const auto& key : keys)
        ++starts[(key.first >> shift) + 2];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    decltype(keys) dealt(keys.size());
    for (const auto& key : keys)
        dealt[starts[(key.first >> shift) + 1]++] = key;
    keys = std::move(dealt);
    parallel_blocks(starts.size() - 2, 256, [&](std::size_t begin, std::size_t end) {
        for (std::size_t bucket = begin; bucket < end; ++bucket)
            std::sort(keys.data() + starts[bucket], keys.data() + starts[bucket + 1],
                      [&](const auto& a, const auto& b) {
                          return a.first != b.first ? a.first < b.first : points[a.second] < points[b.second];
                      });
    });

    std::vector<Index> order(keys.size());
    std::transform(keys.begin(), keys.end(), order.begin(), [](const auto& key) { return key.second; });
    return order;
}

} // namespace leadline
