#pragma once

#include <string>
#include <string_view>
#include <vector>

// What people mean by the names that they give columns.

namespace leadline {

using Words = std::vector<std::string>;

/// In lower case: "Depth (ft)", "depth_ft", "DepthFt" and "DEPTHFT" all give "depth" and "ft".
Words words_of(std::string_view name);

bool has_any(const Words& words, std::initializer_list<const char*> wanted);

struct ColumnName {
    enum class Meaning {
        none,
        easting,
        northing,
        longitude,
        latitude,
        x,
        y,
        depth,
        elevation,
        z,
        uncertainty,
        coherence,
        validity, ///< whether the row's depth is one
        aside,    ///< a height or depth of something other than the bed, or a number that names the row
    };
    /// Among columns of one meaning, the best first.
    enum class Standing { corrected, plain, misspelt, raw };

    /// How a longitude or latitude is written. Minutes and seconds add to a column of degrees; packed is DD.MMSS.
    enum class Angle { degrees, minutes, seconds, radians, packed };

    explicit ColumnName(std::string_view name);

    Meaning meaning = Meaning::none;
    Standing standing = Standing::plain;
    std::size_t qualifiers = 0; ///< words other than units
    std::string unit;           ///< of length
    std::string odd_unit;       ///< what stands in brackets as a unit would, but is none that is known
    Angle angle = Angle::degrees;
    std::string datum;    ///< as in "Depth (m LAT)"
    bool negated = false; ///< as in "Longitude West"
    bool at_95 = false;   ///< of an uncertainty

    bool is_vertical() const { return meaning >= Meaning::depth && meaning <= Meaning::z; }
};

/// The unit of length that some text starts with, as in "[ft]" or "cm below the gauge"; else empty.
std::string leading_unit(std::string_view text);

/// The unit that a title or comment gives for depths, as in "Soundings in feet"; else empty.
std::string depth_unit_in(std::string_view remark);

} // namespace leadline
