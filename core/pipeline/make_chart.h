#pragma once

#include "core/pipeline/blunders.h"

// From any survey to a finished chart, with nothing asked of the user. What the document's settings say already stays.

namespace leadline {

/// In metres above the datum. Few coasts dry higher.
inline constexpr double usual_high_water = 3;

/// The document's settings with all that they leave open filled in: high water, levels that suit most soundings, the
/// paper, and a round scale that fills it. A scale without a paper gets A3, or the smallest larger one that holds it.
/// The soundings that the `rejections` name have no say. A `scale` overrules the document's. Throws UsageError if the
/// paper, the extent and the scale cannot work together, or if all is land.
ChartSettings suited_settings(const Document& document, std::span<const Step> rejections = {}, double scale = 0);

/// The document's plan with those settings, its blunder_rejections(), the estimate of the bed if it is sparse, and a
/// last step that generalises, unless it has one. Throws as suited_settings() does.
Plan chart_plan(const Document& document, const Screening& screening);

/// Screens the survey and follows that plan, as one change that can be undone. blunders_set_aside() then lists what it
/// rejected.
void make_chart(Document& document, Progress& progress = no_progress());

} // namespace leadline
