#pragma once

#include "core/geometry/point_index.h"
#include "core/survey/survey.h"

// The test of one sounding against its neighbours.

namespace leadline {

/// The other cells of a 3 x 3 window, or as many nearest neighbours.
inline constexpr std::size_t close_count = 8;
/// The other cells of a 5 x 5 window. Scattered soundings take as many nearest neighbours.
inline constexpr std::size_t wide_count = 24;
/// A neighbour shares a sounding's offset if it is nearer to the sounding's depth than this share of the offset.
inline constexpr double sharing = 0.4;
/// Of the close neighbours. More would find larger clusters of needles, and take ridges for them.
inline constexpr int most_companions = 3;

/// A neighbour, as seen from the sounding in question.
struct Nearby {
    Point offset;
    double deeper;
};

/// The plane that most of a sounding's neighbours lie on.
struct LocalBed {
    double deeper = 0; ///< than the sounding, at its position
    Point gradient;
    double noise = 0; ///< the neighbours' standard deviation about it

    double off_by(const Nearby& n) const { return n.deeper - dot(gradient, n.offset) - deeper; }
};

/// From some neighbours, and at most `wide_count`.
LocalBed local_bed(std::span<const Nearby> around);

/// The offset, if it makes the sounding a needle; else 0. `around` starts with the nearest.
double needle_offset(std::span<const Nearby> around, double coherence, double least_offset);

/// Replaces `around` with the neighbours of a raster's cell. Their offsets count cells. `count` is one less
/// than the square of an odd number, up to 21.
void gather_window(const Source& raster, std::size_t cell, std::vector<Nearby>& around, std::size_t count = wide_count);

/// Finds neighbours among some of a source's soundings. Of several at one position only the shoalest counts.
class ScatteredNeighbours {
public:
    ScatteredNeighbours(const Source& source, std::span<const Index> pool);

    /// Those that count, in a spatial order.
    const std::vector<Index>& soundings() const { return soundings_; }
    /// Replaces `around` with the nearest to one of them. Several threads may call it.
    void gather(Index sounding, std::size_t count, std::vector<Nearby>& around) const;

private:
    const Source& source_;
    std::vector<Index> soundings_;
    Line points_;
    std::optional<PointIndex> index_;
};

} // namespace leadline
