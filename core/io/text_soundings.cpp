#include "core/io/text_soundings.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/files.h"
#include "core/io/text_columns.h"
#include "core/io/text_decoding.h"
#include "core/io/text_number.h"
#include "core/io/vertical.h"

#include <fmt/core.h>

namespace leadline {
namespace {

/// Counts rows of one kind and remembers where the first few are.
struct Tally {
    std::size_t count = 0;
    std::string lines;

    void add(std::size_t line)
    {
        if (++count <= 5)
            lines += fmt::format("{}{}", count == 1 ? "" : ", ", line);
    }
    std::string describe() const
    {
        return fmt::format("{} (line{} {}{})", counted(count, "row"), count == 1 ? "" : "s", lines,
                           count > 5 ? ", ..." : "");
    }
};

class RowReader {
public:
    enum class Outcome { read, no_value, unreadable };

    RowReader(const TextTable& table, const ColumnChoice& choice, Source& source)
        : table_(table), choice_(choice), source_(source)
    {
    }

    Outcome read(std::string_view line)
    {
        split_fields(line, table_.separators, fields_);
        const auto x = number(choice_.x);
        const auto y = number(choice_.y);
        const auto z = number(choice_.z);
        // One number too many may be a decimal comma, which would shift the others.
        const bool shifted = table_.separators == "," && fields_.size() > table_.columns.size() &&
                             is_numeric(fields_[table_.columns.size()]);
        if (shifted || !x || !y || !z || !std::isfinite(*x + *y + *z))
            return !shifted && std::ranges::all_of(std::array{choice_.x, choice_.y, choice_.z},
                                                   [&](std::size_t c) { return number(c) || is_blank(c); })
                       ? Outcome::no_value
                       : Outcome::unreadable;
        source_.positions.push_back({*x + 0.0, *y + 0.0}); // adding 0 turns -0 into 0
        source_.depth.push_back(*z);
        if (choice_.uncertainty)
            source_.uncertainty.push_back(static_cast<float>(number(*choice_.uncertainty).value_or(no_value)));
        if (choice_.coherence)
            source_.coherence.push_back(static_cast<float>(number(*choice_.coherence).value_or(no_value)));
        return Outcome::read;
    }

    /// Whether the last line starts as a row does, but stops before it has every column that is needed.
    bool cut_short() const
    {
        const std::size_t last = std::max({choice_.x, choice_.y, choice_.z});
        const std::size_t first = std::min({choice_.x, choice_.y, choice_.z});
        return number(first) && (fields_.size() <= last || (fields_.size() == last + 1 && fields_[last].size() <= 1));
    }

private:
    std::optional<double> number(std::size_t column) const
    {
        if (column >= fields_.size())
            return std::nullopt;
        const auto value = parse_number(fields_[column], table_.columns[column].decimal_mark);
        return value || column == choice_.z ? value : parse_angle(fields_[column]);
    }

    bool is_blank(std::size_t column) const
    {
        const std::string field = column < fields_.size() ? lower_case(fields_[column]) : "?";
        return field.empty() || field == "na" || field == "n/a" || field == "#n/a" || field == "null";
    }

    const TextTable& table_;
    const ColumnChoice& choice_;
    Source& source_;
    std::vector<std::string_view> fields_;
};

std::string describe_columns(const TextTable& table, const ColumnChoice& choice)
{
    const auto name = [&](std::size_t c) {
        return table.columns[c].name.empty() ? std::to_string(c + 1) : '"' + table.columns[c].name + '"';
    };
    std::string text = fmt::format("columns: x = {}, y = {}, z = {}", name(choice.x), name(choice.y), name(choice.z));
    if (choice.uncertainty)
        text += ", uncertainty = " + name(*choice.uncertainty);
    if (choice.coherence)
        text += ", coherence = " + name(*choice.coherence);
    return text;
}

} // namespace

RawSource read_text_soundings(const std::filesystem::path& path, const ReadOptions& options, Progress& progress)
{
    const std::string text = decode_text(read_file(path));
    const TextTable table = sniff_table(text);
    const ColumnChoice choice = choose_columns(table, options.columns);
    RawSource raw;
    raw.axes = choice.axes;
    raw.unit = choice.unit;
    raw.sign_by_name = sign_named(table.columns[choice.z].name);
    Source& source = raw.source;
    source.assumptions.push_back(describe_columns(table, choice));

    RowReader rows(table, choice, source);
    Tally unreadable;
    Tally without_value;
    std::string_view header;
    for (LineReader reader(text); reader.next();) {
        if (reader.number() % 65536 == 1)
            progress.report("Reading", 1 - double(reader.bytes_left()) / double(text.size()));
        if (reader.number() == table.header_line)
            header = reader.line();
        if (reader.number() < table.header_line || reader.is_comment() || reader.line() == header)
            continue;
        const auto outcome = rows.read(reader.line());
        const bool title = reader.number() < table.first_row_line && reader.line().find_first_of("+-.0123456789") != 0;
        if (outcome == RowReader::Outcome::read || title)
            continue;
        if (reader.unterminated() && rows.cut_short())
            throw InputError(fmt::format("The file is truncated: it ends in the middle of line {}. Get a complete "
                                         "copy, or remove that line.",
                                         reader.number()));
        (outcome == RowReader::Outcome::no_value ? without_value : unreadable).add(reader.number());
    }

    if (source.depth.empty() || (unreadable.count > 5 && unreadable.count * 9 > source.depth.size()))
        throw OptionNeeded("columns", fmt::format("{} cannot be read, against {} that can; it took {}. Repair the "
                                                  "file, or choose others with --columns.",
                                                  (unreadable.count > 0 ? unreadable : without_value).describe(),
                                                  with_commas(source.depth.size()), source.assumptions.back()));
    if (std::ranges::any_of(source.coherence, [](float c) { return c < 0 || c > 1; }))
        throw InputError("Its coherence column has values outside 0 to 1.");
    if (unreadable.count > 0)
        source.warnings.push_back(fmt::format("skipped {} that could not be read", unreadable.describe()));
    if (without_value.count > 0)
        source.warnings.push_back(fmt::format("skipped {} without a value", without_value.describe()));
    source.skipped_rows = unreadable.count + without_value.count;
    return raw;
}

} // namespace leadline
