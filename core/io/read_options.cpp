#include "core/io/read_options.h"

namespace leadline {

const std::vector<ReadOption>& read_option_table()
{
    // clang-format off
    static const std::vector<ReadOption> table{
        {"z", &ReadOptions::z, "Z values", "depth|elevation",
         "Whether z is positive down (depth) or up (elevation)", {"depth", "elevation"}},
        {"units", &ReadOptions::units, "Z unit", "m|ft|fathom", "The unit of z", {"m", "ft", "fathom"}},
        {"water-level", &ReadOptions::water_level, "Water level", "H",
         "The elevation of the water surface, in metres", {}},
        {"crs", &ReadOptions::crs, "CRS", "CRS",
         "The CRS of inputs that state none, such as EPSG:25833, or local for plain metres", {"EPSG:4326", "local"}},
        {"columns", &ReadOptions::columns, "Columns", "X,Y,Z[,SIGMA]",
         "The columns of a text file, as names or numbers from 1", {}},
        {"layer", &ReadOptions::layer, "Layer", "NAME",
         "The layer, sheet, surface or variable of a file that has several", {}},
        {"classes", &ReadOptions::classes, "LAS classes", "N,N,...",
         "The classes to read from LAS, such as 2,40; by default all but noise", {"2", "40", "2,40"}},
        {"boundary", &ReadOptions::boundary, "Boundary", "auto|hull|FILE",
         "Where the surface ends: auto leaves out unsurveyed gaps", {"auto", "hull"}, true},
        {"shoreline", &ReadOptions::shoreline, "Shoreline", "FILE",
         "Polygons of the water, whose edge has depth 0", {}, true},
        {"coherence", &ReadOptions::coherence, "Coherence", "FILE|BAND",
         "A raster's coherence, 0 to 1, which weights simplification", {}, true},
        {"uncertainty", &ReadOptions::uncertainty, "Uncertainty", "FILE|BAND",
         "A raster's vertical uncertainty, which weights simplification", {}, true},
        {"offsets", &ReadOptions::offsets, "Offsets", "D,D,...",
         "Metres to add to the depths of each file, as deconflict estimates them", {}},
    };
    // clang-format on
    return table;
}

std::vector<std::filesystem::path> Inputs::all_files() const
{
    std::vector<std::filesystem::path> all = files;
    for (const ReadOption& option : read_option_table())
        if (option.names_file(options.*option.value))
            all.emplace_back(options.*option.value);
    return all;
}

} // namespace leadline
