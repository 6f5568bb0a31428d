#include "core/geometry/hilbert.h"

#include "core/platform/parallel.h"

#include <array>
#include <bit>
#include <numeric>

namespace leadline {
namespace {

/// Of each coordinate: a survey of 100 km has cells of 6 mm. Points in one cell are ordered by position.
constexpr int bits = 24;

/// For a quadrant's orientation and four bits each of x and y: the next orientation, and eight bits of the key.
constexpr auto steps = [] {
    std::array<std::uint16_t, 1024> table{};
    for (unsigned entry = 0; entry < table.size(); ++entry) {
        bool transposed = (entry & 256U) != 0;
        bool mirrored = (entry & 512U) != 0;
        unsigned key = 0;
        for (unsigned bit = 4; bit-- > 0;) {
            bool east = (((entry >> (bit + 4)) & 1U) != 0) != mirrored;
            bool north = (((entry >> bit) & 1U) != 0) != mirrored;
            if (transposed)
                std::swap(east, north);
            // The curve visits the quadrants in the order south-west, north-west, north-east, south-east.
            key = key << 2U | ((3 * unsigned{east}) ^ unsigned{north});
            // The southern quadrants are transposed, and the south-eastern one mirrored too.
            transposed = transposed != !north;
            mirrored = mirrored != (east && !north);
        }
        table[entry] = static_cast<std::uint16_t>(512 * unsigned{mirrored} | 256 * unsigned{transposed} | key);
    }
    return table;
}();

std::uint64_t hilbert_key(std::uint32_t x, std::uint32_t y)
{
    std::uint64_t key = 0;
    unsigned step = 0;
    for (int bit = bits - 4; bit >= 0; bit -= 4) {
        step = steps[(step & 768U) | ((x >> bit) & 15U) << 4U | ((y >> bit) & 15U)];
        key = key << 8U | (step & 255U);
    }
    return key;
}

} // namespace

std::vector<Index> hilbert_order(std::span<const Point> points)
{
    const Box box = bounds(points);
    const double size = std::max(box.width(), box.height());
    const double scale = ((1U << bits) - 1) / std::max(size, 1e-100); // a size near zero would make it infinite
    std::vector<std::pair<std::uint64_t, Index>> keys(points.size());
    parallel_for(points.size(), [&](std::size_t i) {
        const Point cell = (points[i] - box.min) * scale;
        keys[i] = {hilbert_key(static_cast<std::uint32_t>(cell.x), static_cast<std::uint32_t>(cell.y)), Index(i)};
    });
    // Dealing the keys into buckets by their first bits leaves small sorts, which fit the cache and share the cores.
    constexpr int bits_per_bucket = 5; // so a bucket has some 16 to 32 keys
    constexpr int most_bucket_bits = 14;
    const int shift =
        2 * bits - std::clamp(static_cast<int>(std::bit_width(keys.size())) - bits_per_bucket, 0, most_bucket_bits);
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
                          if (a.first != b.first)
                              return a.first < b.first;
                          return points[a.second] < points[b.second];
                      });
    });

    std::vector<Index> order(keys.size());
    std::transform(keys.begin(), keys.end(), order.begin(), [](const auto& key) { return key.second; });
    return order;
}

} // namespace leadline
