#pragma once

#include <string>
#include <vector>

namespace leadline {

/// The place of the one that the user has `chosen` by name or by number from 1, or of the only one. Else it throws
/// OptionNeeded with a list. `kind` is what the format calls them, in the plural.
std::size_t choose_layer(const std::vector<std::string>& names, const std::string& chosen, const char* kind);

} // namespace leadline
