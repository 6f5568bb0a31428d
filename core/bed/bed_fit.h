#pragma once

#include "core/bed/bed_data.h"
#include "core/bed/plate.h"

namespace leadline {

/// The cells of that size which a surface touches, and a rim of one more.
BedLattice lattice_under(const Mesh& mesh, const BedData& data, double cell_size);

/// What is known of the bed, cell by cell. Distances are in cells.
struct CellData {
    /// The lattice must outlive it.
    CellData(const BedLattice& its_lattice, const BedData& data);

    const BedLattice& lattice;
    std::vector<Observation> means;   ///< of the soundings in each cell that has any, so that each cell weighs the same
    std::vector<Observation> samples; ///< one of those soundings, in the same order
    std::vector<Observation> shore;
    std::vector<double> to_shore; ///< for each cell; infinite without a shore
    std::vector<Grain> shore_grain;
};

/// The plate that some of the soundings give, with the grain that it has found.
class BedFit {
public:
    /// `soundings` are some of the data's means, and not none. The data must outlive it. `poll` is called often, and
    /// may throw.
    BedFit(const CellData& data, std::vector<Observation> soundings, const std::function<void()>& poll);

    const Plate& plate() const { return plate_; }
    /// For each cell, in cells.
    const std::vector<double>& to_soundings() const { return to_soundings_; }
    /// For each cell: a distance that grows away from the soundings, and is 0 at them and at the shore.
    double remoteness(std::size_t cell) const;
    /// For each cell, how much the plate bends round it, against the mean.
    std::vector<double> roughness() const;

private:
    /// That of the plate's own slopes, and of the shore where that is nearer than the soundings.
    std::vector<Grain> present_grain() const;

    const CellData& data_;
    std::vector<double> to_soundings_;
    Plate plate_;
};

} // namespace leadline
