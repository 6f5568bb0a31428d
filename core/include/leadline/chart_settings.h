#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace leadline {

/// Which contours to draw: the listed levels, else multiples of the interval, else the default series. In metres.
struct LevelChoice {
    std::vector<double> levels;
    double interval = 0;

    friend bool operator==(const LevelChoice&, const LevelChoice&) = default;
};

/// What a chart prints its depths in.
enum class DepthUnit { metres, feet, fathoms };

/// How the chart is put on paper.
struct SheetSettings {
    enum class Orientation { automatic, portrait, landscape };

    std::string paper{}; ///< such as "A3"; empty cuts the paper to the chart
    Orientation orientation = Orientation::automatic;
    /// West, south, east and north of what is shown, in the working CRS; nothing for all of the survey.
    std::optional<std::array<double, 4>> extent{};
    std::string dates{}; ///< of the survey; empty takes those of the soundings
    bool source_diagram = true;
    bool north_arrow = true;

    friend bool operator==(const SheetSettings&, const SheetSettings&) = default;
};

/// What is to be dredged. Positions are in the working CRS, and depths in metres.
struct DredgeDesign {
    using Outline = std::vector<std::array<double, 2>>;

    std::vector<Outline> toe{}; ///< rings round the flat bottom; one within another is left standing
    double level = 0;           ///< the depth of that bottom
    double side_slope = 0;      ///< metres across for each metre up; 0 for upright sides
    double overdredge = 0;      ///< the allowance below the design
    Outline centre_line{};      ///< that stations count along; empty takes the toe's long axis

    friend bool operator==(const DredgeDesign&, const DredgeDesign&) = default;
};

/// What the chart is to be. Steps that need a scale or levels take them from here.
struct ChartSettings {
    LevelChoice levels{};
    double scale = 0;    ///< 10000 for 1:10,000; 0 takes one that fills A3
    std::string title{}; ///< empty takes the survey's name
    std::string datum{}; ///< the name of the level that depths count from
    std::string crs{};   ///< of exported charts; empty for the working CRS
    DepthUnit units = DepthUnit::metres;
    /// Ground that is more than this many metres above the datum is land; with nothing, all of it dries.
    std::optional<double> high_water{};
    SheetSettings sheet{};
    DredgeDesign design{}; ///< that volumes are measured against; it has no toe unless one was given

    friend bool operator==(const ChartSettings&, const ChartSettings&) = default;
};

} // namespace leadline
