#pragma once

#include "core/spline/spline.h"
#include "core/survey/soundings.h"

namespace leadline {

/// The soundings of a spline, sorted into its elements.
struct Residuals {
    struct Sample {
        Point local; ///< within its element
        double depth;
        double weight;   ///< 1 on average
        double residual; ///< how much deeper than the spline the sounding is
    };

    Residuals(const Spline& spline, const Soundings& soundings);

    /// Call when the coefficients have changed.
    void update(const Spline& spline);
    std::span<const Sample> in(std::size_t element) const
    {
        return std::span(samples).subspan(starts[element], starts[element + 1] - starts[element]);
    }

    std::vector<Sample> samples;
    std::vector<std::size_t> starts;
};

// Each of these changes the coefficients, and updates the residuals.

/// Minimises the weighted squares plus `stiffness` times each element's bending, in its own coordinates.
void fit_least_squares(Spline& spline, Residuals& residuals, double stiffness);
/// One pass of multilevel B-spline approximation.
void approximate_locally(Spline& spline, Residuals& residuals);
/// Lifts the spline over every sounding.
void lift_over(Spline& spline, Residuals& residuals);

} // namespace leadline
