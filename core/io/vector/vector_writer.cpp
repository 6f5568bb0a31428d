#include "core/io/vector/vector_writer.h"

namespace leadline {

VectorWriter::VectorWriter(const std::filesystem::path& path, std::string driver, Crs crs)
    : driver_(std::move(driver)), crs_(std::move(crs)), failure_(path.filename().string() + " could not be written"),
      dataset_(
          GetGDALDriverManager()->GetDriverByName(driver_.c_str())->Create(path.c_str(), 0, 0, 0, GDT_Unknown, nullptr))
{
    check(dataset_ != nullptr);
    if (driver_ == "GPKG")
        check(dataset_->StartTransaction() == OGRERR_NONE);
}

VectorWriter::Layer VectorWriter::add_layer(const char* name, OGRwkbGeometryType type,
                                            const std::vector<const char*>& fields, const char* note_field,
                                            const std::string& note)
{
    OGRSpatialReference reference = crs_.to_gdal();
    // Given no CRS at all, a GeoPackage would claim to be in degrees.
    if (!crs_.known() && driver_ == "GPKG")
        reference.SetLocalCS("Undefined Cartesian SRS");
    CPLStringList options;
    if (driver_ == "GeoJSON")
        options.SetNameValue("SIGNIFICANT_FIGURES", "17");

    Layer layer;
    layer.writer_ = this;
    layer.note_field_ = note_field;
    layer.note_ = note;
    layer.layer_ = dataset_->CreateLayer(name, reference.IsEmpty() ? nullptr : &reference, type, options.List());
    check(layer.layer_ != nullptr);
    for (const char* field : fields) {
        OGRFieldDefn definition(field, OFTReal);
        check(layer.layer_->CreateField(&definition) == OGRERR_NONE);
    }
    if (note_field != nullptr) {
        OGRFieldDefn definition(note_field, OFTString);
        check(layer.layer_->CreateField(&definition) == OGRERR_NONE);
    }
    return layer;
}

void VectorWriter::Layer::add(const OGRGeometry& geometry,
                              std::initializer_list<std::pair<const char*, double>> values) const
{
    OGRFeature feature(layer_->GetLayerDefn());
    feature.SetGeometry(&geometry);
    for (const auto& [field, value] : values)
        feature.SetField(field, value);
    if (note_field_ != nullptr)
        feature.SetField(note_field_, note_.c_str());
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
