#include "core/io/vector/sqlite_file.h"

#include "core/platform/files.h"
#include "leadline/errors.h"

namespace leadline {
namespace {

bool has_bytes(const std::filesystem::path& path)
{
    std::error_code absent;
    return std::filesystem::file_size(path, absent) > 0 && !absent;
}

} // namespace

bool is_sqlite_file(const std::filesystem::path& path)
{
    constexpr std::string_view signature = "SQLite format 3";
    return has_bytes(path) && read_bytes(path, 0, signature.size()) == signature;
}

void require_settled_database(const std::filesystem::path& path)
{
    for (const char* log : {"-wal", "-journal"})
        if (has_bytes(path.string() + log))
            throw WriteError(path.string() + " has changes from another program that are still in " +
                             path.filename().string() + log + ". Close it there, or choose another name.");
}

} // namespace leadline
