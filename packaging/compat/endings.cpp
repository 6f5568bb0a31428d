#include "core/io/format.h"
#include "packaging/compat/core/io/chart_file.h"
#include "packaging/compat/core/io/tin_file.h"

namespace leadline {

bool is_chart_format(const std::filesystem::path& path)
{
    return format_writing(path, Content::chart) != nullptr;
}

bool is_tin_format(const std::filesystem::path& path)
{
    return format_writing(path, Content::tin) != nullptr;
}

} // namespace leadline
