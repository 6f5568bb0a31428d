#include "core/platform/companion_files.h"

#include "core/base/text.h"
#include "core/platform/files.h"

#include <algorithm>
#include <array>

namespace leadline {
namespace {

namespace fs = std::filesystem;

/// Lists of endings, each ending followed by a space.
struct CompanionEndings {
    std::string_view of_main;
    std::string_view of_companions;
};

constexpr auto companion_endings = std::to_array<CompanionEndings>({
    {".shp ", ".shx .dbf .prj .cpg .qix .sbn .sbx "},
    {".tab ", ".dat .map .id .ind "},
    {".mif ", ".mid "},
    {".asc ", ".prj "},
    {".flt .bil .bip .bsq ", ".hdr .prj .stx .blw .wld "},
    {".tif .tiff ", ".tfw .tifw .tiffw .wld .aux "},
    {".img ", ".ige .rrd .aux "},
});

/// These follow the whole name, ending and all: GDAL's metadata, overviews and masks, and SQLite's logs.
constexpr std::string_view appended_endings = ".aux.xml .ovr .msk -wal -shm -journal ";

bool is_listed(std::string_view list, std::string_view ending)
{
    return (" " + std::string(list)).find(" " + std::string(ending) + " ") != std::string::npos && !ending.empty();
}

bool is_cell_update(std::string_view ending)
{
    return ending.size() == 4 && ending.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

} // namespace

bool is_companion_of(const fs::path& main, const fs::path& file)
{
    if (main.empty() || file.empty())
        return false;
    std::error_code absent;
    const fs::path folder = fs::absolute(file).parent_path();
    const fs::path main_folder = fs::absolute(main).parent_path();
    const std::string ending = extension_of(file);
    const std::string main_ending = extension_of(main);

    // An Esri grid is a folder, named by itself or by a file in it. Its tables are in a folder beside that.
    if (const bool by_folder = fs::is_directory(main, absent); by_folder || main_ending == ".adf") {
        const fs::path& grid = by_folder ? main : main_folder;
        return (ending == ".adf" && fs::equivalent(grid, folder, absent)) ||
               (fs::equivalent(grid / ".." / "info", folder, absent) && fs::exists(file, absent));
    }
    if (!fs::equivalent(main_folder, folder, absent))
        return false;
    const std::string name = file.filename();
    if (const std::string main_name = main.filename();
        name.starts_with(main_name) && is_listed(appended_endings, lower_case(name.substr(main_name.size()))))
        return true;
    if (file.stem() != main.stem())
        return false;
    return (main_ending == ".000" && is_cell_update(ending)) ||
           std::ranges::any_of(companion_endings, [&](const CompanionEndings& endings) {
               return is_listed(endings.of_main, main_ending) && is_listed(endings.of_companions, ending);
           });
}

} // namespace leadline
