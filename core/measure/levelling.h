#pragma once

#include "core/measure/crossings.h"

namespace leadline {

/// What gets an offset of its own. A file without dates counts as one day.
enum class LevelBy { day, file, line };

inline const std::vector<std::string> level_by_names{"day", "file", "line"};

/// The crossings of a survey, and the offsets that make them agree best.
struct Levelling {
    struct Group {
        std::string name;
        std::vector<Index> tracks{};
        std::size_t crossings = 0; ///< with other groups
        double offset = 0;         ///< to add to its depths
    };

    std::vector<Track> tracks;
    std::vector<Crossing> crossings;
    std::vector<Group> groups{};
    std::vector<Index> group_of{}; ///< for each track
    Agreement before{};
    Agreement after{};

    /// As it would be with the offsets.
    Crossing levelled(Crossing crossing) const;
    /// "day_1.csv, line 3"
    std::string name_of(Index track, const Survey& survey) const;
};

/// By least squares, in which crossings that are far out count less. Crossings cannot tell which level is right: the
/// first day or file keeps its depths, and so does the median line. A line that crosses none goes with its day.
Levelling level_crossings(const Survey& survey, const Statuses& statuses, LevelBy by,
                          Progress& progress = no_progress());

} // namespace leadline
