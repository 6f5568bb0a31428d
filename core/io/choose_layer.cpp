#include "core/io/choose_layer.h"

#include "core/base/text.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <algorithm>

namespace leadline {

std::size_t choose_layer(const std::vector<std::string>& names, const std::string& chosen, const char* kind)
{
    if (names.empty())
        throw ReadError(fmt::format("It holds no {}.", kind));
    for (const bool by_name : {true, false})
        for (std::size_t i = 0; i < names.size(); ++i)
            if (names.size() == 1 ||
                (!chosen.empty() && lower_case(chosen) == (by_name ? lower_case(names[i]) : std::to_string(i + 1))))
                return i;
    ask_for_layer(names, kind);
}

void ask_for_layer(std::span<const std::string> names, const char* kind)
{
    throw OptionNeeded(
        "layer", fmt::format("It holds {} {}: {}. Choose one with --layer.", names.size(), kind, listed_layers(names)));
}

std::string listed_layers(std::span<const std::string> names)
{
    constexpr std::size_t most = 30;
    return fmt::format("{}", fmt::join(names.first(std::min(names.size(), most)), ", "));
}

} // namespace leadline
