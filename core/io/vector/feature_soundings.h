#pragma once

#include "core/io/vector/feature_table.h"

namespace leadline {

/// Why a vector file is no survey.
inline constexpr const char* holds_no_depths =
    "It holds no points, and no lines or polygons with a depth. An outline belongs in --boundary or --shoreline; a "
    "field of depths that is named otherwise, in --columns.";

/// Whether lines or areas have anything that could be their depth: a third coordinate, or a field.
bool has_depths(const FeatureTable& table, const ReadOptions& options);

/// Whether they are surely a survey and no outline: a TIN, or contours at several levels.
bool shows_a_bed(const FeatureTable& table);

struct FeatureSoundings {
    RawSource raw;
    bool from_geometry = false; ///< the values are the third coordinate, and no field
};

/// Each vertex is a sounding. A range of depths gives its shoaler end, so an edge that two areas share takes the least
/// depth of the shoaler: then no vertex of an area is deeper than the area promises. A TIN keeps its triangles.
FeatureSoundings soundings_of(const FeatureTable& table, const ReadOptions& options, Progress& progress);

/// The tables, all of one shape, that the user has `chosen` by a list of names. Empty if it names none.
std::vector<const FeatureTable*> tables_named(const std::vector<FeatureTable>& tables, const std::string& chosen);

/// Several as one. Their fields must be the same.
FeatureTable merged_tables(const std::vector<const FeatureTable*>& tables);

/// Their names, or the first few.
std::string names_of(const std::vector<const FeatureTable*>& tables);

} // namespace leadline
