#pragma once

#include "core/geometry/geometry.h"

#include <array>
#include <optional>
#include <string_view>

// The ping records of the Generic Sensor Format, as in its specification 03.06.

namespace leadline {

struct GsfBeam {
    std::optional<Point> position; ///< longitude and latitude
    double depth = no_value;
    double uncertainty = no_value; ///< at 95 %
    bool flagged = false;          ///< to be ignored, by its own flag or the ping's
};

struct GsfPing {
    double time = 0;
    bool has_tide = false;
    std::vector<GsfBeam> beams;
};

/// Decodes the swath pings of one file in their order, since scale factors hold until a ping brings others.
class GsfSwathDecoder {
public:
    explicit GsfSwathDecoder(int major_version);

    /// Nothing if the record contradicts itself, or its scale factors are not known.
    std::optional<GsfPing> decode(std::string_view record);

    /// Call for what is left of a damaged ping, or with nothing for a damaged stretch. It may have changed the scale
    /// factors, and the old ones would then give wrong depths that look right.
    void pass_over(std::string_view record = {});

private:
    struct Scale {
        double multiplier = 0; ///< 0 if it is not known
        double offset = 0;
        bool compressed = false;
    };
    using Arrays = std::array<std::string_view, 20>; ///< by the id of the subrecord, up to the last that is used

    bool take_scales(std::string_view subrecord);
    std::optional<Arrays> arrays_in(std::string_view record);
    bool fits(const Arrays& arrays, std::size_t id, std::size_t beams) const;
    double value_in(const Arrays& arrays, std::size_t id, std::size_t beams, std::size_t beam) const;

    std::size_t header_size_;
    std::array<Scale, std::tuple_size_v<Arrays>> scales_{};
};

/// Nothing if the record is too short.
std::optional<GsfPing> decode_single_beam_ping(std::string_view record);

} // namespace leadline
