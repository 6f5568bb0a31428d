#include "core/io/vector/vector_layers.h"

#include "core/io/points/point_file.h"

namespace leadline {
namespace {

std::optional<Content> outlines_unless_survey(const std::filesystem::path& path)
{
    return holds_a_survey(path) ? std::nullopt : std::optional(Content::outlines);
}

} // namespace

Format format_of_layers(const char* title, std::vector<std::string> endings, const char* driver)
{
    return {.title = title,
            .endings = std::move(endings),
            .holds = outlines_unless_survey,
            .vector_drivers = {driver},
            .helper_drivers = {"Memory"},
            .read_soundings = [](const Format::Path& path, const ReadOptions& options, Progress& progress,
                                 const Portion&) { return read_point_layer(path, options, progress); },
            .read_outlines = read_polygon_layers,
            .read_chart = read_chart_layers};
}

} // namespace leadline
