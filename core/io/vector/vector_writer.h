#pragma once

#include "core/io/gdal_support.h"
#include "core/survey/crs.h"

#include <ogrsf_frmts.h>

namespace leadline {

/// Writes layers of geometry with numeric fields through GDAL, at full precision. Any failure throws WriteError.
class VectorWriter {
public:
    /// Fields with a text that is the same for every feature.
    using Notes = std::vector<std::pair<const char*, std::string>>;

    class Layer {
    public:
        /// `own_notes` take the place of the layer's in the same fields.
        void add(const OGRGeometry& geometry, std::initializer_list<std::pair<const char*, double>> values,
                 const Notes& own_notes = {}) const;

    private:
        friend VectorWriter;
        const VectorWriter* writer_ = nullptr;
        OGRLayer* layer_ = nullptr;
        Notes notes_;
    };

    VectorWriter(const std::filesystem::path& path, std::string driver, Crs crs);
    /// Writes into a GeoPackage that may exist already. The layers that are `replaced` go, and any others stay.
    VectorWriter(const std::filesystem::path& path, Crs crs, const std::vector<const char*>& replaced);

    /// With a `note_field`, every feature of the layer gets the same text in it.
    Layer add_layer(const char* name, OGRwkbGeometryType type, const std::vector<const char*>& fields,
                    const char* note_field = nullptr, const std::string& note = {});
    Layer add_layer_with_notes(const char* name, OGRwkbGeometryType type, const std::vector<const char*>& fields,
                               Notes notes);
    /// Stores the default QGIS style of a layer, in a GeoPackage.
    void add_style(const char* layer, const std::string& qml);
    /// The file is complete only after this.
    void close();

private:
    void check(bool succeeded) const { gdal_.check_written(succeeded, failure_); }
    void create(const std::filesystem::path& path);
    void remove_layer(const char* name);

    GdalScope gdal_;
    std::string driver_;
    Crs crs_;
    std::string failure_;
    GDALDatasetUniquePtr dataset_;
};

} // namespace leadline
