#pragma once

#include "core/io/raw_source.h"

#include <functional>

// What the name and the attributes of a raster's band, or of a netCDF variable, say of its values.

namespace leadline {

bool has_word(std::string_view name, std::initializer_list<const char*> words);

enum class LayerKind { unknown, bed, uncertainty, coherence, other };

LayerKind layer_kind(std::string_view name);

/// The direction of a CF standard name that a bed's depth or height can have.
Sign sign_of_standard_name(std::string_view name);

/// Gives the text of an attribute, which is empty if there is none.
using AttributeText = std::function<std::string(const char*)>;

/// Takes the sign, unit and datum from a layer's name and its CF attributes, which GDAL carries into other formats too.
void note_layer(RawSource& raw, std::string_view name, const AttributeText& attribute, const ReadOptions& options);

/// What a grid's size says of whether its positions are degrees, for one that has no CRS.
RawSource::Axes axes_by_cell_size(const Grid& grid);

void doubt_missing_position(Source& source, const ReadOptions& options);

} // namespace leadline
