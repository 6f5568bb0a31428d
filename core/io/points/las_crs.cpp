#include "core/io/points/las_crs.h"

#include "core/io/byte_reader.h"
#include "core/io/gdal_support.h"
#include "core/io/stated_crs.h"
#include "core/io/vertical.h"

#include <fmt/format.h>
#include <ogr_spatialref.h>

namespace leadline {
namespace {

// The ids of records, which but for the first are tags of TIFF too.
constexpr int wkt_record = 2112;
constexpr int key_directory = 34735;
constexpr int key_doubles = 34736;

// The keys and codes of GeoTIFF 1.0.
constexpr int model_key = 1024;
constexpr int geographic_key = 2048;
constexpr int projected_key = 3072;
constexpr int horizontal_unit_key = 3076;
constexpr int vertical_key = 4096;
constexpr int vertical_unit_key = 4099;
constexpr int geographic_model = 2;
constexpr int user_defined = 32767;

using GeoKeys = std::map<int, int>;

/// Those whose value is a code. Some programs miscount them, so the record's size decides.
GeoKeys geo_keys_in(std::string_view directory)
{
    const ByteReader in(directory);
    GeoKeys keys;
    for (std::size_t at = 8; at + 8 <= directory.size(); at += 8)
        if (in.at<std::uint16_t>(at + 2) == 0)
            keys.try_emplace(in.at<std::uint16_t>(at), in.at<std::uint16_t>(at + 6));
    return keys;
}

/// 0 for an unknown code.
double metres_in_unit(int code)
{
    for (const auto& [known, metres] : {std::pair(9001, 1.0), {9002, 0.3048}, {9003, 1200.0 / 3937}, {9014, 1.8288}})
        if (code == known)
            return metres;
    return 0;
}

/// A projection that is spelled out in keys. GDAL reads those only from a TIFF, so they are put into one of one pixel.
OGRSpatialReference spelled_out_crs(const std::string& directory, const std::string& doubles)
{
    std::string tiff("II*\0\x08\0\0\0", 8);
    const auto put = [&](std::size_t value, std::size_t bytes) {
        for (std::size_t i = 0; i < bytes; ++i)
            tiff += static_cast<char>(value >> (8 * i));
    };
    const auto put_tag = [&](std::size_t tag, std::size_t type, std::size_t count, std::size_t value) {
        put(tag, 2);
        put(type, 2);
        put(count, 4);
        put(value, 4);
    };
    // Keys that point to text are only names, and are left out.
    std::string keys;
    for (std::size_t at = 8; at + 8 <= directory.size(); at += 8)
        if (const int place = ByteReader(directory).at<std::uint16_t>(at + 2); place == 0 || place == key_doubles)
            keys += directory.substr(at, 8);
    constexpr std::size_t shorts = 3;
    constexpr std::size_t reals = 12;
    constexpr std::size_t tags = 8;
    constexpr std::size_t data = 8 + 2 + 12 * tags + 4;
    put(tags, 2);
    // Width, height, bits, photometry, and the offset and size of the strip.
    for (const auto& [tag, value] : {std::pair(256U, 1U), {257U, 1U}, {258U, 8U}, {262U, 1U}, {273U, 8U}, {279U, 1U}})
        put_tag(tag, shorts, 1, value);
    put_tag(key_directory, shorts, 4 + keys.size() / 2, data);
    put_tag(key_doubles, reals, doubles.size() / 8 + 1, data + 8 + keys.size());
    put(0, 4);
    for (const std::size_t value : {std::size_t{1}, std::size_t{1}, std::size_t{0}, keys.size() / 8})
        put(value, 2);
    tiff += keys + doubles + std::string(8, 0);

    const std::string name = fmt::format("/vsimem/las-keys-{}.tif", fmt::ptr(tiff.data()));
    VSIFCloseL(VSIFileFromMemBuffer(name.c_str(), reinterpret_cast<GByte*>(tiff.data()), tiff.size(), FALSE));
    OGRSpatialReference reference;
    const std::array<const char*, 2> driver{"GTiff", nullptr};
    if (const GDALDatasetUniquePtr dataset(GDALDataset::Open(name.c_str(), GDAL_OF_RASTER, driver.data()));
        dataset && dataset->GetSpatialRef() != nullptr && dataset->GetSpatialRef()->IsProjected())
        reference = *dataset->GetSpatialRef();
    VSIUnlink(name.c_str());
    return reference;
}

OGRSpatialReference horizontal_crs_of(GeoKeys& keys, const std::string& directory, const std::string& doubles)
{
    const bool geographic = keys[model_key] == geographic_model ||
                            (keys[model_key] == 0 && keys[projected_key] == 0 && keys[horizontal_unit_key] == 0);
    const int code = keys[geographic ? geographic_key : projected_key];
    if (!geographic && code == user_defined)
        return spelled_out_crs(directory, doubles);
    OGRSpatialReference reference;
    if (code == 0 || reference.importFromEPSG(code) != OGRERR_NONE)
        return OGRSpatialReference();
    if (const double unit = metres_in_unit(keys[horizontal_unit_key]);
        reference.IsProjected() && unit > 0 && std::abs(reference.GetLinearUnits() - unit) > 1e-9)
        reference.SetLinearUnitsAndUpdateParameters(unit_of_length(unit).c_str(), unit);
    return reference;
}

void note_vertical_key(RawSource& raw, int code)
{
    // GeoTIFF 1.0 has codes of its own for heights above an ellipsoid and above a few datums, which give no unit.
    if (code > 5000 && code < 5034)
        raw.source.datum = "ellipsoid";
    else if (code == 5102 || code == 5103)
        raw.source.datum = code == 5102 ? "NGVD29" : "NAVD88";
    else if (code > 0 && code < user_defined)
        note_vertical_crs(raw, fmt::format("EPSG:{}", code));
}

/// The unit of a vertical CRS that was written inside the horizontal one, where PROJ passes over it.
std::string unit_of_misplaced_vertical(std::string_view wkt)
{
    constexpr std::string_view opening = "UNIT[\"";
    const std::size_t unit = wkt.find(opening, std::min(wkt.find("VERTCS["), wkt.find("VERT_CS[")));
    if (unit == std::string_view::npos)
        return {};
    wkt.remove_prefix(unit + opening.size());
    const std::string_view name = wkt.substr(0, wkt.find('"'));
    return metres_per(name) ? std::string(name) : "";
}

} // namespace

void note_las_crs(RawSource& raw, const std::map<int, std::string>& records, const ReadOptions& options)
{
    const GdalScope quiet;
    const auto record = [&](int id) { return records.contains(id) ? records.at(id) : std::string(); };
    GeoKeys keys = geo_keys_in(record(key_directory));
    const std::string wkt = record(wkt_record);
    OGRSpatialReference reference;
    if (reference.importFromWkt(wkt.c_str()) != OGRERR_NONE)
        reference = horizontal_crs_of(keys, record(key_directory), record(key_doubles));
    note_crs(raw, &reference);
    if (raw.unit_by_crs.empty())
        raw.unit_by_crs = unit_of_misplaced_vertical(wkt);
    if (!raw.crs.known())
        raw.metres_per_xy = metres_in_unit(keys[horizontal_unit_key]);
    if (!raw.unit_by_crs.empty())
        return;

    note_vertical_key(raw, keys[vertical_key]);
    const double horizontal = raw.crs.known() && !raw.crs.geographic() ? raw.crs.metres_per_unit() : raw.metres_per_xy;
    // Before EPSG had vertical CRSs in feet, the custom was to name the metric one, and the unit in a key of its own.
    if (const double vertical = metres_in_unit(keys[vertical_unit_key]); vertical > 0) {
        raw.unit = unit_of_length(vertical);
        if (raw.unit_by_crs == "m")
            raw.unit_by_crs.clear();
    } else if (raw.unit_by_crs.empty() && horizontal > 0) {
        raw.unit_hint = unit_of_length(horizontal);
        raw.unit_hint_in = "the unit of its positions";
    } else if (raw.unit_by_crs == "m" && horizontal > 0 && horizontal != 1 && options.units.empty()) {
        raw.source.doubt(Doubt::Kind::unit,
                         fmt::format("Its heights are read as metres, as its vertical CRS has them, but its positions "
                                     "are in {}, and such files often have their heights in that unit too.",
                                     unit_of_length(horizontal)),
                         "Give --units m or --units ft.");
    }
}

} // namespace leadline
