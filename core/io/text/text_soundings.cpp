#include "core/io/text/text_soundings.h"

#include "core/base/text.h"
#include "core/io/text/column_names.h"
#include "core/io/text/depth_column.h"
#include "core/io/text/row_reader.h"
#include "core/io/text/text_decoding.h"
#include "core/io/vertical.h"
#include "core/platform/files.h"
#include "core/platform/parallel.h"
#include "leadline/errors.h"

#include <fmt/core.h>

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
                                          {"beam", choice.beam},
                                          {"east or west", choice.east_or_west},
                                          {"north or south", choice.north_or_south},
                                          {"unit", choice.unit_of_z},
                                          {"validity", choice.validity}})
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
    bool last_number_cut = false;

    void add(const Rows& later)
    {
        source.append(later.source, lines);
        unreadable.add(later.unreadable, lines);
        without_value.add(later.without_value, lines);
        lines += later.lines;
        cut_short = later.cut_short;
        last_number_cut = later.last_number_cut;
    }
};

/// `at_top` if the text starts where the file does, with its titles and header.
Rows read_rows(std::string_view text, bool at_top, const TextTable& table, const ColumnChoice& choice,
               DayOrder day_order)
{
    Rows rows;
    RowReader reader(table, choice, day_order, rows.source);
    LineReader lines(text);
    while (lines.next()) {
        if ((at_top && lines.number() < table.header_line) || lines.is_comment() || lines.line() == table.header)
            continue;
        if (lines.unterminated() && reader.ends_within_number(lines.line())) {
            rows.last_number_cut = true;
            continue;
        }
        const auto outcome = reader.read(lines.line(), lines.number());
        if (outcome == RowReader::Outcome::read)
            continue;
        // Above the first row of numbers, what cannot be read is a title and no fault. Below, no sounding is lost with
        // a line that has no figure.
        const bool has_figures = lines.line().find_first_of("0123456789") != std::string_view::npos;
        if (at_top && lines.number() < table.first_row_line &&
            (!has_figures || (lines.line().find_first_of("+-.0123456789") != 0 && !reader.resembles_row())))
            continue;
        rows.cut_short = lines.unterminated() && reader.cut_short();
        (outcome == RowReader::Outcome::no_value || !has_figures ? rows.without_value : rows.unreadable)
            .add(lines.number());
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

bool has_dates_with_year_last(const TextTable& table, const ColumnChoice& choice)
{
    const auto column = choice.date ? choice.date : choice.time;
    return column && std::ranges::any_of(table.columns[*column].words,
                                         [](const std::string& word) { return word.find_first_of("/-") < 3; });
}

Rows read_all_rows(std::string_view text, bool at_top, const TextTable& table, const ColumnChoice& choice,
                   Progress& progress)
{
    // Blocks of whole lines are read on several threads, a batch at a time so that progress shows and memory stays low.
    std::vector<std::string_view> blocks;
    for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(blocks.back().size()))
        blocks.push_back(rest.substr(0, next_line(rest, std::size_t{1} << 19U)));
    const DayOrder day_order = has_dates_with_year_last(table, choice) ? day_order_in(text) : DayOrder::unknown;
    Rows all;
    for (std::size_t first = 0; first < blocks.size(); first += 16) {
        progress.report("Reading", double(first) / double(blocks.size()));
        std::vector<Rows> parts(std::min<std::size_t>(16, blocks.size() - first));
        parallel_blocks(parts.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
            parts[i] = read_rows(blocks[first + i], at_top && first + i == 0, table, choice, day_order);
        });
        for (const Rows& part : parts)
            all.add(part);
    }
    return all;
}

/// The whole lines that start after one byte of a file, up to the first that starts after another.
std::string lines_between(const std::filesystem::path& path, std::size_t begin, std::size_t end)
{
    std::string bytes = read_bytes(path, begin, end - begin + longest_line);
    bytes.resize(next_line(bytes, end - begin));
    return decode_text(std::move(bytes.erase(0, begin == 0 ? 0 : next_line(bytes, 0))));
}

/// What the header and the titles say of the chosen columns.
RawSource evidence_in(const TextTable& table, const ColumnChoice& choice)
{
    const ColumnName x(table.columns[choice.x].name);
    const ColumnName z(table.columns[choice.z].name);
    RawSource raw;
    raw.axes = choice.axes;
    raw.unit = choice.unit;
    raw.sign_by_name = z.meaning == ColumnName::Meaning::depth ? Sign::depth : sign_named(table.columns[choice.z].name);
    raw.unit_hint = table.unit_hint;
    raw.unit_hint_in = fmt::format("line {}", table.unit_hint_line);
    if (raw.unit_hint.empty() && !z.odd_unit.empty()) {
        raw.unit_hint = z.odd_unit;
        raw.unit_hint_in = "the name of the column";
    }
    if (choice.unit_of_z && choice.unit.empty()) {
        raw.unit_hint = table.columns[*choice.unit_of_z].words.front();
        raw.unit_hint_in = fmt::format("the column \"{}\"", table.columns[*choice.unit_of_z].name);
    }
    raw.source.datum = z.datum;
    if (choice.axes != RawSource::Axes::longitude_and_latitude)
        raw.metres_per_xy = metres_per(x.unit).value_or(0);
    raw.uncertainty_95 = choice.uncertainty && ColumnName(table.columns[*choice.uncertainty].name).at_95;
    // Lowrance's Sonar Viewer exports these names, with Mercator metres on a sphere of the Earth's polar radius.
    if (table.columns[choice.x].name == "PositionX" && choice.validity &&
        table.columns[*choice.validity].name == "DepthValid")
        raw.crs = Crs::parse("+title=Lowrance_Mercator +proj=merc +R=6356752.3142");
    return raw;
}

/// `start` is the byte of the file at which the text was cut out of it.
RawSource parse_stretch(std::string_view text, const TextTable& table, std::size_t start, bool whole,
                        const std::string& columns, Progress& progress)
{
    const ColumnChoice choice = choose_columns(table, columns);
    RawSource raw = evidence_in(table, choice);
    raw.order_guessed = columns.empty() && choice.axes == RawSource::Axes::unnamed;
    Rows rows = read_all_rows(text, start == 0, table, choice, progress);
    const Tally& unreadable = rows.unreadable;
    const Tally& without_value = rows.without_value;
    rows.source.datum = raw.source.datum;
    Source& source = raw.source = std::move(rows.source);
    source.assumptions.push_back(describe_columns(table, choice));
    if (source.clock == Clock::other)
        source.clock = settle_numeric_times(source.time);
    if (const auto column = choice.time ? choice.time : choice.date)
        take_stated_zone(source.time, source.clock, zone_named_in(table.columns[*column].name));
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
    const std::string from = start == 0 ? "" : fmt::format(", counting from byte {}", with_commas(start));
    constexpr const char* mend = "Repair the file, or give --accept rows.";
    if (unreadable.count > 0)
        source.doubt(Doubt::Kind::rows,
                     fmt::format("It skipped {} that could not be read{}.", unreadable.describe(), from), mend);
    if (rows.last_number_cut)
        source.doubt(Doubt::Kind::rows,
                     fmt::format("It may be truncated: it ends within a number in line {}{}, which is skipped.",
                                 rows.lines, from),
                     mend);
    if (without_value.count > 0)
        source.warnings.push_back(fmt::format("skipped {} without a value{}", without_value.describe(), from));
    if (const auto doubt = columns.empty() ? doubt_about_columns(table, choice) : std::nullopt)
        source.doubt(doubt->kind, doubt->message, doubt->remedy);
    const Words east =
        choice.east_or_west ? table.columns[*choice.east_or_west].words : words_of(table.columns[choice.x].name);
    if (has_any(east, {"O", "o"}) && choice.axes == RawSource::Axes::longitude_and_latitude)
        source.doubt(
            Doubt::Kind::position,
            "Its longitudes are marked O, which is read as east, as in German. In French and Spanish it is west.",
            "Write E or W in its place, or give --accept position.");
    source.skipped_rows = unreadable.count + without_value.count + (rows.last_number_cut ? 1U : 0U);
    return raw;
}

} // namespace

Bulk text_bulk(const std::filesystem::path& path)
{
    const std::string head = read_bytes(path, 0, text_head_size);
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
                         sniff_table(lines_between(path, 0, text_head_size)), portion.begin(size), false,
                         options.columns, progress);
}

} // namespace leadline
