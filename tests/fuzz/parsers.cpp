#include "core/chart/chart.h"
#include "core/io/format.h"
#include "core/io/grid/spline_file.h"
#include "core/io/logs/deeper_log.h"
#include "core/io/logs/gpx_log.h"
#include "core/io/logs/humminbird_log.h"
#include "core/io/logs/nmea_log.h"
#include "core/io/read_survey.h"
#include "core/io/tide/gauge_file.h"
#include "core/io/vector/polygon_file.h"
#include "core/platform/files.h"
#include "core/store/project_file.h"
#include "core/store/recipe.h"
#include "core/store/recovery.h"
#include "core/tin/build_surface.h"
#include "core/tin/fit.h"
#include "core/tin/verify.h"
#include "leadline/errors.h"
#include "leadline/offline.h"

#include <unistd.h>

#include <cstdlib>
#include <fstream>

// The libFuzzer target of every parser. The extension in LEADLINE_FUZZ picks one; "mesh" goes by the content.
// Only Error may come out, and what is accepted must be fit to use.

using namespace leadline;

namespace {

std::string fuzzed_extension(std::string_view bytes)
{
    const char* chosen = std::getenv("LEADLINE_FUZZ"); // NOLINT(concurrency-mt-unsafe)
    if (chosen != nullptr && std::string_view(chosen) != "mesh")
        return chosen;
    return bytes.starts_with("ply")      ? "ply"
           : bytes.starts_with('<')      ? "xml"
           : bytes.starts_with("MESH2D") ? "2dm"
                                         : "obj";
}

/// A file reaches the parsers of text logs only while it still looks like one, and has no .IDX or .DAT beside it.
void parse_log(const std::filesystem::path& ending, std::string_view bytes)
{
    const auto last = [&](std::size_t count) { return bytes.substr(bytes.size() - std::min(count, bytes.size())); };
    if (ending == ".nmea")
        parse_nmea(bytes, "", no_progress());
    else if (ending == ".gpx")
        parse_gpx(std::string(bytes), {}, no_progress());
    else if (ending == ".csv")
        parse_deeper(std::string(bytes), no_progress());
    else if (ending == ".son")
        parse_humminbird(bytes, last(80), last(64), no_progress());
    else if (const Gauge gauge =
                 ending == ".tide" ? parse_gauge(std::string(bytes), {.time_zone = "Europe/Berlin"}) : Gauge{};
             !gauge.time.empty())
        TideCurve(gauge).level_at((gauge.time.front() + gauge.time.back()) / 2);
}

void use_file(const std::filesystem::path& path)
{
    if (path.extension() == ".json") {
        for (const Step& step : read_recipe(path).steps)
            step.description();
        StepJournal::read(path);
    } else if (path.extension() == project_extension) {
        Document document = load_project(path).document;
        for (const std::size_t position : {std::size_t{0}, document.history().replayed()}) {
            document.go_to(position);
            document.amendments();
            measure_fit(document.mesh());
            draw_chart(document.mesh(), document.levels());
        }
    } else if (path.extension() == spline_extension) {
        const SplineSurface surface = open_spline(path);
        surface.each_patch([&](const SplinePatch& patch) {
            if (surface.grid.size() < 10'000)
                sample_patch(patch, surface.grid);
        });
    } else if (!topology_fault(build_surface(read_survey({{path}, {}})).mesh()).empty()) {
        std::abort();
    }
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    keep_gdal_offline();
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    const std::filesystem::path path = std::filesystem::temp_directory_path() /
                                       ("leadline-fuzz-" + std::to_string(getpid()) + "." + fuzzed_extension(bytes));
    std::ofstream(path, std::ios::binary) << bytes;
    try {
        use_file(path);
    } catch (const Error&) {
    }
    try {
        parse_log(path.extension(), bytes);
    } catch (const Error&) {
    }
    try {
        if (format_reading(path, Content::outlines) != nullptr)
            read_polygons(path);
    } catch (const Error&) {
    }
    std::filesystem::remove(path);
    return 0;
}
