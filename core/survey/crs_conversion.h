#pragma once

#include "core/survey/crs.h"

#include <memory>
#include <optional>

class OGRCoordinateTransformation;

namespace leadline {

/// Converts one position at a time. Setting it up takes milliseconds, so keep it. One thread at a time may use it.
class CrsConversion {
public:
    CrsConversion() = default;
    CrsConversion(const Crs& from, const Crs& to);

    /// Nothing if either CRS is unknown, or if the position lies beyond their reach.
    std::optional<Point> operator()(Point p) const;

private:
    std::shared_ptr<OGRCoordinateTransformation> transformation_;
};

} // namespace leadline
