#pragma once

#include <string>
#include <vector>

namespace leadline {

/// Which contours to draw: the listed levels, else multiples of the interval, else the default series. In metres.
struct LevelChoice {
    std::vector<double> levels;
    double interval = 0;

    friend bool operator==(const LevelChoice&, const LevelChoice&) = default;
};

/// What the chart is to be. Steps that need a scale or levels take them from here.
struct ChartSettings {
    LevelChoice levels{};
    double scale = 0;    ///< 10000 for 1:10,000; 0 takes one that fills A3
    std::string title{}; ///< empty takes the survey's name
    std::string datum{}; ///< the name of the level that depths count from
    std::string crs{};   ///< of exported charts; empty for the working CRS

    friend bool operator==(const ChartSettings&, const ChartSettings&) = default;
};

} // namespace leadline
