#pragma once

#include "core/clean/needles.h"
#include "core/pipeline/document.h"

namespace leadline::test {

/// The true seabed of a simulated sonar raster, which is its third band.
class Truth {
public:
    explicit Truth(const std::filesystem::path& raster);

    /// The share of the cells more than 1 m off that are among the needles, and the share of the other cells that are.
    std::pair<double, double> judge(const Survey& survey, std::span<const Needle> needles) const;
    /// How far from it the surface would be at 1 % of the vertices.
    double rms_after_simplifying(Document& document, const std::string& weighting) const;

private:
    std::vector<double> depth_;
};

} // namespace leadline::test
