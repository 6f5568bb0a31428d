#pragma once

#include "core/pipeline/document.h"

namespace leadline {

inline constexpr const char* project_extension = ".leadline";

/// What the editor shows of a document.
struct ViewState {
    std::vector<Point> steering_points;
    Point centre;
    double metres_per_pixel = 0;       ///< 0 shows the whole survey
    double exaggeration = 0;           ///< 0 leaves it to the editor
    std::vector<Point> kept_needles{}; ///< of a project of format 1; opening it designates them

    friend bool operator==(const ViewState&, const ViewState&) = default;
};

struct Project {
    Document document;
    ViewState view;
};

/// A project holds every source, the surface and the history's Deltas, so it opens without its source files and
/// without running any step again.
void save_project(const std::filesystem::path& path, const Document& document, const ViewState& view,
                  Progress& progress = no_progress());

/// Throws ReadError for a damaged file or one of a newer format.
Project load_project(const std::filesystem::path& path, Progress& progress = no_progress());

} // namespace leadline
