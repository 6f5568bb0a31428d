#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

namespace leadline {

/// Whether it is classic netCDF, or HDF5, which netCDF-4 is.
bool starts_as_netcdf(std::string_view head);

/// Reads a variable by the CF conventions. An evenly spaced grid stays a raster; any other grid, points and the nodes
/// of a UGRID mesh become scattered soundings.
RawSource read_netcdf(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                      const Portion& portion = {});

Bulk netcdf_bulk(const std::filesystem::path& path, const ReadOptions& options);

} // namespace leadline
