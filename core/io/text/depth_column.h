#pragma once

#include "core/io/text/text_columns.h"

namespace leadline {

/// The column that its name makes the likeliest to hold the bed's depth or elevation.
std::optional<std::size_t> find_depth_column(const TextTable& table);

/// Why the columns that were chosen without being told may be the wrong ones; nothing if there is no reason.
std::optional<Doubt> doubt_about_columns(const TextTable& table, const ColumnChoice& choice);

} // namespace leadline
