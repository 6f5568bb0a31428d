#pragma once

#include "core/io/gdal_support.h"
#include "core/survey/crs.h"

#include <ogrsf_frmts.h>

namespace leadline {

/// Writes layers of geometry with numeric fields through GDAL, at full precision. Any failure throws WriteError.
class VectorWriter {
public:
    class Layer {
    public:
        void add(const OGRGeometry& geometry, std::initializer_list<std::pair<const char*, double>> values) const;

    private:
        friend VectorWriter;
        const VectorWriter* writer_ = nullptr;
        OGRLayer* layer_ = nullptr;
        const char* note_field_ = nullptr;
        std::string note_;
    };

    VectorWriter(const std::filesystem::path& path, std::string driver, Crs crs);

    /// With a `note_field`, every feature of the layer gets the same text in it.
    Layer add_layer(const char* name, OGRwkbGeometryType type, const std::vector<const char*>& fields,
                    const char* note_field = nullptr, const std::string& note = {});
    /// Stores the default QGIS style of a layer, in a GeoPackage.
    void add_style(const char* layer, const std::string& qml);
    /// The file is complete only after this.
    void close();

private:
    void check(bool succeeded) const { gdal_.check_written(succeeded, failure_); }

    GdalScope gdal_;
    std::string driver_;
    Crs crs_;
    std::string failure_;
    GDALDatasetUniquePtr dataset_;
};

} // namespace leadline
