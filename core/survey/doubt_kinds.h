#pragma once

#include "leadline/doubt.h"

#include <optional>
#include <vector>

namespace leadline {

std::optional<Doubt::Kind> doubt_kind_named(std::string_view name);

/// The kinds in a list such as "unit,stray-fix". Throws UsageError for any other word.
std::vector<Doubt::Kind> doubt_kinds_in(std::string_view list);

} // namespace leadline
