#pragma once

#include "core/io/text/column_names.h"
#include "core/io/text/text_columns.h"
#include "core/io/text/text_time.h"

#include <unordered_map>

namespace leadline {

/// Adds the rows of a table to a source, one by one. The text must outlive it.
class RowReader {
public:
    enum class Outcome { read, no_value, unreadable };

    RowReader(const TextTable& table, const ColumnChoice& choice, DayOrder day_order, Source& source);

    Outcome read(std::string_view line, std::size_t line_number);

    /// Whether the last line, which could not be read, is more like a damaged row than a title.
    bool resembles_row() const;
    /// Whether the last line starts as a row does, but stops before it has every column that is needed.
    bool cut_short() const;
    /// Whether a line ends in its x, y or z, with fewer decimals than that column has everywhere else.
    bool ends_within_number(std::string_view line);

private:
    struct Axis {
        std::size_t column;
        ColumnName name;
        std::optional<std::size_t> hemisphere;
        std::vector<std::size_t> sixtieths;
    };

    std::string_view field(std::size_t column) const { return column < fields_.size() ? fields_[column] : ""; }
    std::optional<double> number(std::size_t column) const;
    std::optional<double> coordinate(const Axis& axis) const;
    std::optional<double> z_value() const;
    double time();
    Index survey_line(std::string_view name);
    bool is_blank(std::size_t column) const;
    bool has_closed_up() const;

    const TextTable& table_;
    const ColumnChoice& choice_;
    DayOrder day_order_;
    Source& source_;
    std::size_t last_needed_;
    Axis x_;
    Axis y_;
    double uncertainty_to_z_ = 1; ///< from the unit of the one to that of the other
    std::vector<std::string_view> fields_;
    std::unordered_map<std::string_view, Index> line_places_;
};

} // namespace leadline
