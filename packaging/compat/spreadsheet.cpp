#include "core/io/text/text_soundings.h"
#include "core/io/text/workbook.h"
#include "packaging/compat/core/io/point_file.h"

namespace leadline {

RawSource read_spreadsheet(const std::filesystem::path& path, const ReadOptions& options, Progress& progress)
{
    return parse_soundings(workbook_as_text(path, options, progress), options.columns, progress);
}

} // namespace leadline
