#include "core/io/text/text_table.h"

#include "core/base/text.h"
#include "core/io/text/column_names.h"
#include "core/io/text/text_columns.h"
#include "core/io/text/text_number.h"
#include "leadline/errors.h"

#include <algorithm>
#include <map>

namespace leadline {
namespace {

using Fields = std::vector<std::string_view>;

constexpr std::size_t sampled_lines = 1000;

struct Row {
    std::size_t line;
    Fields fields;
    bool unterminated;
};

/// A number, perhaps with its unit.
bool is_measured(std::string_view field)
{
    return is_numeric(split_off_unit(field).first);
}

/// The sampled lines that hold at least three numbers when split this way.
std::vector<Row> numeric_rows(std::string_view text, std::string_view separators)
{
    std::vector<Row> rows;
    Fields fields;
    LineReader reader(text);
    for (std::size_t seen = 0; seen < sampled_lines && reader.next();) {
        if (reader.is_comment())
            continue;
        ++seen;
        split_fields(reader.line(), separators, fields);
        if (std::ranges::count_if(fields, is_measured) >= 3)
            rows.push_back({reader.number(), fields, reader.unterminated()});
    }
    return rows;
}

std::size_t usual_width(const std::vector<Row>& rows)
{
    std::map<std::size_t, std::size_t> frequency;
    for (const Row& row : rows)
        ++frequency[row.fields.size()];
    return std::ranges::max_element(frequency, {}, [](const auto& entry) { return entry.second; })->first;
}

/// Once its decimal mark is known.
void sample_column(const std::vector<Row>& rows, std::size_t width, std::size_t c, TextTable::Column& column)
{
    constexpr std::size_t most_words = 8;
    std::map<std::size_t, std::size_t> decimals;
    bool padded = false;
    for (const Row& row : rows) {
        if (row.fields.size() != width)
            continue;
        const std::string_view field = row.fields[c];
        const std::optional<double> value = parse_number(field, column.decimal_mark);
        column.sample.push_back(value.value_or(no_value));
        column.widest_gap = std::max(column.widest_gap, gap_before(row.fields, c));
        if (value && !row.unterminated) {
            ++decimals[decimals_in(field, column.decimal_mark)];
            padded = padded || field.back() == '0';
        }
        if (!value && !field.empty() && column.words.size() < most_words &&
            std::ranges::count(column.words, field) == 0)
            column.words.emplace_back(field);
    }
    // Only a trailing zero shows that the count is fixed. Otherwise a number may have fewer, but hardly none.
    constexpr std::size_t no_chance = 10; // rows
    if (decimals.size() == 1 && decimals.begin()->second >= no_chance)
        column.decimals = padded ? decimals.begin()->first : std::min<std::size_t>(1, decimals.begin()->first);
}

std::vector<TextTable::Column> describe_columns(const std::vector<Row>& rows)
{
    std::vector<TextTable::Column> columns(usual_width(rows));
    std::vector<int> comma_lead(columns.size());
    int table_comma_lead = 0;
    for (std::size_t c = 0; c < columns.size(); ++c) {
        TextTable::Column& column = columns[c];
        std::size_t numbers = 0;
        std::size_t words = 0;
        std::optional<double> previous;
        for (const Row& row : rows) {
            const auto [field, suffix] = split_off_unit(c < row.fields.size() ? row.fields[c] : "");
            if (!is_numeric(field)) {
                words += !field.empty();
                continue;
            }
            ++numbers;
            if (column.suffix.empty())
                column.suffix = suffix;
            const char mark = evident_decimal_mark(field);
            comma_lead[c] += mark == ',' ? 1 : mark == '.' ? -1 : 0;
            column.angles = column.angles || parse_angle(field);
            column.whole = column.whole && field.find_first_of(".,") == std::string_view::npos;
            const auto value = parse_number(field, '.');
            column.counting = column.counting && column.whole && (!previous || value == *previous + 1);
            previous = value;
        }
        column.numeric = numbers > words;
        table_comma_lead += comma_lead[c];
    }
    // A column of nothing but values like 6,270 goes by the other columns.
    for (std::size_t c = 0; c < columns.size(); ++c) {
        columns[c].decimal_mark = (comma_lead[c] != 0 ? comma_lead[c] : table_comma_lead) > 0 ? ',' : '.';
        sample_column(rows, columns.size(), c, columns[c]);
    }
    return columns;
}

std::vector<std::string> names_in(std::string_view line, std::string_view separators)
{
    line.remove_prefix(std::min(line.size(), line.find_first_not_of("#%!/ ")));
    Fields fields;
    split_fields(line, separators, fields);
    std::vector<std::string> names;
    for (const std::string_view field : fields) {
        if (!names.empty() && separators.size() > 1 && (field.starts_with('(') || field.starts_with('[')))
            names.back().append(" ").append(field);
        else
            names.emplace_back(field);
    }
    return names;
}

/// Words such as "Depths in feet" may happen to be as many as the columns.
bool is_a_title(const std::vector<std::string>& words)
{
    const auto is_vertical = [](const std::string& word) { return ColumnName(word).is_vertical(); };
    return std::ranges::any_of(std::span(words).first(std::min<std::size_t>(2, words.size())), is_vertical) ||
           std::ranges::any_of(words, [](const std::string& word) {
               return has_any({word}, {"in", "of", "the", "from"});
           });
}

/// The header is the line above the rows with the most known names, or else a line of words directly above them.
void find_header(std::string_view text, TextTable& table)
{
    std::vector<std::string> header;
    std::ptrdiff_t most_known = 0;
    for (LineReader reader(text); reader.next() && reader.number() < table.first_row_line;) {
        for (const std::string_view separators : {table.separators, std::string_view(" \t,;")}) {
            std::vector<std::string> names = names_in(reader.line(), separators);
            const auto known = std::ranges::count_if(names, is_known_column_name);
            const bool fits = names.size() == table.columns.size();
            if (std::ranges::any_of(names, is_numeric) || (!fits && (separators != table.separators || known < 3)))
                continue;
            if (known < 2 && separators.size() > 1 && is_a_title(names))
                continue;
            if (known >= most_known && (known >= 2 || (!reader.is_comment() && separators == table.separators))) {
                most_known = known;
                header = std::move(names);
                table.header_line = reader.number();
                table.header = reader.line();
                break;
            }
        }
        // A row of units below the names belongs to them.
        const auto units = names_in(reader.line(), table.separators);
        if (reader.number() == table.header_line + 1 && units.size() == header.size())
            for (std::size_t c = 0; c < units.size(); ++c)
                header[c] += is_length_unit(units[c]) ? " (" + leading_unit(units[c]) + ")" : "";
    }
    const auto first_unnamed = table.columns.begin() + std::min(std::ssize(header), std::ssize(table.columns));
    const bool words_split = table.separators.size() > 1 && header.size() != table.columns.size();
    if (!header.empty() &&
        (words_split || std::any_of(first_unnamed, table.columns.end(), [](auto& c) { return c.numeric; }))) {
        // The names cannot be matched to the columns, and the columns could be in any order.
        table.header_fits = false;
        return;
    }
    for (std::size_t c = 0; c < std::min(header.size(), table.columns.size()); ++c)
        table.columns[c].name = header[c];
}

void find_unit_hint(std::string_view text, TextTable& table)
{
    for (LineReader reader(text); reader.next() && reader.number() < table.first_row_line;) {
        if (std::string unit = depth_unit_in(reader.line()); !unit.empty() && reader.number() != table.header_line) {
            table.unit_hint = std::move(unit);
            table.unit_hint_line = reader.number();
        }
    }
}

/// What a spreadsheet saves for a cell that it cannot work out or show: #DIV/0!, #NAME?, #N/A or #####.
bool is_failed_cell(std::string_view line)
{
    const std::size_t end = line.find_first_of(",;\t ");
    const std::string_view cell = line.substr(0, end);
    if (cell.size() < 3 || end == std::string_view::npos)
        return false;
    if (cell.find_first_not_of('#') == std::string_view::npos)
        return line[end] != ' ';
    return cell == "#N/A" || cell == "#NV" ||
           ((cell.back() == '!' || cell.back() == '?') &&
            cell.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1) == cell.size() - 1);
}

} // namespace

std::size_t gap_before(const std::vector<std::string_view>& fields, std::size_t field)
{
    return field == 0
               ? 0
               : static_cast<std::size_t>(fields[field].data() - fields[field - 1].data()) - fields[field - 1].size();
}

std::size_t decimals_in(std::string_view number, char decimal_mark)
{
    const std::size_t mark = number.find(decimal_mark);
    return mark == std::string_view::npos ? 0 : number.size() - mark - 1;
}

bool LineReader::next()
{
    do {
        if (rest_.empty())
            return false;
        const auto* end = std::ranges::find_if(rest_, [](char c) { return c == '\n' || c == '\r'; });
        line_ = rest_.substr(0, static_cast<std::size_t>(end - rest_.begin()));
        if (line_.size() > longest_line)
            throw ReadError("It has a line of more than " + with_commas(longest_line) +
                            " characters, so it is no table of soundings.");
        rest_.remove_prefix(line_.size());
        unterminated_ = rest_.empty();
        rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, rest_.size()));
        ++number_;
    } while (line_.find_first_not_of(" \t,;\"") == std::string_view::npos);
    return true;
}

bool LineReader::is_comment() const
{
    const std::string_view start = trimmed(line_);
    return (start[0] == '#' && !is_failed_cell(start)) || start[0] == '%' || start[0] == '!' || start[0] == '>' ||
           start.starts_with("//");
}

void split_fields(std::string_view line, std::string_view separators, std::vector<std::string_view>& fields)
{
    fields.clear();
    const bool runs = separators.size() > 1;
    // Most characters belong to numbers, and need no search.
    const auto separates = [&](char c) {
        return (c < '-' || c > '9') && std::ranges::find(separators, c) != separators.end();
    };
    for (std::size_t at = 0; at <= line.size(); ++at) {
        while (at < line.size() && (runs ? separates(line[at]) : line[at] == ' '))
            ++at;
        if (runs && at == line.size())
            break;
        const std::size_t start = at;
        if (at < line.size() && line[at] == '"') {
            for (++at; at < line.size() && (line[at] != '"' || line.substr(at).starts_with("\"\""));)
                at += line[at] == '"' ? 2U : 1U;
        }
        while (at < line.size() && !separates(line[at]))
            ++at;
        std::string_view field = trimmed(line.substr(start, at - start));
        if (field.size() >= 2 && (field.front() == '"' || field.front() == '\'') && field.back() == field.front())
            field = trimmed(field.substr(1, field.size() - 2));
        fields.push_back(field);
    }
}

TextTable sniff_table(std::string_view text)
{
    TextTable table;
    std::vector<Row> rows;
    // A comma may be a decimal mark and a space may lie within a field, so the plainer separators come first.
    for (const std::string_view separators : {";", "\t", "|", ",", " \t", " \t,;"}) {
        std::vector<Row> found = numeric_rows(text, separators);
        if (found.size() > rows.size() + rows.size() / 2) {
            rows = std::move(found);
            table.separators = separators;
        }
    }
    if (rows.empty())
        throw ReadError(trimmed(text).empty() ? "The file is empty."
                                              : "It holds no soundings: no row has the three numbers x, y and z.");
    table.columns = describe_columns(rows);

    // A title can hold numbers too, but hardly in the columns where the rows have theirs.
    const auto first = std::ranges::find_if(rows, [&](const Row& row) {
        std::size_t matched = 0;
        for (std::size_t c = 0; c < std::min(row.fields.size(), table.columns.size()); ++c) {
            if (table.columns[c].numeric && is_measured(row.fields[c]) && ++matched == 3)
                return true;
        }
        return false;
    });
    table.first_row_line = (first != rows.end() ? first : rows.begin())->line;
    find_header(text, table);
    find_unit_hint(text, table);
    return table;
}

} // namespace leadline
