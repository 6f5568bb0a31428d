#pragma once

#include "core/pipeline/step.h"

namespace leadline {

/// The setting "rounded", for the edits that raise ground.
inline Parameter rounded_parameter()
{
    return {.name = "rounded",
            .type = Parameter::Type::flag,
            .fallback = true,
            .title = "Rounded",
            .help = "Blend the raised ground into the seabed; otherwise it has sharp edges, and takes less water",
            .has_flag = false,
            .formerly = false};
}

} // namespace leadline
