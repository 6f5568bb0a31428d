#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace leadline {

/// The value that the given share of some values does not exceed; 0 if there are none.
inline double quantile(std::vector<double> values, double share)
{
    if (values.empty())
        return 0;
    const auto place = values.begin() + std::ptrdiff_t(std::ceil(share * double(values.size() - 1)));
    std::ranges::nth_element(values, place);
    return *place;
}

} // namespace leadline
