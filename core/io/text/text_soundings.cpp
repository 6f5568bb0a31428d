#include "core/io/text/text_soundings.h"

#include "core/base/text.h"
#include "core/io/text/text_columns.h"
#include "core/io/text/text_decoding.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_time.h"
#include "core/io/vertical.h"
#include "core/platform/files.h"
#include "core/platform/parallel.h"
#include "leadline/errors.h"

#include <fmt/core.h>

#include <unordered_map>

namespace leadline {
namespace {

/// Counts rows of one kind and remembers where the first few are.
struct Tally {
    static constexpr std::size_t listed = 5;

    std::size_t count = 0;
    std::vector<std::size_t> lines;

    void add(std::size_t line)
    {
        if (++count <= listed)
            lines.push_back(line);
    }

    void add(const Tally& later, std::size_t lines_before)
    {
        for (const std::size_t line : later.lines)
            add(lines_before + line);
        count += later.count - later.lines.size();
    }

    std::string describe() const
    {
        return fmt::format("{} (line{} {}{})", counted(count, "row"), count == 1 ? "" : "s", fmt::join(lines, ", "),
                           count > listed ? ", ..." : "");
    }
};

class RowReader {
public:
    enum class Outcome { read, no_value, unreadable };

    RowReader(const TextTable& table, const ColumnChoice& choice, Source& source)
        : table_(table), choice_(choice), source_(source)
    {
    }

    Outcome read(std::string_view line, std::size_t line_number)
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
        source_.rows.note(source_.depth.size(), line_number);
        source_.positions.push_back({*x + 0.0, *y + 0.0}); // adding 0 turns -0 into 0
        source_.depth.push_back(*z);
        if (choice_.uncertainty)
            source_.uncertainty.push_back(static_cast<float>(number(*choice_.uncertainty).value_or(no_value)));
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

    /// Whether the last line, which could not be read, is more like a damaged row than a title.
    bool resembles_row() const
    {
        return fields_.size() == table_.columns.size() &&
               std::ranges::count_if(std::array{choice_.x, choice_.y, choice_.z},
                                     [&](std::size_t c) { return number(c).has_value(); }) >= 2;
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

    std::string_view field(std::size_t column) const { return column < fields_.size() ? fields_[column] : ""; }

    double time() const
    {
        const double date = choice_.date ? parse_time(field(*choice_.date)).value_or(no_value) : no_value;
        if (!choice_.time)
            return date;
        const std::optional<double> clock = parse_time(field(*choice_.time));
        if (!clock)
            return number(*choice_.time).value_or(no_value);
        constexpr double day = 86'400;
        return *clock <= day && !std::isnan(date) ? date + *clock : *clock;
    }

    Index survey_line(std::string_view name)
    {
        if (name.empty())
            return no_index;
        const auto [known, is_new] = line_places_.try_emplace(name, Index(source_.line_names.size()));
        if (is_new)
            source_.line_names.emplace_back(name);
        return known->second;
    }

    bool is_blank(std::size_t column) const
    {
        const std::string text = column < fields_.size() ? lower_case(fields_[column]) : "?";
        return text.empty() || text == "na" || text == "n/a" || text == "#n/a" || text == "null";
    }

    const TextTable& table_;
    const ColumnChoice& choice_;
    Source& source_;
    std::vector<std::string_view> fields_;
    std::unordered_map<std::string_view, Index> line_places_;
};

std::string describe_columns(const TextTable& table, const ColumnChoice& choice)
{
    const auto name = [&](std::size_t c) {
        return table.columns[c].name.empty() ? std::to_string(c + 1) : '"' + table.columns[c].name + '"';
    };
    std::string text = fmt::format("columns: x = {}, y = {}, z = {}", name(choice.x), name(choice.y), name(choice.z));
    for (const auto& [meaning, column] : {std::pair("uncertainty", choice.uncertainty),
                                          {"coherence", choice.coherence},
                                          {"date", choice.date},
                                          {"time", choice.time},
                                          {"line", choice.line},
                                          {"beam", choice.beam}})
        if (column)
            text += fmt::format(", {} = {}", meaning, name(*column));
    return text;
}

/// What some lines hold.
struct Rows {
    Source source;
    Tally unreadable;
    Tally without_value;
    std::size_t lines = 0;
    bool cut_short = false;

    void add(const Rows& later)
    {
        source.append(later.source, lines);
        unreadable.add(later.unreadable, lines);
        without_value.add(later.without_value, lines);
        lines += later.lines;
        cut_short = later.cut_short;
    }
};

/// `at_top` if the text starts where the file does, with its titles and header.
Rows read_rows(std::string_view text, bool at_top, const TextTable& table, const ColumnChoice& choice)
{
    Rows rows;
    RowReader reader(table, choice, rows.source);
    LineReader lines(text);
    while (lines.next()) {
        if ((at_top && lines.number() < table.header_line) || lines.is_comment() || lines.line() == table.header)
            continue;
        const auto outcome = reader.read(lines.line(), lines.number());
        // Above the first row of numbers, what cannot be read is a title and no fault.
        if (outcome == RowReader::Outcome::read ||
            (at_top && lines.number() < table.first_row_line && lines.line().find_first_of("+-.0123456789") != 0 &&
             !reader.resembles_row()))
            continue;
        rows.cut_short = lines.unterminated() && reader.cut_short();
        (outcome == RowReader::Outcome::no_value ? rows.without_value : rows.unreadable).add(lines.number());
    }
    rows.lines = lines.number();
    return rows;
}

/// Where the first line starts that starts after `at`.
std::size_t next_line(std::string_view text, std::size_t at)
{
    at = text.find_first_of("\r\n", at);
    return at == std::string_view::npos ? text.size() : at + (text.substr(at).starts_with("\r\n") ? 2 : 1);
}

Rows read_all_rows(std::string_view text, bool at_top, const TextTable& table, const ColumnChoice& choice,
                   Progress& progress)
{
    // Blocks of whole lines are read on several threads, a batch at a time so that progress shows and memory stays low.
    std::vector<std::string_view> blocks;
    for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(blocks.back().size()))
        blocks.push_back(rest.substr(0, next_line(rest, std::size_t{1} << 19U)));
    Rows all;
    for (std::size_t first = 0; first < blocks.size(); first += 16) {
        progress.report("Reading", double(first) / double(blocks.size()));
        std::vector<Rows> parts(std::min<std::size_t>(16, blocks.size() - first));
        parallel_blocks(parts.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
            parts[i] = read_rows(blocks[first + i], at_top && first + i == 0, table, choice);
        });
        for (const Rows& part : parts)
            all.add(part);
    }
    return all;
}

constexpr std::size_t head_size = 256 << 10;

/// The whole lines that start after one byte of a file, up to the first that starts after another.
std::string lines_between(const std::filesystem::path& path, std::size_t begin, std::size_t end)
{
    std::string bytes = read_bytes(path, begin, end - begin + longest_line);
    bytes.resize(next_line(bytes, end - begin));
    return decode_text(std::move(bytes.erase(0, begin == 0 ? 0 : next_line(bytes, 0))));
}

/// `start` is the byte of the file at which the text was cut out of it.
RawSource parse_stretch(std::string_view text, const TextTable& table, std::size_t start, bool whole,
                        const std::string& columns, Progress& progress)
{
    const ColumnChoice choice = choose_columns(table, columns);
    RawSource raw;
    raw.axes = choice.axes;
    raw.unit = choice.unit;
    raw.sign_by_name = sign_named(table.columns[choice.z].name);
    Rows rows = read_all_rows(text, start == 0, table, choice, progress);
    const Tally& unreadable = rows.unreadable;
    const Tally& without_value = rows.without_value;
    Source& source = raw.source = std::move(rows.source);
    source.assumptions.push_back(describe_columns(table, choice));
    if (rows.cut_short)
        throw ReadError(fmt::format(
            "The file is truncated: it ends in the middle of line {}. Get a complete copy, or remove that line.",
            rows.lines));
    // A few bad rows are damage. More than a tenth of them suggest that the columns were misjudged.
    const bool many_unreadable = unreadable.count > Tally::listed && unreadable.count * 9 > source.depth.size();
    if ((source.depth.empty() && whole) || many_unreadable)
        throw OptionNeeded("columns", fmt::format("{} cannot be read, against {} that can; it took {}. Repair the "
                                                  "file, or choose others with --columns.",
                                                  (unreadable.count > 0 ? unreadable : without_value).describe(),
                                                  with_commas(source.depth.size()), source.assumptions.back()));
    if (std::ranges::any_of(source.coherence, [](float c) { return c < 0 || c > 1; }))
        throw ReadError("Its coherence column has values outside 0 to 1.");
    if (unreadable.count > 0)
        source.warnings.push_back(fmt::format("skipped {} that could not be read", unreadable.describe()));
    if (without_value.count > 0)
        source.warnings.push_back(fmt::format("skipped {} without a value", without_value.describe()));
    for (std::string& warning : source.warnings)
        warning += start == 0 ? "" : fmt::format(", counting from byte {}", with_commas(start));
    source.skipped_rows = unreadable.count + without_value.count;
    return raw;
}

} // namespace

Bulk text_bulk(const std::filesystem::path& path)
{
    const std::string head = read_bytes(path, 0, head_size);
    const std::size_t size = std::filesystem::file_size(path);
    // Gzip packs a row into about 10 bytes, and UTF-16 takes about 50.
    if (head.find('\0') != std::string::npos)
        return {double(size) / (head.starts_with("\x1F\x8B") ? 10 : 50)};
    const auto lines = std::max(std::ranges::count(head, '\n'), std::ranges::count(head, '\r'));
    return {double(size) * double(lines) / double(head.size()), std::max<std::size_t>(1, size >> 16U)};
}

RawSource parse_soundings(std::string_view text, const std::string& columns, Progress& progress)
{
    return parse_stretch(text, sniff_table(text), 0, true, columns, progress);
}

RawSource read_text_soundings(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                              const Portion& portion)
{
    if (portion.count == 1)
        return parse_soundings(decode_text(read_file(path)), options.columns, progress);
    const std::size_t size = std::filesystem::file_size(path);
    return parse_stretch(lines_between(path, portion.begin(size), portion.end(size)),
                         sniff_table(lines_between(path, 0, head_size)), portion.begin(size), false, options.columns,
                         progress);
}

} // namespace leadline
