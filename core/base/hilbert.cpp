#include "core/base/hilbert.h"

#include "core/base/parallel.h"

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
    std::sort(keys.begin(), keys.end(), [&](const auto& a, const auto& b) {
        return a.first != b.first ? a.first < b.first : points[a.second] < points[b.second];
    });
    std::vector<Index> order(keys.size());
    std::transform(keys.begin(), keys.end(), order.begin(), [](const auto& key) { return key.second; });
    return order;
}

} // namespace leadline
