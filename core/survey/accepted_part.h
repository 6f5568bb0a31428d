#pragma once

#include "core/survey/survey.h"

namespace leadline {

/// A copy without the rejected soundings. The others keep their ids.
inline Survey accepted_part(Survey survey, const Statuses& statuses)
{
    for (Index s = 0; s < survey.sources.size(); ++s) {
        Source& source = survey.sources[s];
        for (Index i = 0; i < source.depth.size(); ++i)
            if (is_rejected(statuses.of({s, i})))
                source.depth[i] = no_value;
        if (!source.grid)
            source.compact();
    }
    return survey;
}

} // namespace leadline
