#pragma once

#include "core/survey/survey.h"

namespace leadline {

struct SurveyFacts {
    double year;    ///< from a date in its name, or else from its file
    double spacing; ///< between neighbouring soundings, in metres
};

SurveyFacts facts_of(const Source& source);

/// Ranks from 1, with the newest and densest first. Ten times the density counts as much as ten years.
std::vector<double> ranks_by_date_and_density(const Survey& survey);

} // namespace leadline
