#pragma once

#include "core/spline/spline.h"
#include "core/survey/soundings.h"
#include "leadline/progress.h"

#include <optional>

namespace leadline {

/// How a spline lies against its soundings. Distances are vertical, in metres.
struct Distances {
    std::size_t coefficients = 0;
    std::size_t soundings = 0;
    std::size_t outside = 0; ///< the tolerance
    std::size_t unsafe = 0;
    double sum = 0;
    double largest = 0;

    void add(double residual, double tolerance);
    void add(const Distances& other);
    double mean() const { return soundings > 0 ? sum / double(soundings) : 0; }
};

struct SplineOptions {
    double tolerance = 0.5; ///< metres
    int iterations =
        0; ///< 0 goes on until all soundings are within the tolerance, or the elements are as fine as they are
    bool safe = false;       ///< lift the result over every sounding
    double stiffness = 0.01; ///< an element's bending weighs as much as this many soundings
    /// Called after each iteration, and after the lift.
    std::function<void(const Spline&, const Distances&)> observe{};
};

/// What IHO S-44 allows in order 1 at the middle of some depths, rounded down.
double default_tolerance(const Range& depth);

/// A level spline whose cells cover a box, about sixteen along its longer side.
Spline coarse_spline(const Box& extent);

/// Fits and refines by turns: by least squares while the spline is small, then by multilevel approximation.
/// The soundings must lie within its cells.
///
/// Skytt, Harpham, Dokken and Dahl, "Deconfliction and surface generation from bathymetry data using LR B-splines".
void fit_spline(Spline& spline, const Soundings& soundings, const SplineOptions& options,
                Progress& progress = no_progress());

} // namespace leadline
