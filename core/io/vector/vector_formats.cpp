#include "core/io/vector/kml_soundings.h"
#include "core/io/vector/vector_layers.h"
#include "core/platform/files.h"

// The vector formats that are only read. Those that charts are written in are in core/io/chart.

namespace leadline {

std::vector<Format> vector_formats()
{
    Format kml = format_of_layers("KML", {".kml"}, "KML");
    kml.holds = [](const Format::Path& path) {
        return kml_holds_soundings(read_file(path)) ? std::nullopt : std::optional(Content::outlines);
    };
    kml.read_soundings = [](const Format::Path& path, const ReadOptions& options, Progress& progress, const Portion&) {
        return parse_kml(read_file(path), options, progress);
    };
    Format mapinfo = format_of_layers("MapInfo", {".tab", ".mif"}, "MapInfo File");
    mapinfo.read_soundings = nullptr; // as soundings, a .tab is text with tabs
    return {format_of_layers("FlatGeobuf", {".fgb"}, "FlatGeobuf"), kml, mapinfo,
            format_of_layers("GeoJSON sequence", {".geojsonl", ".geojsons"}, "GeoJSONSeq"),
            format_of_layers("Esri JSON", {".json"}, "ESRIJSON")};
}

} // namespace leadline
