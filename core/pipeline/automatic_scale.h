#pragma once

#include "core/chart/charted_extent.h"
#include "core/chart/paper.h"
#include "core/pipeline/step.h"

namespace leadline {

/// The settings to fill a step's own from. Where it needs a scale and they have none, that suits what the mesh charts.
inline ChartSettings with_scale_for(const Step& step, ChartSettings settings, const Mesh& mesh)
{
    if (settings.scale == 0 && step.type().selection != nullptr)
        settings.scale = natural_scale(charted_extent(mesh));
    return settings;
}

} // namespace leadline
