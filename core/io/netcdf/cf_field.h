#pragma once

#include "core/io/grid/layer_names.h"
#include "core/io/netcdf/netcdf_variable.h"
#include "core/io/raw_source.h"

// Which variable of a netCDF file holds the bed, and where its values lie, by the CF conventions.

namespace leadline {

/// A variable with its positions: a grid, which may be uneven or curved, or points, or the nodes of a mesh.
struct CfField {
    const NetcdfVariable* values = nullptr;
    const NetcdfVariable* x = nullptr; ///< both are null if the file gives no positions
    const NetcdfVariable* y = nullptr;
    bool geographic = false;

    // The dimensions that its positions vary along. Points have rows only.
    std::string row_dimension{};
    std::string column_dimension{};
    std::size_t rows = 1;
    std::size_t columns = 1;

    /// The place that is read along each other dimension, such as time.
    std::map<std::string, std::size_t> step{};

    /// Whether x goes by the column alone and y by the row alone.
    bool has_axes() const { return x != nullptr && x->dimensions != y->dimensions && x->dimensions.size() == 1; }
};

/// The variable and step that --layer gives, as NAME, STEP or NAME:STEP, or else the likeliest. It notes the choice in
/// `source`, with any doubt.
CfField choose_field(const NetcdfFile& file, const ReadOptions& options, Source& source);

/// The variable that describes the CRS; null if there is none.
const NetcdfVariable* grid_mapping_of(const NetcdfFile& file, const NetcdfVariable& values);

/// From the name and the standard name together.
LayerKind kind_of_variable(const NetcdfVariable& variable);

} // namespace leadline
