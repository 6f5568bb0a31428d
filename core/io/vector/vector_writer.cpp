#include "core/io/vector/vector_writer.h"

#include "core/base/ascii.h"
#include "core/io/vector/sqlite_file.h"

#include <fmt/format.h>

namespace leadline {

namespace {

/// Whether it has a table of someone else's, or a style that was saved for a layer by another name than the layer's.
bool holds_more_than(GDALDataset& package, const std::vector<const char*>& layers)
{
    const auto finds = [&](const std::string& query) {
        OGRLayer* rows = package.ExecuteSQL(query.c_str(), nullptr, nullptr);
        const bool found = rows == nullptr || OGRFeatureUniquePtr(rows->GetNextFeature()) != nullptr;
        package.ReleaseResultSet(rows);
        return found;
    };
    return finds(
               fmt::format("SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT GLOB 'gpkg_*' "
                           "AND name NOT GLOB 'rtree_*' AND name NOT GLOB 'sqlite_*' "
                           "AND name NOT IN ('layer_styles', '{}')",
                           fmt::join(layers, "', '"))) ||
           (package.GetLayerByName("layer_styles") != nullptr &&
            finds("SELECT styleName FROM layer_styles WHERE styleName IS NOT f_table_name"));
}

} // namespace

VectorWriter::VectorWriter(const std::filesystem::path& path, std::string driver, Crs crs)
    : driver_(std::move(driver)), crs_(std::move(crs)), failure_(path.filename().string() + " could not be written")
{
    create(path);
}

VectorWriter::VectorWriter(const std::filesystem::path& path, Crs crs, const std::vector<const char*>& replaced)
    : driver_("GPKG"), crs_(std::move(crs)), failure_(path.filename().string() + " could not be written")
{
    if (is_sqlite_file(path)) {
        const std::array<const char*, 2> drivers{"GPKG", nullptr};
        dataset_.reset(GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE, drivers.data()));
        gdal_.check_written(dataset_ != nullptr, path.filename().string() +
                                                     " may hold other layers, but cannot be opened to keep them. "
                                                     "Remove it, or choose another name");
        if (holds_more_than(*dataset_, replaced)) {
            for (const char* name : replaced)
                remove_layer(name);
            check(dataset_->StartTransaction() == OGRERR_NONE);
            return;
        }
        dataset_.reset();
    }
    std::filesystem::remove(path);
    create(path);
}

void VectorWriter::create(const std::filesystem::path& path)
{
    dataset_.reset(
        GetGDALDriverManager()->GetDriverByName(driver_.c_str())->Create(path.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    check(dataset_ != nullptr);
    if (driver_ == "GPKG")
        check(dataset_->StartTransaction() == OGRERR_NONE);
}

void VectorWriter::remove_layer(const char* name)
{
    for (int i = dataset_->GetLayerCount(); i-- > 0;)
        if (EQUAL(dataset_->GetLayer(i)->GetName(), name))
            check(dataset_->DeleteLayer(i) == OGRERR_NONE);
    if (dataset_->GetLayerByName("layer_styles") == nullptr)
        return;
    // The user's own styles stay, but not as the default: they may leave out the new chart's depths.
    for (const std::string& statement :
         {fmt::format("DELETE FROM layer_styles WHERE f_table_name = '{0}' AND styleName = '{0}'", name),
          fmt::format("UPDATE layer_styles SET useAsDefault = 0 WHERE f_table_name = '{}'", name)})
        dataset_->ExecuteSQL(statement.c_str(), nullptr, nullptr);
    check(true);
}

VectorWriter::Layer VectorWriter::add_layer(const char* name, OGRwkbGeometryType type,
                                            const std::vector<const char*>& fields, const char* note_field,
                                            const std::string& note)
{
    return add_layer_with_notes(name, type, fields, note_field != nullptr ? Notes{{note_field, note}} : Notes{});
}

VectorWriter::Layer VectorWriter::add_layer_with_notes(const char* name, OGRwkbGeometryType type,
                                                       const std::vector<const char*>& fields, Notes notes)
{
    OGRSpatialReference reference = crs_.to_gdal();
    // Given no CRS at all, a GeoPackage would claim to be in degrees.
    if (!crs_.known() && driver_ == "GPKG")
        reference.SetLocalCS("Undefined Cartesian SRS");
    CPLStringList options;
    if (driver_ == "GeoJSON")
        options.SetNameValue("SIGNIFICANT_FIGURES", "17");
    // A .dbf is in Latin-1 unless a .cpg says otherwise.
    const auto is_ascii = [](const auto& note) { return ascii_only(note.second) == note.second; };
    if (driver_ == "ESRI Shapefile" && !std::ranges::all_of(notes, is_ascii))
        options.SetNameValue("ENCODING", "UTF-8");

    Layer layer;
    layer.writer_ = this;
    layer.notes_ = std::move(notes);
    layer.layer_ = dataset_->CreateLayer(name, reference.IsEmpty() ? nullptr : &reference, type, options.List());
    check(layer.layer_ != nullptr);
    for (const char* field : fields) {
        OGRFieldDefn definition(field, OFTReal);
        check(layer.layer_->CreateField(&definition) == OGRERR_NONE);
    }
    for (const auto& note : layer.notes_) {
        OGRFieldDefn definition(note.first, OFTString);
        check(layer.layer_->CreateField(&definition) == OGRERR_NONE);
    }
    return layer;
}

void VectorWriter::Layer::add(const OGRGeometry& geometry, std::initializer_list<std::pair<const char*, double>> values,
                              const Notes& own_notes) const
{
    OGRFeature feature(layer_->GetLayerDefn());
    feature.SetGeometry(&geometry);
    for (const auto& [field, value] : values)
        feature.SetField(field, value);
    for (const Notes* notes : {&notes_, &own_notes})
        for (const auto& [field, text] : *notes)
            feature.SetField(field, text.c_str());
    writer_->check(layer_->CreateFeature(&feature) == OGRERR_NONE);
}

void VectorWriter::add_style(const char* layer, const std::string& qml)
{
    OGRLayer* styles = dataset_->GetLayerByName("layer_styles");
    if (styles == nullptr) {
        styles = dataset_->CreateLayer("layer_styles", nullptr, wkbNone, CPLStringList().AddString("FID=id").List());
        check(styles != nullptr);
        for (const char* name : {"f_table_catalog", "f_table_schema", "f_table_name", "f_geometry_column", "styleName",
                                 "styleQML", "styleSLD", "useAsDefault", "description", "owner", "ui", "update_time"}) {
            OGRFieldDefn field(name, EQUAL(name, "useAsDefault")  ? OFTInteger
                                     : EQUAL(name, "update_time") ? OFTDateTime
                                                                  : OFTString);
            field.SetSubType(field.GetType() == OFTInteger ? OFSTBoolean : OFSTNone);
            check(styles->CreateField(&field) == OGRERR_NONE);
        }
    }
    OGRFeature row(styles->GetLayerDefn());
    for (const auto& [field, text] : {std::pair("f_table_catalog", ""),
                                      {"f_table_schema", ""},
                                      {"f_table_name", layer},
                                      {"f_geometry_column", "geom"},
                                      {"styleName", layer},
                                      {"styleQML", qml.c_str()},
                                      {"useAsDefault", "1"}})
        row.SetField(field, text);
    check(styles->CreateFeature(&row) == OGRERR_NONE);
}

void VectorWriter::close()
{
    if (driver_ == "GPKG")
        check(dataset_->CommitTransaction() == OGRERR_NONE);
    dataset_.reset();
    check(true);
}

} // namespace leadline
