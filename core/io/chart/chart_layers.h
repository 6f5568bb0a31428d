#pragma once

#include "core/chart/chart.h"
#include "core/io/vector/vector_writer.h"

// The layers of a chart, with S-57's names for them and their fields.

namespace leadline {

/// It holds the name of the vertical datum.
inline constexpr const char* datum_field = "VERDAT";
/// A chart that is not in metres has what it prints in the first of these, and the unit of that in the second.
inline constexpr const char* label_field = "LABEL";
inline constexpr const char* label_unit_field = "LABEL_UNIT";
inline constexpr const char* land_layer = "LNDARE";
/// Where a format has only one layer, land names its own in this.
inline constexpr const char* layer_field = "LAYER";

/// A chart of an estimated bed has S-57's quality of position on each contour: 4 if it is approximate, else 1.
inline constexpr const char* quality_field = "QUAPOS";
bool is_approximate(const Contour& contour, const Chart& chart);

/// Those fields of one of a chart's features; none in metres, and without an estimate.
VectorWriter::Notes labels_of(const Contour& contour, const Chart& chart);
VectorWriter::Notes labels_of(const DepthArea& area, DepthUnit units);
VectorWriter::Notes labels_of(const PrintedSounding& sounding, DepthUnit units);

/// What every feature says: the verdict of an unsafe chart, in S-57's attribute for remarks, and the datum.
VectorWriter::Notes notes_on_features(const Chart& chart);

void write_contour_layer(VectorWriter& writer, const Chart& chart);
void write_area_layer(VectorWriter& writer, const Chart& chart);
void write_sounding_layer(VectorWriter& writer, const Chart& chart);
void write_land_layer(VectorWriter& writer, const Chart& chart);

/// A chart for a scale has one even if it is empty; any other, only for its designated soundings.
inline bool has_sounding_layer(const Chart& chart)
{
    return chart.scale > 0 || !chart.soundings.empty();
}

} // namespace leadline
