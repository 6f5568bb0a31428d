#pragma once

#include "core/chart/figure_room.h"

namespace leadline {

/// The soundings that a chart could print, as selection needs to know them. They are named by their vertices.
class Candidates {
public:
    /// A stretch of water within one depth area.
    struct Water {
        bool top = true;    ///< nothing shoaler touches it
        bool bottom = true; ///< nor anything deeper
        double least_on_boundary = infinity;
    };

    /// The printable soundings within a small square of paper.
    struct Patch {
        std::span<const Index> soundings; ///< shoal first
        double mean_depth = 0;
        Index clear = no_index; ///< the shoalest whose figure is clear of all lines
        bool at_edge = false;   ///< it reaches the boundary
    };
    /// In millimetres: about a figure's height, so that a patch's shoalest sounding answers for what the figure covers.
    static constexpr double patch_side = 2;

    /// A peak is the shoalest sounding within `peak_reach` metres. All arguments must outlive it.
    Candidates(const Mesh& mesh, std::span<const double> levels, const Paper& paper, const FigureRoom& room,
               double peak_reach);

    PrintedSounding printed(Index v) const;
    double depth(Index v) const { return mesh_.sounding[v].depth; }
    bool is_shoaler(Index a, Index b) const { return std::pair(depth(a), a) < std::pair(depth(b), b); }
    /// Whether its figure agrees with the area round it, and the user has not dropped it.
    bool is_printable(Index v) const { return water_of_[v] != no_index; }
    bool is_clear(Index v) const;
    bool on_boundary(Index v) const { return on_boundary_[v]; }
    /// The end of a slope at the boundary is none.
    bool is_peak(Index v) const;
    /// It must be printable.
    const Water& water(Index v) const { return waters_[water_of_[v]]; }

    /// All soundings off land, printable or not.
    const std::vector<Index>& wet() const { return wet_; }
    /// Shoal first, as are the lists below.
    const std::vector<Patch>& patches() const { return patches_; }
    /// With the ends of slopes.
    const std::vector<Index>& peaks() const { return peaks_; }
    /// One for each top. Of soundings that print alike it is one that is clear of the lines, if there is any.
    std::vector<Index> least_depths() const;
    /// For each bottom, the deepest that leads a patch.
    std::vector<Index> greatest_depths() const;

private:
    void find_waters();
    void find_patches();
    void describe(Patch& patch, std::vector<Index>& pieces) const;
    void find_peaks(double reach);

    const Mesh& mesh_;
    std::span<const double> levels_;
    const Paper& paper_;
    const FigureRoom& room_;
    std::vector<Water> waters_;
    std::vector<Index> water_of_;
    std::vector<bool> on_boundary_;
    std::vector<Index> wet_;
    std::vector<Index> by_patch_;
    std::vector<Patch> patches_;
    std::vector<Index> peaks_;
};

} // namespace leadline
