#pragma once

#include "leadline/doubt.h"

#include <array>

namespace leadline {

/// Why screening has a sounding rejected.
struct BlunderReason {
    const char* key; ///< the "reason" of the step
    Doubt::Kind kind;
    Status status;
    const char* one;
    const char* many;
};

inline constexpr std::array<BlunderReason, 3> blunder_reasons{
    {{"stray-fix", Doubt::Kind::stray_fix, Status::rejected, "stray fix", "stray fixes"},
     {"lost-bottom", Doubt::Kind::lost_bottom, Status::rejected, "sounding of lost bottom", "soundings of lost bottom"},
     {"deep-spike", Doubt::Kind::spikes, Status::needle, "deep spike", "deep spikes"}}};

/// Null if there is none with that key.
inline const BlunderReason* blunder_reason(std::string_view key)
{
    for (const BlunderReason& reason : blunder_reasons)
        if (key == reason.key)
            return &reason;
    return nullptr;
}

} // namespace leadline
