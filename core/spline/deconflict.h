#pragma once

#include "core/survey/survey.h"
#include "leadline/progress.h"

namespace leadline {

/// How a sounding compares with the surveys of higher priority.
enum class Verdict : std::uint8_t { clear, consistent, doubtful, conflicting };

/// The user's word on the disputed area that holds a sounding of one survey.
struct Overrule {
    std::size_t survey;
    Point sounding;
    bool reject;
};

struct DeconflictOptions {
    double tolerance = 0;         ///< metres; 0 takes default_tolerance()
    std::vector<double> ranks{};  ///< one for each survey, the best lowest; empty for the order of the files
    bool correct_offsets = false; ///< judge each survey as if its offset had been taken out
    std::vector<Overrule> overrules{};
    /// Allow for errors of position on banks, and settle what they leave open by the places round about.
    bool surroundings = true;
};

/// Soundings of one survey that lie together, and are doubtful or conflicting.
struct DisputedArea {
    std::size_t survey;
    Verdict verdict;
    Point sounding; ///< one of them, near the middle
    Box extent{};
    std::size_t soundings = 0;
    double mean = 0; ///< how much deeper they are than the better surveys, in metres
    double deviation = 0;
    double t = 0; ///< the mean over its standard error
    bool rejected = false;
};

struct SurveyVerdict {
    std::vector<Verdict> verdict; ///< for each of the source's depths
    std::vector<bool> rejected;   ///< likewise
    std::size_t compared = 0;
    double offset = no_value; ///< how much deeper it usually is than the better surveys; NaN where too little overlaps

    std::size_t rejected_count() const { return static_cast<std::size_t>(std::ranges::count(rejected, true)); }
};

struct Deconfliction {
    double tolerance = 0;
    std::vector<SurveyVerdict> surveys{};
    std::vector<DisputedArea> areas{}; ///< the largest first
    /// The rejected soundings that are shoaler than the better surveys there, by survey and index; the worst first.
    struct Shoal {
        std::size_t survey;
        std::size_t index;
        double by;
    };
    std::vector<Shoal> rejected_shoals{};

    /// The metres to add to each survey's depths, to the millimetre.
    std::vector<double> corrections() const;
};

/// Tests each source, in falling priority, against what has been accepted, on residuals from a rough spline.
Deconfliction deconflict(const Survey& survey, const DeconflictOptions& options, Progress& progress = no_progress());

} // namespace leadline
