#pragma once

#include "core/geometry/region.h"
#include "core/live/sounding_tree.h"
#include "core/survey/corrections.h"
#include "core/survey/tracks.h"

#include <memory>

namespace leadline {

/// A strip of the survey, to be seen from the side.
struct Slice {
    Segment axis;
    double width = 0;

    /// The unit vector along the axis.
    Point direction() const { return (axis.b - axis.a) * (1 / distance(axis.a, axis.b)); }
    /// The same strip, that many widths to the left of its axis.
    Slice moved(double widths) const;
    /// A closed ring.
    Line outline() const;
};

/// All that it takes to show and pick a survey's soundings. It never changes, so threads may share it.
class Catalogue {
public:
    /// `as_read` is the same survey before its corrections.
    Catalogue(std::shared_ptr<const Survey> survey, std::shared_ptr<const Survey> as_read);

    const Survey& survey() const { return *survey_; }
    const SoundingTree& tree() const { return tree_; }
    const std::vector<Track>& tracks() const { return tracks_; }

    const Source& source(SoundingPlace place) const { return survey_->sources[place.source]; }
    Point position(SoundingPlace place) const { return source(place).position(place.index); }
    double depth(SoundingPlace place) const { return source(place).depth[place.index]; }
    double raw_depth(SoundingPlace place) const { return as_measured(as_read_->sources[place.source])[place.index]; }
    /// From a column that a file may lack, and then NaN.
    template <class T>
    double value(std::vector<T> Source::*column, SoundingPlace place) const
    {
        return (source(place).*column).empty() ? no_value : (source(place).*column)[place.index];
    }

    // These give soundings of any status, in no set order.
    std::vector<SoundingPlace> within(const Line& outline) const;
    std::vector<SoundingPlace> within(const Slice& slice) const;
    std::vector<SoundingPlace> within(Point centre, double radius) const;

    /// The next strip that holds a sounding, to the left if `way` is 1 and to the right if it is -1.
    std::optional<Slice> next_slice(const Slice& slice, int way) const;

private:
    std::shared_ptr<const Survey> survey_;
    std::shared_ptr<const Survey> as_read_;
    SoundingTree tree_;
    std::vector<Track> tracks_;
};

/// What has been decided about a catalogue's soundings at one moment.
struct Verdicts {
    Statuses statuses;
    std::vector<SoundingPlace> rejected; ///< in rising order
    std::vector<SoundingPlace> designated;
};

} // namespace leadline
