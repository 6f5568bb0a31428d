#include "core/simplify/variation.h"

#include "core/base/assertion.h"
#include "core/platform/parallel.h"

#include <array>

namespace leadline {

namespace {

/// Breadth first, each empty cell takes the value of a neighbour.
std::vector<double> padded(std::span<const double> depth, std::size_t columns)
{
    std::vector<double> filled(depth.begin(), depth.end());
    std::vector<Index> front;
    const auto spread = [&](std::size_t from) {
        const std::size_t column = from % columns;
        // A step beyond the first or the last row is out of range, as the index is unsigned.
        for (const std::size_t to :
             {column > 0 ? from - 1 : from, column + 1 < columns ? from + 1 : from, from - columns, from + columns}) {
            if (to < filled.size() && std::isnan(filled[to])) {
                filled[to] = filled[from];
                front.push_back(Index(to));
            }
        }
    };
    for (std::size_t cell = 0; cell < depth.size(); ++cell)
        if (!std::isnan(depth[cell]))
            spread(cell);
    for (std::size_t next = 0; next < front.size();)
        spread(front[next++]);
    return filled;
}

/// The sums of f, k f and k k f over the offsets k of a window.
struct Moments {
    std::array<double, 3> sum{};

    void add(double value, double k)
    {
        sum[0] += value;
        sum[1] += k * value;
        sum[2] += k * k * value;
    }
    /// Moves the window on by one.
    void slide(double leaving, double entering, int radius)
    {
        add(-leaving, -radius);
        add(entering, radius + 1);
        // Every offset is now one less, and (k - 1)^2 = k^2 - 2 k + 1.
        sum[2] += sum[0] - 2 * sum[1];
        sum[1] -= sum[0];
    }
};

} // namespace

std::vector<float> quadratic_variation(std::span<const double> depth, std::size_t columns, int radius)
{
    LEADLINE_ASSERT(columns > 0 && depth.size() % columns == 0);
    const std::vector<double> filled = padded(depth, columns);
    const std::size_t rows = depth.size() / columns;
    const auto clamped = [](std::size_t i, int offset, std::size_t count) {
        return static_cast<std::size_t>(
            std::clamp<std::int64_t>(static_cast<std::int64_t>(i) + offset, 0, static_cast<std::int64_t>(count) - 1));
    };

    // Over the window 1, k and k k - mean are orthogonal, so each term of the quadratic adds its own share of variance.
    const double side = 2 * radius + 1;
    const double mean = radius * (radius + 1) / 3.0;
    const double linear_norm = side * mean;
    const double square_norm = linear_norm * (4 * radius * (radius + 1) - 3) / 15.0;

    // Sliding sums gather rounding errors, so they start afresh in each patch, relative to a depth there.
    constexpr int least_patch = 64;
    constexpr int radii_per_patch = 8; // a fresh start costs a whole window, so it must be rare
    const auto patch = static_cast<std::size_t>(std::max(least_patch, radii_per_patch * radius));
    std::vector<float> variation(depth.size());
    parallel_blocks(rows, patch, [&](std::size_t top, std::size_t bottom) {
        const double base = filled[top * columns];
        const auto at = [&](std::size_t column, std::size_t row, int down) {
            return filled[clamped(row, down, rows) * columns + column] - base;
        };
        std::vector<Moments> down(columns);
        for (int k = -radius; k <= radius; ++k)
            for (std::size_t column = 0; column < columns; ++column)
                down[column].add(at(column, top, k), k);
        for (std::size_t row = top; row < bottom; ++row) {
            std::array<Moments, 3> across;
            for (std::size_t column = 0; column < columns; ++column) {
                for (std::size_t power = 0; power < 3; ++power) {
                    const auto value = [&](int k) { return down[clamped(column, k, columns)].sum[power]; };
                    if (column % patch != 0) {
                        across[power].slide(value(-radius - 1), value(radius), radius);
                        continue;
                    }
                    across[power] = {};
                    for (int k = -radius; k <= radius; ++k)
                        across[power].add(value(k), k);
                }
                const auto share = [](double sum, double norm) { return sum * sum / norm; };
                const double total = across[0].sum[0];
                variation[row * columns + column] = static_cast<float>(
                    (share(across[0].sum[1], side * linear_norm) + share(across[1].sum[0], side * linear_norm) +
                     share(across[1].sum[1], linear_norm * linear_norm) +
                     share(across[0].sum[2] - mean * total, side * square_norm) +
                     share(across[2].sum[0] - mean * total, side * square_norm)) /
                    (side * side));
            }
            for (std::size_t column = 0; column < columns; ++column)
                down[column].slide(at(column, row, -radius), at(column, row, radius + 1), radius);
        }
    });
    return variation;
}

} // namespace leadline
