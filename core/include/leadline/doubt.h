#pragma once

#include "leadline/sources.h"

#include <string>

namespace leadline {

/// Something that was assumed, or noticed, and that would make a chart wrong although it passes its check.
struct Doubt {
    enum class Kind : std::uint8_t {
        // How a file was read.
        columns,  ///< another column could be the one that was meant
        layer,    ///< likewise another layer, variable or step in time
        classes,  ///< of LAS points that were read or left out
        rows,     ///< rows, cells or features that could not be read, or were left out
        filler,   ///< values that were taken for nodata without being declared so
        sign,     ///< depth or elevation
        unit,     ///< of z
        position, ///< the CRS, the order of the axes, or their unit
        datum,    ///< the level that depths count from
        // What screening finds among the soundings.
        stray_fix,
        lost_bottom,
        spikes,
        offset,     ///< between files
        unsurveyed, ///< water within the shoreline that holds no sounding
        // Corrections.
        tide,  ///< a time zone, unit or datum of the water level is a guess, or some soundings have none
        draft, ///< it is added to depths that seem to have it already
    };

    Kind kind;
    std::string message; ///< what was assumed and why that may be wrong, in whole sentences that name no option
    std::string remedy;  ///< a sentence that names the option of the command line that settles it
    SourceId source = 0; ///< 0 if it is about several

    /// As --accept and --json spell the kind, such as "stray-fix".
    std::string_view name() const;
    std::string text() const { return message + " " + remedy; }

    friend bool operator==(const Doubt&, const Doubt&) = default;
};

} // namespace leadline
