#pragma once

#include <filesystem>

namespace leadline {

/// Whether there is such a file, and it starts as an SQLite database does, which a GeoPackage is.
bool is_sqlite_file(const std::filesystem::path& path);

/// Throws WriteError if another program has changes to the database that are not yet in its file. They would be lost
/// if it were replaced, or be applied to the new file and damage that.
void require_settled_database(const std::filesystem::path& path);

} // namespace leadline
