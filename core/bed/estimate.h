#pragma once

#include "core/bed/bed_lattice.h"
#include "core/tin/mesh.h"
#include "leadline/progress.h"

#include <memory>

namespace leadline {

/// The likeliest bed between a surface's soundings, which follows its channels and banks.
class BedEstimate {
public:
    /// Its cells suit the gaps. Throws UsageError if the soundings are too few.
    explicit BedEstimate(const Mesh& mesh, Progress& progress = no_progress());
    ~BedEstimate();

    const BedLattice& lattice() const;
    /// NaN away from the surface.
    double depth_at(Point position) const;
    /// From the centre of a cell to the nearest sounding, in metres.
    double distance_to_soundings(std::size_t cell) const;

    /// How wrong the estimate may be, as found by withholding stretches of track.
    struct Trust {
        std::vector<double> deviation; ///< the standard deviation in each cell, in metres
        std::size_t withheld = 0;      ///< soundings that were compared
        double block = 0;              ///< the width in metres of the squares that were withheld
        double rms_error = 0;          ///< at those soundings
    };
    /// It takes up to five times as long as the estimate.
    Trust trust(Progress& progress = no_progress()) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace leadline
