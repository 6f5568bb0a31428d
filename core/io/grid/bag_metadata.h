#pragma once

#include "core/io/raw_source.h"

namespace leadline {

/// Takes what the format defines, and what a BAG's XML says of its datum and its uncertainty. Call after note_crs().
void note_bag_metadata(RawSource& raw, const char* xml);

} // namespace leadline
