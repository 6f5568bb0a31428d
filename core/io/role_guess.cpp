#include "core/io/role_guess.h"

#include "core/io/format.h"
#include "core/io/logs/humminbird_files.h"
#include "core/io/picture/picture_file.h"
#include "core/io/sidecar.h"
#include "core/io/tide/gauge_file.h"
#include "core/io/vector/polygon_file.h"
#include "leadline/errors.h"

#include <utility>

namespace leadline {
namespace {

bool is_sidecar_of_any(const std::filesystem::path& path, std::span<const std::filesystem::path> others)
{
    return is_part_of_another(path) && std::ranges::any_of(others, [&](const std::filesystem::path& other) {
               return !is_part_of_another(other) &&
                      path.string().starts_with((other.parent_path() / other.stem()).string() + ".");
           });
}

RoleGuess::Holds what_it_holds(const std::filesystem::path& path)
{
    if (looks_like_gauge(path))
        return RoleGuess::Holds::water_levels;
    if (content_of(path) != Content::outlines)
        return looks_like_picture(path) ? RoleGuess::Holds::picture : RoleGuess::Holds::soundings;
    try {
        read_polygons(path);
        return RoleGuess::Holds::polygons;
    } catch (const Error&) {
        return RoleGuess::Holds::lines;
    }
}

} // namespace

bool ends_the_chart(const SourceFile& file)
{
    return !file.muted && (file.role == SourceRole::shoreline || file.role == SourceRole::boundary);
}

std::vector<RoleGuess> guess_roles(std::span<const std::filesystem::path> paths, std::span<const SourceFile> present)
{
    bool bounded = std::ranges::any_of(present, ends_the_chart);
    std::vector<RoleGuess> guesses;
    std::vector<std::filesystem::path> distinct(paths.begin(), paths.end());
    erase_repeated_recordings(distinct);
    for (const std::filesystem::path& path : distinct) {
        if (is_sidecar_of_any(path, paths))
            continue;
        RoleGuess guess{{path}, what_it_holds(path)};
        if (guess.holds == RoleGuess::Holds::polygons && !std::exchange(bounded, true))
            guess.file.role = SourceRole::shoreline;
        else if (guess.holds == RoleGuess::Holds::water_levels)
            guess.file.role = SourceRole::tide;
        else if (guess.holds != RoleGuess::Holds::soundings)
            guess.file.role = SourceRole::background;
        guesses.push_back(std::move(guess));
    }
    return guesses;
}

} // namespace leadline
