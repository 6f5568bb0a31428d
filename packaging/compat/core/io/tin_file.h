#pragma once

#include "core/io/mesh/tin_file.h" // moved here
#include "core/survey/crs.h"
#include "core/tin/mesh.h"

namespace leadline {

bool is_tin_format(const std::filesystem::path& path);

} // namespace leadline
