#include "core/io/sidecar.h"

#include "core/base/text.h"
#include "core/platform/files.h"

#include <algorithm>
#include <array>

namespace leadline {

bool is_part_of_another(const std::filesystem::path& path)
{
    constexpr auto parts = std::to_array<std::string_view>(
        {".prj",  ".qpj", ".dbf",  ".shx", ".sbn",  ".sbx", ".cpg", ".qix", ".hdr", ".stx", ".clr", ".tfw",
         ".tifw", ".pgw", ".pngw", ".jgw", ".jpgw", ".wld", ".ovr", ".msk", ".aux", ".rrd", ".mid", ".lax"});
    const std::string ending = extension_of(path);
    if (ending == ".adf")
        return lower_case(path.stem().string()) != "hdr";
    return std::ranges::count(parts, ending) > 0 || (ending == ".xml" && extension_of(path.stem()) == ".aux");
}

} // namespace leadline
