#include "core/survey/doubt_kinds.h"

#include "core/base/text.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace leadline {
namespace {

/// In the order of Doubt::Kind.
constexpr std::array<std::string_view, 16> kind_names{
    "columns", "layer",     "classes",     "rows",   "filler", "sign",       "unit", "position",
    "datum",   "stray-fix", "lost-bottom", "spikes", "offset", "unsurveyed", "tide", "draft"};

} // namespace

std::string_view Doubt::name() const
{
    return kind_names.at(static_cast<std::size_t>(kind));
}

std::optional<Doubt::Kind> doubt_kind_named(std::string_view name)
{
    const auto* found = std::ranges::find(kind_names, name);
    if (found == kind_names.end())
        return std::nullopt;
    return static_cast<Doubt::Kind>(found - kind_names.begin());
}

std::vector<Doubt::Kind> doubt_kinds_in(std::string_view list)
{
    std::vector<Doubt::Kind> kinds;
    while (!list.empty()) {
        const std::string_view word = list.substr(0, list.find(','));
        list.remove_prefix(std::min(list.size(), word.size() + 1));
        const auto kind = doubt_kind_named(trimmed(word));
        if (!kind)
            throw UsageError(
                fmt::format("\"{}\" is no kind of doubt. The kinds are {}.", word, fmt::join(kind_names, ", ")));
        kinds.push_back(*kind);
    }
    return kinds;
}

} // namespace leadline
