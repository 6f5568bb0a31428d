#include "core/io/text/workbook.h"
#include "packaging/compat/core/io/point_file.h"

namespace leadline {

RawSource read_spreadsheet(const std::filesystem::path& path, const ReadOptions& options, Progress& progress)
{
    return read_workbook(path, options, progress);
}

} // namespace leadline
