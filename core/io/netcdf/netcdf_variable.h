#pragma once

#include "core/io/gdal_support.h"

#include <map>

namespace leadline {

/// A variable of a netCDF file, with the attributes by which the CF conventions pack it and mark what is missing.
class NetcdfVariable {
public:
    NetcdfVariable(std::shared_ptr<GDALMDArray> array, std::string path);

    std::string name;                    ///< with its group, if it is in one
    std::vector<std::string> dimensions; ///< likewise
    std::vector<std::size_t> sizes;

    /// Without the group.
    std::string own_name() const { return name.substr(name.rfind('/') + 1); }
    bool numeric() const { return array_->GetDataType().GetClass() == GEDTC_NUMERIC; }
    bool single_precision() const { return array_->GetDataType().GetNumericDataType() == GDT_Float32; }
    bool has_dimension(const std::string& dimension) const { return std::ranges::count(dimensions, dimension) > 0; }
    /// Whether it is named after its one dimension.
    bool is_axis() const { return dimensions.size() == 1 && dimensions[0] == name; }

    // An attribute; empty if it has none of that name.
    std::string text(const char* attribute) const;
    std::vector<double> numbers(const char* attribute) const;
    /// Whether an attribute that lists variables has that one.
    bool lists(const char* attribute, const NetcdfVariable& other) const;

    /// The CRS that GDAL makes of the parameters of its grid mapping; null if there is none.
    std::shared_ptr<OGRSpatialReference> mapped_crs() const { return array_->GetSpatialRef(); }

    /// A block of its values in the file's order: unpacked, and NaN where they are missing. Those that only the valid
    /// range makes so are counted in `invalid`.
    std::vector<double> read(const std::vector<std::size_t>& start, const std::vector<std::size_t>& count,
                             std::size_t* invalid = nullptr) const;
    std::vector<double> read_all() const { return read(std::vector<std::size_t>(sizes.size()), sizes); }

private:
    std::shared_ptr<GDALMDArray> array_;
    std::map<std::string, std::shared_ptr<GDALAttribute>> attributes_; ///< by their names in lower case
};

/// The variables of all the groups of a file.
class NetcdfFile {
public:
    explicit NetcdfFile(const std::filesystem::path& path);

    const std::vector<NetcdfVariable>& variables() const { return variables_; }
    /// Null if there is none.
    const NetcdfVariable* find(std::string_view name) const;
    std::string global_text(const char* attribute) const;

private:
    void add_group(const GDALGroup& group, const std::string& path, int depth);

    GdalScope gdal_;
    GDALDatasetUniquePtr dataset_;
    std::shared_ptr<GDALGroup> root_;
    std::vector<NetcdfVariable> variables_;
};

} // namespace leadline
