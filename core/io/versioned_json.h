#pragma once

#include "core/geometry/geometry.h"
#include "leadline/errors.h"

#include <nlohmann/json.hpp>

#include <utility>

namespace leadline {

// What the JSON of all formats shares. Reading throws ReadError or, for a wrong type, Json::exception.

using Json = nlohmann::ordered_json;

void to_json(Json& json, const Point& point);
void from_json(const Json& json, Point& point);

/// Refuses deep nesting.
Json parse_json(std::string_view text);
/// Parses a document and checks its "format" and that its "version" is no newer than `version`.
Json parse_versioned(std::string_view text, const std::string& format, int version);

/// Like Json::value(), but a value of the wrong type is refused by its key.
template <class T>
T value_of(const Json& json, const std::string& key, T fallback = {})
{
    try {
        return json.value(key, std::move(fallback));
    } catch (const Json::type_error& error) {
        const std::string_view reason = error.what();
        throw ReadError("The value of \"" + key + "\" is wrong:" + std::string(reason.substr(reason.find(']') + 1)) +
                        ".");
    }
}

/// Unlike Json::get(), it refuses a number that the type cannot hold.
template <class Integer>
Integer whole_number(const Json& json)
{
    if (!json.is_number_integer() || (json.is_number_unsigned() ? !std::in_range<Integer>(json.get<std::uint64_t>())
                                                                : !std::in_range<Integer>(json.get<std::int64_t>())))
        throw ReadError("It is damaged: " + json.dump(-1, ' ', true, Json::error_handler_t::replace).substr(0, 40) +
                        " is no count.");
    return json.get<Integer>();
}

} // namespace leadline
