#include "core/io/vector/open_layers.h"

#include "core/platform/files.h"

#include <fmt/core.h>
#include <ogrsf_frmts.h>

namespace leadline {
namespace {

namespace fs = std::filesystem;

/// Empty if there is none, in either case.
fs::path shapefile_part(fs::path path, const char* lower, const char* upper)
{
    std::error_code absent;
    for (const char* ending : {lower, upper})
        if (fs::is_regular_file(path.replace_extension(ending), absent))
            return path;
    return {};
}

} // namespace

GDALDatasetUniquePtr open_layers(const GdalScope& gdal, const fs::path& path)
{
    if (path.empty() || shapefile_part(path, ".shp", ".SHP") != path || !shapefile_part(path, ".shx", ".SHX").empty())
        return gdal.open_vector(path);

    // GDAL rebuilds the index beside the file, so it is given a copy in memory.
    require_file(path);
    const std::string folder = fmt::format("/vsimem/leadline-shapes-{}", fmt::ptr(&gdal));
    const std::unique_ptr<const char, decltype(&VSIRmdirRecursive)> freed_at_the_end(folder.c_str(), VSIRmdirRecursive);
    const std::string stem = folder + "/" + path.stem().string();
    for (const auto& [lower, upper] : {std::pair(".shp", ".SHP"), {".dbf", ".DBF"}, {".prj", ".PRJ"}, {".cpg", ".CPG"}})
        if (const fs::path part = shapefile_part(path, lower, upper); !part.empty())
            gdal.check(CPLCopyFile((stem + lower).c_str(), fs::absolute(part).c_str()) == 0, "It cannot be read");
    const CPLConfigOptionSetter restore("SHAPE_RESTORE_SHX", "YES", false);
    constexpr std::array<const char*, 2> drivers{"ESRI Shapefile", nullptr};
    const GDALDatasetUniquePtr shapes(
        GDALDataset::Open((stem + ".shp").c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data()));
    constexpr const char* failure = "Its .shx file is missing, and cannot be rebuilt";
    gdal.check(shapes != nullptr && shapes->GetLayerCount() == 1, failure);
    GDALDatasetUniquePtr copy(
        GetGDALDriverManager()->GetDriverByName("Memory")->Create("", 0, 0, 0, GDT_Unknown, nullptr));
    gdal.check(copy->CopyLayer(shapes->GetLayer(0), shapes->GetLayer(0)->GetName()) != nullptr, failure);
    return copy;
}

} // namespace leadline
