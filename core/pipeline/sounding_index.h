#pragma once

#include "core/survey/survey.h"

#include <memory>

namespace leadline {

/// Finds a survey's scattered soundings at a position, in a time that does not grow with the survey. It hashes small
/// cells: that takes one pass to build, and suits tracks and stray fixes as well as a cloud.
class SoundingIndex {
public:
    explicit SoundingIndex(std::shared_ptr<const Survey> survey);

    /// Replaces `found` with the soundings of a source that are nearer to p than `tolerance`, which should be
    /// centimetres at most.
    void near(Index source, Point p, double tolerance, std::vector<Index>& found) const;

private:
    /// Each bucket is a chain of soundings.
    struct Table {
        std::vector<Index> first; ///< of each bucket
        std::vector<Index> next;  ///< after each sounding
    };

    std::shared_ptr<const Survey> survey_;
    std::vector<Table> tables_;
};

} // namespace leadline
