#pragma once

#include <filesystem>
#include <string_view>

namespace leadline {

/// Adds to the end of a file that is there, and flushes it to disk. If that fails, a part may have been added.
[[nodiscard]] bool append_to_file(const std::filesystem::path& path, std::string_view bytes);

} // namespace leadline
