#include "core/io/logs/gpx_log.h"

#include "core/base/text.h"
#include "core/io/choose_layer.h"
#include "core/io/logs/log_bytes.h"
#include "core/io/logs/log_soundings.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_time.h"
#include "core/io/vertical.h"
#include "core/io/xml_reading.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <map>
#include <utility>

namespace leadline {
namespace {

constexpr std::array<std::string_view, 3> point_tags{"trkpt", "rtept", "wpt"};

/// Garmin has Depth and depth, Raymarine WaterDepth, and apps put their own name before one of those.
bool names_a_depth(std::string_view name)
{
    const auto has = [&](const char* word) { return name.find(word) != std::string_view::npos; };
    return name.ends_with("depth") &&
           std::ranges::none_of(std::array{"max", "min_", "mindepth", "keel", "transducer", "sensor", "safe"}, has);
}

/// Extensions wrap their values in an element or two. `wanted` is in lower case.
pugi::xml_node depth_element(pugi::xml_node point, const std::string& wanted)
{
    return point.find_node([&](pugi::xml_node node) {
        const std::string name = lower_case(local_name(node));
        return wanted.empty() ? names_a_depth(name) : name == wanted;
    });
}

/// In metres; NaN if it gives none, and nothing if it cannot be read.
std::optional<double> depth_in_element(pugi::xml_node element)
{
    constexpr double garmins_unknown = 1e24; // it writes 1.0e25
    auto [figures, unit] = split_off_unit(trimmed(element.text().get()));
    if (figures.empty())
        return no_value;
    for (const char* name : {"unit", "units", "uom"})
        if (unit.empty())
            unit = element.attribute(name).value();
    const std::optional<double> value = parse_decimal(figures);
    const std::optional<double> metres = unit.empty() ? 1 : metres_per(unit);
    if (!value || !metres)
        return std::nullopt;
    return std::abs(*value) < garmins_unknown ? *value * *metres : no_value;
}

std::size_t count_point_tags(std::string_view text)
{
    std::size_t count = 0;
    for (const std::string_view tag : point_tags) {
        const std::string opening = fmt::format("<{} ", tag);
        for (std::size_t at = text.find(opening); at != std::string_view::npos; at = text.find(opening, at + 1))
            ++count;
    }
    return count;
}

/// The parser keeps what came before a fault. The point that it was in may have lost figures.
void drop_point_at_fault(std::vector<pugi::xml_node>& points, std::string_view text, std::size_t fault,
                         LogSoundings& log)
{
    std::size_t lost = count_point_tags(text.substr(fault));
    if (!points.empty()) {
        const auto start = static_cast<std::size_t>(points.back().offset_debug());
        if (text.substr(0, fault + 1).find(fmt::format("</{}>", points.back().name()), start) ==
            std::string_view::npos) {
            points.pop_back();
            ++lost;
        }
    }
    log.add_damage(1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, fault), '\n')),
                   std::max<std::size_t>(lost, 1));
}

/// Makes a line of each segment of a track, and of each route.
class GpxLines {
public:
    explicit GpxLines(Source& source) : source_(source) {}

    void add(pugi::xml_node point)
    {
        if (local_name(point) == "wpt") {
            source_.line.push_back(no_index);
            return;
        }
        if (point.parent() != segment_) {
            segment_ = point.parent();
            const pugi::xml_node track = local_name(segment_) == "trkseg" ? segment_.parent() : segment_;
            if (track != track_) {
                track_ = track;
                ++tracks_;
                name_ = trimmed(text_of_child(track, "name")).substr(0, longest_name);
                name_ = name_.empty() ? std::to_string(tracks_) : valid_utf8(name_);
            }
            const std::size_t use = ++uses_[name_];
            source_.line_names.push_back(use == 1 ? name_ : fmt::format("{} ({})", name_, use));
        }
        source_.line.push_back(Index(source_.line_names.size() - 1));
    }

private:
    static constexpr std::size_t longest_name = 200; // bytes; each segment repeats it

    Source& source_;
    pugi::xml_node segment_;
    pugi::xml_node track_;
    std::size_t tracks_ = 0;
    std::string name_;
    std::map<std::string, std::size_t> uses_;
};

} // namespace

bool looks_like_gpx(std::string_view top)
{
    // The root is the first tag that is no declaration or comment.
    for (top = trimmed(top); top.starts_with('<');) {
        if (!top.starts_with("<?") && !top.starts_with("<!")) {
            const std::string_view name = top.substr(0, top.find_first_of(" \t\r\n>"));
            return name == "<gpx" || name.ends_with(":gpx");
        }
        const std::size_t end = top.find(top.starts_with("<!--") ? "-->" : ">");
        top.remove_prefix(std::min(top.size(), top.find('<', end)));
    }
    return false;
}

RawSource parse_gpx(std::string text, const ReadOptions& options, Progress& progress)
{
    text = plain_log_text(std::move(text));
    pugi::xml_document document;
    const pugi::xml_parse_result parsed =
        document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (parsed.status == pugi::status_out_of_memory)
        throw std::bad_alloc();
    std::vector<pugi::xml_node> points = descendants_of(document, {point_tags[0], point_tags[1], point_tags[2]});
    LogSoundings log("point", "line");
    if (!parsed)
        drop_point_at_fault(points, text, std::min(static_cast<std::size_t>(parsed.offset), text.size()), log);

    const std::string_view only =
        options.layer.empty() ? ""
                              : point_tags.at(choose_layer({"tracks", "routes", "waypoints"}, options.layer, "layers"));
    const std::string wanted = lower_case(options.columns);
    Source& source = log.source();
    GpxLines lines(source);
    LogProgress reading(progress, text.size());
    std::string element_name;
    bool damaged = !parsed;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const pugi::xml_node point = points[i];
        const auto at = static_cast<std::size_t>(point.offset_debug());
        reading.reach(at);
        const pugi::xml_node element = depth_element(point, wanted);
        // A mark or a route without a depth was never meant for a sounding.
        if ((!only.empty() && local_name(point) != only) || (element.empty() && local_name(point) != "trkpt"))
            continue;
        if (element_name.empty())
            element_name = element.name();
        const std::optional<double> depth = depth_in_element(element);
        const std::optional<double> longitude = parse_decimal(point.attribute("lon").value());
        const std::optional<double> latitude = parse_decimal(point.attribute("lat").value());
        if (!depth || !longitude || !latitude) {
            // Only the first line is told of, and counting for each would take long.
            const bool first = !std::exchange(damaged, true);
            log.add_damage(first ? 1 + std::size_t(std::ranges::count(text.substr(0, at), '\n')) : text.size());
        } else if (log.add(i + 1, parse_time(trimmed(text_of_child(point, "time"))).value_or(no_value),
                           fix_at(*longitude, *latitude), *depth)) {
            lines.add(point);
        }
    }
    if (element_name.empty() && parsed)
        throw OptionNeeded("columns", wanted.empty()
                                          ? "It is a GPX file whose points have no depth. Their <ele> is the height of "
                                            "the receiver. If an element does hold the depth, name it with --columns."
                                          : fmt::format("No point has the element <{}> that --columns names.", wanted));
    // One track for a whole outing says nothing of the lines that were run.
    if (source.line_names.size() < 2) {
        source.line.clear();
        source.line_names.clear();
    }
    source.clock = Clock::utc;
    source.assumptions = {"GPX", fmt::format("depths: <{}>", valid_utf8(element_name))};
    RawSource raw = log.finish();
    // No schema covers all of these elements, and some plotters write depths as negative.
    raw.sign_by_format = Sign::unknown;
    raw.sign_by_name = wanted == "ele" ? Sign::unknown : sign_named(element_name);
    return raw;
}

} // namespace leadline
