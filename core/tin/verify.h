#pragma once

#include "core/tin/mesh.h"

#include <string>

namespace leadline {

/// Describes the first way in which a mesh breaks its contract, or returns an empty string. Safe on any arrays.
std::string topology_fault(const Mesh& mesh);

} // namespace leadline
