#pragma once

#include "core/survey/survey.h"

namespace leadline {

struct SurveyFacts {
    double year;    ///< from a date in its name, or else from its file
    double spacing; ///< between neighbouring soundings, in metres
};

SurveyFacts facts_of(const Source& source);
/// The same, with the date of its entry among `files` if that has one.
SurveyFacts dated_facts_of(const Source& source, std::span<const SourceFile> files);

/// The surveys' priorities among `files`. None, which stands for their order, if none of them has one.
std::vector<double> ranks_by_priority(const Survey& survey, std::span<const SourceFile> files);

/// Ranks from 1, with the newest and densest first. Ten times the density counts as much as ten years.
std::vector<double> ranks_by_date_and_density(const Survey& survey, std::span<const SourceFile> files = {});

} // namespace leadline
