#pragma once

#include <cmath>

namespace leadline {

/// The largest of 1, 2 or 5 times a power of ten that does not exceed `value`, which must be positive.
inline double round_number_below(double value)
{
    const double exponent = std::floor(std::log10(value));
    const double power = std::pow(10, std::abs(exponent));
    // Dividing by an exact power of ten gives the double nearest to 0.05; multiplying by 0.01 may not.
    const auto scaled = [&](double digit) { return exponent < 0 ? digit / power : digit * power; };
    return scaled(5) <= value ? scaled(5) : scaled(2) <= value ? scaled(2) : scaled(1);
}

} // namespace leadline
