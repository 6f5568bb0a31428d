#include "core/io/source_file.h"

#include "core/io/format.h"
#include "core/platform/files.h"

namespace leadline {

RawSource read_source(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                      const Portion& portion)
{
    RawSource raw = format_of_soundings(path).read_soundings(path, options, progress, portion);
    raw.source.name = (path.has_filename() ? path : path.parent_path()).filename().string();
    raw.source.file_time = time_of(path);
    return raw;
}

Bulk bulk_of(const std::filesystem::path& path, const ReadOptions& options)
{
    // About what a vertex takes in a mesh file, or a point with a few fields in a layer.
    constexpr double bytes_per_sounding = 60;
    const Format& format = format_of_soundings(path);
    if (format.bulk != nullptr)
        return format.bulk(path, options);
    return {double(std::filesystem::file_size(path)) / bytes_per_sounding};
}

} // namespace leadline
