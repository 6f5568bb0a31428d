#pragma once

#include "core/io/raw_source.h"
#include "core/io/text/text_table.h"

namespace leadline {

/// Which columns of a table hold what, counted from 0.
struct ColumnChoice {
    std::size_t x = 0;
    std::size_t y = 1;
    std::size_t z = 2;
    std::optional<std::size_t> uncertainty;
    std::optional<std::size_t> coherence;
    RawSource::Axes axes = RawSource::Axes::unnamed;
    std::string unit; ///< of z, from its name or from a column of units
    std::optional<std::size_t> date{};
    std::optional<std::size_t> time{};
    std::optional<std::size_t> line{};
    std::optional<std::size_t> beam{};
    // Columns that say how to read the others, row by row.
    std::optional<std::size_t> east_or_west{};
    std::optional<std::size_t> north_or_south{};
    std::optional<std::size_t> unit_of_z{};
    std::optional<std::size_t> validity{};
    /// Those that hold the minutes and the seconds of x, and of y.
    std::array<std::vector<std::size_t>, 2> sixtieths{};
};

/// Goes by `given` (X,Y,Z[,SIGMA]), else by the header's names, else by position.
/// Throws OptionNeeded where that would be a guess.
ColumnChoice choose_columns(const TextTable& table, const std::string& given);

bool is_known_column_name(std::string_view name);

/// Whether a header cell such as "ft" or "[m]" is a unit of length.
bool is_length_unit(std::string_view cell);

} // namespace leadline
