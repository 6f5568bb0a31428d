#pragma once

#include "core/chart/charted_extent.h"
#include "core/pipeline/document.h"

namespace leadline {

/// Which of a document's surfaces a volume, a difference or a profile measures.
enum class SurfaceChoice { bed, chart };

/// As --surface and --json spell them.
inline constexpr std::array<const char*, 2> surface_keys{"bed", "chart"};

/// Such as "the bed, without the steps that only lift".
const char* surface_in_words(SurfaceChoice choice);

/// Whether a step has a part in that surface.
bool is_part_of(const Step& step, SurfaceChoice choice);

/// That surface, without the islands that products leave out. It copies the mesh only where it has to.
class MeasuredSurface {
public:
    /// The document must outlive it, unchanged.
    MeasuredSurface(const Document& document, SurfaceChoice choice, Progress& progress = no_progress());
    MeasuredSurface(const MeasuredSurface&) = delete;
    MeasuredSurface& operator=(const MeasuredSurface&) = delete;

    const Mesh& mesh() const { return charted_.mesh(); }

private:
    std::optional<Mesh> bed_;
    ChartedMesh charted_;
};

/// One change that can be undone, and that runs no step. Throws UsageError if the design makes no sense.
void set_design(Document& document, const DredgeDesign& design, Progress& progress = no_progress());

} // namespace leadline
