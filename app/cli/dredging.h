#pragma once

#include "app/cli/commands.h"
#include "core/products/provenance.h"

namespace leadline::cli {

struct Measuring;

/// The reading options that a design surface shares with the survey, unless it has its own. It takes no corrections.
inline constexpr std::array options_of_design_surface{&ReadOptions::z,           &ReadOptions::crs,
                                                      &ReadOptions::columns,     &ReadOptions::units,
                                                      &ReadOptions::water_level, &ReadOptions::layer};

/// What `volume` takes for a design. Each overrules that of a project or recipe.
struct DredgeOptions {
    std::filesystem::path design;
    ReadOptions reading; ///< of a design surface
    std::optional<double> side_slope;
    std::optional<double> overdredge;
    std::filesystem::path centre_line;
    double station_spacing = 0;
    std::string title;
    std::string datum;
    std::vector<std::filesystem::path> outputs; ///< also the one of a plain volume

    /// Whether any asks for a design.
    bool given() const
    {
        return !design.empty() || side_slope || overdredge || !centre_line.empty() || station_spacing > 0;
    }
};

/// Refuses what cannot work, before anything is read.
void require_dredge_options(const Measuring& options);

/// Whether the options, or else the document's own toe, call for a design rather than a plain volume.
bool measures_dredging(const Measuring& options, const Document& document);

/// `after` counts only if it has a provenance, and is else a design. No report may replace one of the `files`.
Outcome dredge(const Measuring& options, const Document& document, const Measured& before, const Measured& after,
               const std::optional<Provenance>& of_after, std::vector<std::filesystem::path> files);

} // namespace leadline::cli
