#pragma once

#include <span>
#include <string>
#include <vector>

namespace leadline {

/// The place of the one that the user has `chosen` by name or by number from 1, or of the only one. Else it throws
/// OptionNeeded with a list. `kind` is what the format calls them, in the plural.
std::size_t choose_layer(const std::vector<std::string>& names, const std::string& chosen, const char* kind);

/// Throws that OptionNeeded.
[[noreturn]] void ask_for_layer(std::span<const std::string> names, const char* kind);

/// As many of the names as fit a message.
std::string listed_layers(std::span<const std::string> names);

} // namespace leadline
