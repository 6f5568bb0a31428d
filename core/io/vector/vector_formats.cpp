#include "core/io/vector/vector_layers.h"

// The vector formats that are only read. Those that charts are written in are in core/io/chart.

namespace leadline {

std::vector<Format> vector_formats()
{
    Format mapinfo = format_of_layers("MapInfo", {".tab", ".mif"}, "MapInfo File");
    mapinfo.read_soundings = nullptr; // as soundings, a .tab is text with tabs
    return {format_of_layers("FlatGeobuf", {".fgb"}, "FlatGeobuf"), format_of_layers("KML", {".kml"}, "KML"), mapinfo};
}

} // namespace leadline
