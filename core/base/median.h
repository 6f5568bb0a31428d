#pragma once

#include <algorithm>
#include <span>

namespace leadline {

/// Reorders the values, of which there must be some. Of two in the middle it takes the smaller: the shoaler depth.
inline double median(std::span<double> values)
{
    const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

} // namespace leadline
