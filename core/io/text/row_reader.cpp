#include "core/io/text/row_reader.h"

#include "core/base/text.h"
#include "core/io/text/text_number.h"
#include "core/io/vertical.h"
#include "core/survey/gauge.h"

namespace leadline {

RowReader::RowReader(const TextTable& table, const ColumnChoice& choice, DayOrder day_order, Source& source)
    : table_(table), choice_(choice), day_order_(day_order), source_(source),
      last_needed_(std::max({choice.x, choice.y, choice.z})),
      x_{choice.x, ColumnName(table.columns[choice.x].name), choice.east_or_west, choice.sixtieths[0]},
      y_{choice.y, ColumnName(table.columns[choice.y].name), choice.north_or_south, choice.sixtieths[1]}
{
    const auto of_z = metres_per(choice.unit);
    if (choice.uncertainty && of_z)
        uncertainty_to_z_ =
            metres_per(ColumnName(table.columns[*choice.uncertainty].name).unit).value_or(*of_z) / *of_z;
}

RowReader::Outcome RowReader::read(std::string_view line, std::size_t line_number)
{
    split_fields(line, table_.separators, fields_);
    const auto x = coordinate(x_);
    const auto y = coordinate(y_);
    const auto z = z_value();
    // One number too many may be a decimal comma, which would shift the others.
    if (table_.separators == "," && fields_.size() > table_.columns.size() &&
        is_numeric(fields_[table_.columns.size()]))
        return Outcome::unreadable;
    if (!x || !y || !z || !std::isfinite(*x + *y + *z))
        return (x || is_blank(choice_.x)) && (y || is_blank(choice_.y)) && (z || is_blank(choice_.z))
                   ? Outcome::no_value
                   : Outcome::unreadable;
    if (has_closed_up() ||
        (choice_.validity && has_any({lower_case(field(*choice_.validity))}, {"f", "false", "0", "n", "no"})))
        return Outcome::no_value;

    source_.rows.note(source_.depth.size(), line_number);
    source_.positions.push_back({*x + 0.0, *y + 0.0}); // adding 0 turns -0 into 0
    source_.depth.push_back(*z);
    if (choice_.uncertainty)
        source_.uncertainty.push_back(
            static_cast<float>(number(*choice_.uncertainty).value_or(no_value) * uncertainty_to_z_));
    if (choice_.coherence)
        source_.coherence.push_back(static_cast<float>(number(*choice_.coherence).value_or(no_value)));
    if (choice_.time || choice_.date)
        source_.time.push_back(time());
    if (choice_.line)
        source_.line.push_back(survey_line(field(*choice_.line)));
    if (choice_.beam)
        source_.beam.push_back(static_cast<float>(number(*choice_.beam).value_or(no_value)));
    return Outcome::read;
}

bool RowReader::resembles_row() const
{
    return fields_.size() == table_.columns.size() &&
           std::ranges::count_if(std::array{choice_.x, choice_.y, choice_.z},
                                 [&](std::size_t c) { return number(c).has_value(); }) >= 2;
}

bool RowReader::cut_short() const
{
    return number(std::min({choice_.x, choice_.y, choice_.z})) &&
           (fields_.size() <= last_needed_ || (fields_.size() == last_needed_ + 1 && fields_.back().size() <= 1));
}

bool RowReader::ends_within_number(std::string_view line)
{
    split_fields(line, table_.separators, fields_);
    const TextTable::Column& column = table_.columns[last_needed_];
    return fields_.size() == last_needed_ + 1 && number(last_needed_) &&
           decimals_in(fields_.back(), column.decimal_mark) < column.decimals;
}

std::optional<double> RowReader::number(std::size_t column) const
{
    if (column >= fields_.size())
        return std::nullopt;
    const auto value = parse_number(fields_[column], table_.columns[column].decimal_mark);
    return value || column == choice_.z ? value : parse_angle(fields_[column]);
}

std::optional<double> RowReader::coordinate(const Axis& axis) const
{
    const auto value = number(axis.column);
    if (!value)
        return std::nullopt;
    double size = std::abs(*value);
    bool negative = axis.name.negated || std::signbit(*value);
    for (double share = 1; const std::size_t column : axis.sixtieths)
        size += number(column).value_or(no_value) * (share /= 60);
    if (axis.name.angle == ColumnName::Angle::radians) {
        size /= degree;
    } else if (axis.name.angle == ColumnName::Angle::packed) {
        const double minutes = std::floor(100 * size + 1e-9);
        size = std::floor(size) + std::fmod(minutes, 100) / 60 + (100 * size - minutes) / 36;
    }
    if (axis.hemisphere) {
        const std::string letter = lower_case(field(*axis.hemisphere).substr(0, 1));
        if (!has_any({letter}, {"n", "s", "e", "w", "o"}))
            return std::nullopt;
        negative = negative || letter == "s" || letter == "w";
    }
    return negative ? -size : size;
}

std::optional<double> RowReader::z_value() const
{
    auto value = number(choice_.z);
    std::string_view unit = choice_.unit_of_z ? field(*choice_.unit_of_z) : "";
    if (!value) {
        const auto [figures, suffix] = split_off_unit(field(choice_.z));
        value = parse_number(figures, table_.columns[choice_.z].decimal_mark);
        unit = suffix;
    }
    if (!value || unit.empty() || unit == choice_.unit || (choice_.unit.empty() && choice_.unit_of_z))
        return value;
    const auto own = metres_per(leading_unit(unit));
    const auto usual = metres_per(choice_.unit);
    if (!own || !usual)
        return std::nullopt;
    return *value * *own / *usual;
}

double RowReader::time()
{
    const auto moment_in = [&](std::optional<std::size_t> column) {
        return parse_moment(column ? field(*column) : "", day_order_).value_or(Moment{no_value, Clock::other, false});
    };
    const Moment date = moment_in(choice_.date);
    Moment moment = choice_.time ? moment_in(choice_.time) : date;
    if (moment.clock == Clock::other)
        return choice_.time && source_.clock == Clock::other ? number(*choice_.time).value_or(no_value) : no_value;
    if (has_dates(date.clock) && !has_dates(moment.clock))
        moment = {date.seconds + moment.seconds, moment.clock == Clock::of_day ? Clock::local : Clock::utc, true};
    if (source_.clock == Clock::other)
        source_.clock = moment.clock;
    return has_dates(source_.clock) == has_dates(moment.clock) ? moment.seconds : no_value;
}

Index RowReader::survey_line(std::string_view name)
{
    if (name.empty())
        return no_index;
    const auto [known, is_new] = line_places_.try_emplace(name, Index(source_.line_names.size()));
    if (is_new)
        source_.line_names.emplace_back(name);
    return known->second;
}

bool RowReader::is_blank(std::size_t column) const
{
    return column < fields_.size() && has_any({lower_case(fields_[column])}, {"", "na", "n/a", "#n/a", "null"});
}

/// Where spaces part the fields, a blank one lets the next take its place. That shows as a gap wider than any in a full
/// row, or as a z that is like the next column's values and unlike its own.
bool RowReader::has_closed_up() const
{
    if (table_.separators.size() == 1 || fields_.size() >= table_.columns.size() ||
        !table_.columns[last_needed_ + 1].numeric)
        return false;
    for (std::size_t c = 1; c <= last_needed_; ++c)
        if (gap_before(fields_, c) > table_.columns[c].widest_gap)
            return true;
    const auto is_like = [z = number(choice_.z).value_or(0)](const TextTable::Column& column) {
        Range range;
        for (const double value : column.sample)
            range.add(value);
        return z >= range.min && z <= range.max;
    };
    return is_like(table_.columns[choice_.z + 1]) && !is_like(table_.columns[choice_.z]);
}

} // namespace leadline
