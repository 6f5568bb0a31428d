#pragma once

#include "core/io/netcdf/cf_field.h"

namespace leadline {

/// Takes the CRS of a field's grid mapping, and the kind and unit of its coordinates.
void note_cf_crs(RawSource& raw, const NetcdfFile& file, const CfField& field, const ReadOptions& options);

/// The same cells with the rows in the other order.
Grid turned_over(Grid grid);

/// The cells of a field whose axes are evenly spaced, or that has none, with its rows in the file's order.
std::optional<Grid> even_grid_of(const NetcdfFile& file, const CfField& field);

/// Gives the source the triangles of a UGRID mesh, if it holds the nodes of one.
void add_mesh_faces(Source& source, const NetcdfFile& file, const CfField& field);

/// The variable that describes the mesh whose nodes the field lies on; null if there is none.
const NetcdfVariable* mesh_of(const NetcdfFile& file, const CfField& field);

} // namespace leadline
