#pragma once

#include "core/survey/survey.h"

namespace leadline {

/// One line as the boat ran it: consecutive soundings of one source.
struct Track {
    Index source = 0; ///< its place in the survey
    Index first = 0;
    Index end = 0;
    std::string name{}; ///< as the file gives it, or else its number in that file
    Box bounds{};
    double length = 0; ///< in metres

    Index size() const { return end - first; }
};

/// The lines of all sources, in the survey's order. A file that names none is parted where the boat turned back and
/// where soundings are missing. Grids, meshes and files whose rows are not in the order of sailing have none.
std::vector<Track> find_tracks(const Survey& survey);

/// The place among `tracks` of the one that a sounding is on.
std::optional<std::size_t> track_of(std::span<const Track> tracks, SoundingPlace place);

/// The most that an accepted sounding differs from the median of those round it on the line, in metres.
double largest_spike(const Survey& survey, const Track& track, const Statuses& statuses);

} // namespace leadline
