#include "core/io/netcdf/cf_positions.h"

#include "core/io/mesh/mesh_reading.h"
#include "core/io/stated_crs.h"
#include "core/io/vertical.h"
#include "core/survey/vertical_datum.h"
#include "leadline/errors.h"

#include <fmt/format.h>
#include <ogr_spatialref.h>

namespace leadline {
namespace {

OGRSpatialReference reference_of(const NetcdfFile& file, const NetcdfVariable& values)
{
    // Besides CF's own attribute, these are the ones of GDAL, ArcGIS, Delft3D and others.
    const NetcdfVariable* mapping = grid_mapping_of(file, values);
    for (const char* attribute : {"crs_wkt", "spatial_ref", "wkt", "esri_pe_string", "epsg_code", "epsg"})
        for (const NetcdfVariable* holder : {mapping, &values})
            if (OGRSpatialReference reference = reference_defined_by(holder != nullptr ? holder->text(attribute) : "");
                !reference.IsEmpty())
                return reference;
    if (mapping != nullptr && !mapping->text("grid_mapping_name").empty())
        if (const auto reference = values.mapped_crs())
            return *reference;
    for (const char* attribute : {"proj4", "proj4text", "proj4_params", "proj4string", "crs"})
        for (const std::string& text :
             {mapping != nullptr ? mapping->text(attribute) : "", file.global_text(attribute)})
            if (OGRSpatialReference reference = reference_defined_by(text); !reference.IsEmpty())
                return reference;
    return OGRSpatialReference();
}

void note_axis_unit(RawSource& raw, const NetcdfFile& file, const CfField& field, const ReadOptions& options)
{
    const std::string unit = field.x->text("units");
    const double metres = metres_per(unit).value_or(0);
    if (metres != metres_per(field.y->text("units")).value_or(metres) && metres > 0)
        throw ReadError(
            fmt::format("Its x is in {} and its y in {}. Give both one unit.", unit, field.y->text("units")));
    // GDAL labels the axes as metres in most CRSs that are not.
    const NetcdfVariable* mapping = grid_mapping_of(file, *field.values);
    if (metres == 0 || (mapping != nullptr && !mapping->text("GeoTransform").empty() && metres == 1))
        return;
    if (raw.crs.geographic())
        raw.crs = {};
    const double of_crs = raw.crs.metres_per_unit();
    if (raw.crs.known() && std::abs(metres / of_crs - 1) < 1e-5) // the two kinds of foot
        return;
    raw.metres_per_xy = metres;
    if (metres == 1 && of_crs != 1 && options.crs.empty())
        raw.source.doubt(Doubt::Kind::position,
                         fmt::format("Its positions are read as metres, as its axes state, but its CRS is in {}.",
                                     unit_of_length(of_crs)),
                         "If that is right, give --accept position.");
}

/// The first value and the step; nothing if the values are not evenly spaced.
std::optional<std::pair<double, double>> even_spacing(const NetcdfVariable& axis, bool longitudes)
{
    std::vector<double> values = axis.read_all();
    if (values.size() < 2)
        return std::nullopt;
    if (longitudes && std::abs(values.front()) <= 360 && std::abs(values.back()) <= 360) {
        // They may jump at the date line or at Greenwich.
        for (std::size_t i = 1; i < values.size(); ++i)
            if (std::abs(values[i] - values[i - 1]) > 270)
                values[i] -= 360 * std::round((values[i] - values[i - 1]) / 360);
        const auto [west, east] = std::minmax({values.front(), values.back()});
        for (double& value : values)
            value += 360 * (int(west < -180) - int(east > 360));
    }
    const double step = (values.back() - values.front()) / double(values.size() - 1);
    constexpr double share_of_cell = 0.01;
    const double rounding = axis.single_precision() ? std::numeric_limits<float>::epsilon() : 0;
    for (std::size_t i = 0; i < values.size(); ++i)
        if (!(std::abs(values[i] - values[0] - step * double(i)) <
              share_of_cell * std::abs(step) + rounding * std::abs(values[i])))
            return std::nullopt;
    return step == 0 ? std::nullopt : std::optional(std::pair(values[0], step));
}

} // namespace

void note_cf_crs(RawSource& raw, const NetcdfFile& file, const CfField& field, const ReadOptions& options)
{
    const OGRSpatialReference reference = reference_of(file, *field.values);
    note_crs(raw, &reference);
    const NetcdfVariable* mapping = grid_mapping_of(file, *field.values);
    if (raw.source.datum.empty() && mapping != nullptr)
        raw.source.datum = usual_datum_name(mapping->text("geopotential_datum_name"));
    if (raw.source.datum.empty())
        raw.source.datum = usual_datum_name(file.global_text("vertical_datum"));

    if (field.geographic) {
        raw.axes = RawSource::Axes::longitude_and_latitude;
        if (raw.crs.known() && (!raw.crs.geographic() || reference.IsDerivedGeographic() != FALSE)) {
            OGRSpatialReference base;
            base.CopyGeogCSFrom(&reference);
            raw.crs = raw.crs.geographic() ? Crs() : Crs(&base);
        }
    } else if (field.x != nullptr) {
        if (field.x->text("standard_name") == "grid_longitude" && reference.IsDerivedGeographic() == FALSE)
            throw ReadError("Its axes are angles about a rotated pole, and it does not say where that lies.");
        raw.axes =
            metres_per(field.x->text("units")) ? RawSource::Axes::easting_and_northing : RawSource::Axes::x_and_y;
        note_axis_unit(raw, file, field, options);
    }
}

Grid turned_over(Grid grid)
{
    const Point corner = grid.at(0, grid.rows);
    const auto& t = grid.transform;
    grid.transform = {corner.x, t[1], -t[2], corner.y, t[4], -t[5]};
    return grid;
}

std::optional<Grid> even_grid_of(const NetcdfFile& file, const CfField& field)
{
    if (field.rows > Grid::max_cells || field.columns > Grid::max_cells)
        throw ReadError(fmt::format("Its variable {} is too long to read.", field.values->name));
    Grid grid{Index(field.columns), Index(field.rows)};
    // GDAL keeps its own transform beside the axes, which cannot show a rotation. That counts rows from the top, but
    // they are stored from the bottom unless y falls.
    const NetcdfVariable* mapping = grid_mapping_of(file, *field.values);
    const std::vector<double> t = mapping != nullptr ? mapping->numbers("GeoTransform") : std::vector<double>();
    const bool has_transform = t.size() == 6 && std::isnormal(t[1] * t[5] - t[2] * t[4]);
    const auto transformed = [&](bool from_bottom) {
        std::ranges::copy(t, grid.transform.begin());
        return from_bottom ? turned_over(grid) : grid;
    };
    if (field.x == nullptr)
        return has_transform ? transformed(true) : grid;
    if (!field.has_axes())
        return std::nullopt;
    const auto x = even_spacing(*field.x, field.geographic);
    const auto y = even_spacing(*field.y, false);
    if (!x || !y)
        return std::nullopt;
    if (has_transform && (t[2] != 0 || t[4] != 0))
        return transformed(y->second * t[5] < 0);
    grid.transform = {x->first - x->second / 2, x->second, 0, y->first - y->second / 2, 0, y->second};
    return grid;
}

const NetcdfVariable* mesh_of(const NetcdfFile& file, const CfField& field)
{
    if (field.x == nullptr || !field.column_dimension.empty())
        return nullptr;
    for (const NetcdfVariable& mesh : file.variables())
        if (mesh.text("cf_role") == "mesh_topology" && mesh.lists("node_coordinates", *field.x))
            return &mesh;
    return nullptr;
}

void add_mesh_faces(Source& source, const NetcdfFile& file, const CfField& field)
{
    const NetcdfVariable* mesh = mesh_of(file, field);
    const NetcdfVariable* faces = mesh != nullptr ? file.find(mesh->text("face_node_connectivity")) : nullptr;
    if (faces == nullptr || faces->dimensions.size() != 2)
        return;
    const bool faces_last = faces->dimensions[1] == mesh->text("face_dimension");
    const std::size_t face_count = faces->sizes[faces_last ? 1 : 0];
    const std::size_t most_corners = faces->sizes[faces_last ? 0 : 1];
    const std::vector<double> start = faces->numbers("start_index");
    const double first = start.empty() ? 0 : start[0];
    const std::vector<double> nodes = faces->read_all();

    MeshCollector collector;
    for (std::size_t i = 0; i < source.depth.size(); ++i)
        collector.add_vertex(first + double(i), source.positions[i], source.depth[i]);
    for (std::size_t face = 0; face < face_count; ++face) {
        std::vector<double> corners;
        for (std::size_t k = 0; k < most_corners; ++k)
            if (const double node = nodes[faces_last ? k * face_count + face : face * most_corners + k]; node >= first)
                corners.push_back(node);
        collector.add_face(std::move(corners));
    }
    // A node that belongs to no face is a sounding all the same, and then the faces are not the whole surface.
    Source joined = collector.finish().source;
    if (joined.skipped_rows > 0)
        return;
    source.triangles = std::move(joined.triangles);
    source.assumptions.push_back(fmt::format("UGRID mesh: {} faces", face_count));
}

} // namespace leadline
