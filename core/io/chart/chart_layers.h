#pragma once

#include "core/chart/chart.h"
#include "core/io/vector/vector_writer.h"

// The layers of a chart, with S-57's names for them and their fields.

namespace leadline {

void write_contour_layer(VectorWriter& writer, const Chart& chart);
void write_area_layer(VectorWriter& writer, const Chart& chart);
void write_sounding_layer(VectorWriter& writer, const Chart& chart);

} // namespace leadline
