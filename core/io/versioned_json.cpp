#include "core/io/versioned_json.h"

#include <fmt/format.h>

namespace leadline {

void to_json(Json& json, const Point& point)
{
    json = Json::array({point.x, point.y});
}

void from_json(const Json& json, Point& point)
{
    if (!json.is_array() || json.size() != 2)
        throw ReadError("A position must be written [x, y].");
    point = {json[0].get<double>(), json[1].get<double>()};
    if (!(std::abs(point.x) + std::abs(point.y) < 1e10))
        throw ReadError(fmt::format("The position {}, {} is no place on Earth.", point.x, point.y));
}

Json parse_json(std::string_view text)
{
    // The parser's own callback could do this, but makes it take quadratic time.
    constexpr int deepest_nesting = 16;
    int depth = 0;
    bool quoted = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\\')
            ++i;
        else if (text[i] == '"')
            quoted = !quoted;
        else if (!quoted)
            depth += text[i] == '[' || text[i] == '{' ? 1 : text[i] == ']' || text[i] == '}' ? -1 : 0;
        if (depth > deepest_nesting)
            throw ReadError(fmt::format("It is nested more than {} deep.", deepest_nesting));
    }
    return Json::parse(text);
}

Json parse_versioned(std::string_view text, const std::string& format, int version)
{
    Json json = parse_json(text);
    if (!json.is_object() || json.value("format", format) != format)
        throw ReadError(fmt::format("It is not a {}.", format));
    if (value_of(json, "version", 1.0) > version)
        throw ReadError(
            fmt::format("It has format version {}, and this Leadline reads up to {}. Open it with a newer one.",
                        json["version"].dump(), version));
    return json;
}

} // namespace leadline
