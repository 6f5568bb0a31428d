#pragma once

#include <array>
#include <cmath>
#include <string>
#include <vector>

namespace leadline {

/// A standard deviation times this is the uncertainty at 95 % confidence.
inline constexpr double at_95_percent = 1.96;

/// The orders of survey in IHO S-44.
enum class Order { exclusive, special, one, two };

inline const std::vector<std::string> order_names{"exclusive", "special", "1", "2"};

/// The largest total vertical uncertainty that an order allows at a depth, at 95 % confidence.
inline double allowed_uncertainty(Order order, double depth)
{
    constexpr std::array<std::array<double, 2>, 4> terms{{{0.15, 0.0075}, {0.25, 0.0075}, {0.5, 0.013}, {1.0, 0.023}}};
    const auto [a, b] = terms[static_cast<std::size_t>(order)];
    return std::sqrt(a * a + b * b * depth * depth);
}

} // namespace leadline
