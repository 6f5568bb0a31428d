#include "core/io/grid/ascii_grid.h"

#include "core/base/text.h"
#include "core/io/grid/layer_names.h"
#include "core/io/grid/raster_band.h"
#include "core/io/grid/raster_file.h"
#include "core/io/stated_crs.h"
#include "core/io/text/column_names.h"
#include "core/io/text/text_decoding.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/format.h>
#include <ogr_spatialref.h>

#include <charconv>
#include <map>
#include <utility>

namespace leadline {
namespace {

constexpr auto ascii_grid_keys = std::to_array<std::string_view>(
    {"ncols",     "nrows",    "xllcorner", "yllcorner", "xllcenter",    "yllcenter", "xllcentre",
     "yllcentre", "cellsize", "dx",        "dy",        "nodata_value", "nodata",    "north:",
     "south:",    "east:",    "west:",     "rows:",     "cols:",        "null:",     "type:"});

/// Steps through the words of a file, and holds only a part of it at a time.
class WordReader {
public:
    explicit WordReader(std::filesystem::path path) : path_(std::move(path)), text_(read_bytes(path_, 0, chunk))
    {
        offset_ = text_.size();
        if (text_.find('\0') < 4) { // UTF-16
            text_ = decode_text(read_file(path_));
            offset_ = std::filesystem::file_size(path_);
        } else if (text_.starts_with("\xEF\xBB\xBF")) {
            at_ = 3;
        }
    }

    /// Empty at the end. It lasts until the next call.
    std::string_view next()
    {
        starts_line_ = false;
        for (;;) {
            for (; at_ < text_.size() && is_blank(text_[at_]); ++at_)
                starts_line_ = starts_line_ || text_[at_] == '\n' || text_[at_] == '\r';
            if (text_.size() - at_ > longest_word || !read_on())
                break;
        }
        const std::size_t first = at_;
        while (at_ < text_.size() && !is_blank(text_[at_]))
            ++at_;
        if (at_ - first > longest_word)
            throw ReadError("Its values are not parted by spaces, as those of an ESRI ASCII grid must be.");
        return std::string_view(text_).substr(first, at_ - first);
    }

    bool starts_line() const { return starts_line_; }

private:
    static constexpr std::size_t chunk = std::size_t{1} << 22U;
    static constexpr std::size_t longest_word = 400; // the largest double, written out in full

    static bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }

    bool read_on()
    {
        if (ended_)
            return false;
        const std::string more = read_bytes(path_, offset_, chunk);
        offset_ += more.size();
        text_.erase(0, std::exchange(at_, 0)).append(more);
        ended_ = more.empty();
        return !ended_;
    }

    std::filesystem::path path_;
    std::string text_;
    std::size_t at_ = 0;
    std::size_t offset_ = 0; ///< in the file, of what follows `text_`
    bool starts_line_ = false;
    bool ended_ = false;
};

/// No grid groups its digits, so a comma is a decimal mark.
std::optional<double> grid_number(std::string_view word)
{
    if (word.starts_with('+'))
        word.remove_prefix(1);
    if (const std::size_t comma = word.find(','); comma != std::string_view::npos)
        return grid_number(std::string(word).replace(comma, 1, "."));
    double value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    return error == std::errc() && end == word.data() + word.size() ? std::optional(value) : std::nullopt;
}

struct AsciiHeader {
    Grid grid;
    bool placed = false;
    std::string nodata;
    std::string first_value;
};

AsciiHeader read_ascii_header(WordReader& words)
{
    AsciiHeader header;
    std::map<std::string, std::string> entries;
    for (;;) {
        header.first_value = words.next();
        const std::string key = lower_case(header.first_value);
        if (std::ranges::count(ascii_grid_keys, key) == 0)
            break;
        entries[key] = words.next();
    }
    const auto number = [&](std::initializer_list<const char*> keys) {
        for (const char* key : keys) {
            if (!entries.contains(key))
                continue;
            const double value = grid_number(entries[key]).value_or(no_value);
            if (!(std::abs(value) < 1e12))
                throw ReadError(fmt::format("Its header gives \"{}\" as {}.", valid_utf8(entries[key]), key));
            return value;
        }
        return no_value;
    };
    const auto count = [&](const char* key) {
        const double value = number({key});
        if (!(value >= 1 && value <= Grid::max_cells) || value != std::floor(value))
            throw ReadError(fmt::format("Its header needs {}, as a whole number from 1.", key));
        return Index(value);
    };
    const bool of_grass = entries.contains("cols:");
    const Index columns = count(of_grass ? "cols:" : "ncols");
    const Index rows = count(of_grass ? "rows:" : "nrows");
    Point cell{number({"dx", "cellsize"}), number({"dy", "cellsize"})};
    if (of_grass)
        cell = {(number({"east:"}) - number({"west:"})) / columns, (number({"north:"}) - number({"south:"})) / rows};
    if (!(cell.x > 1e-12 && cell.y > 1e-12))
        throw ReadError("Its header gives its cells no size.");
    // Where one is NaN, fmin gives the other.
    Point corner{std::fmin(number({"xllcorner", "west:"}), number({"xllcenter", "xllcentre"}) - cell.x / 2),
                 std::fmin(number({"yllcorner", "south:"}), number({"yllcenter", "yllcentre"}) - cell.y / 2)};
    header.placed = !std::isnan(corner.x + corner.y);
    if (!header.placed)
        corner = {};
    header.grid = {columns, rows, {corner.x, cell.x, 0, corner.y + rows * cell.y, 0, -cell.y}};
    header.nodata = of_grass ? "*" : "";
    for (const char* key : {"nodata_value", "nodata", "null:"})
        if (entries.contains(key))
            header.nodata = entries[key];
    return header;
}

/// Rows may be wrapped at any length. But where there are as many lines as the grid has rows or columns, they were
/// meant as rows.
class LineLengths {
public:
    void add(bool starts_line, const Grid& grid)
    {
        if (starts_line && length_ > 0)
            end_line(grid);
        ++length_;
    }

    void doubt_if_sheared(Source& source, const Grid& grid)
    {
        end_line(grid);
        if (full_ != lines_ && (lines_ == grid.rows || (lines_ == grid.columns && turned_ == lines_)))
            source.doubt(Doubt::Kind::position,
                         fmt::format("It is read in rows of {}, as its header says, but {} of its {} another number of "
                                     "values, so the cells may be shifted.",
                                     grid.columns, with_commas(lines_ - full_),
                                     counted(lines_, "line has", "lines have")),
                         "Mend the header or those lines, or give --accept position.");
    }

private:
    void end_line(const Grid& grid)
    {
        ++lines_;
        full_ += length_ == grid.columns;
        turned_ += length_ == grid.rows;
        length_ = 0;
    }

    std::size_t length_ = 0;
    std::size_t lines_ = 0;
    std::size_t full_ = 0;
    std::size_t turned_ = 0;
};

/// The last portion goes through the whole file, and so is the one to notice a value too many or too few.
void read_ascii_values(Source& source, WordReader& words, const AsciiHeader& header, const Portion& portion,
                       Progress& progress)
{
    const Grid& grid = header.grid;
    const std::size_t first = portion.begin(grid.rows) * grid.columns;
    const std::size_t end = portion.end(grid.rows) * grid.columns;
    const double nodata = grid_number(header.nodata).value_or(no_value);
    LineLengths lines;
    std::size_t count = 0;
    std::size_t unread = 0;
    std::string example;
    for (std::string_view word = header.first_value; !word.empty(); word = words.next(), ++count) {
        if (count % 65'536 == 0)
            progress.report("Reading", std::min(1.0, double(count) / double(grid.size())));
        lines.add(words.starts_line(), grid);
        if (count == end && end < grid.size())
            break;
        if (count < first || count >= end)
            continue;
        const std::optional<double> value = grid_number(word);
        if (!value && word != header.nodata && unread++ == 0)
            example = fmt::format("\"{}\" in row {}, column {}", valid_utf8(std::string(word.substr(0, 20))),
                                  count / grid.columns + 1, count % grid.columns + 1);
        source.depth.push_back(value && std::isfinite(*value) && !is_nodata(*value, nodata) ? *value : no_value);
    }
    if (count != end)
        throw ReadError(fmt::format("It has {} for {} x {} cells. {}", counted(count, "value"), grid.columns, grid.rows,
                                    count < grid.size() ? "It is truncated, or its ncols or nrows is wrong."
                                                        : "Check its ncols and nrows."));
    if (end == grid.size())
        lines.doubt_if_sheared(source, grid);
    if (unread > 0)
        source.doubt(Doubt::Kind::rows,
                     fmt::format("{} no number, such as {}, and {} treated as nodata.",
                                 counted(unread, "cell holds", "cells hold"), example, unread == 1 ? "is" : "are"),
                     "If that is right, give --accept rows.");
}

/// The .prj holds WKT, or ArcInfo's older keywords, which can give the unit of z and positions in seconds of arc.
void note_projection_file(RawSource& raw, Grid& grid, std::filesystem::path path)
{
    std::error_code error;
    if (!is_regular_file(path.replace_extension(".prj"), error) &&
        !is_regular_file(path.replace_extension(".PRJ"), error))
        return;
    raw.source.companions.push_back(path.filename());
    const GdalScope quiet;
    CPLStringList lines(CSLLoad2(std::filesystem::absolute(path).c_str(), 1000, 100'000, nullptr));
    OGRSpatialReference reference;
    if (!lines.empty() && reference.importFromESRI(lines.List()) == OGRERR_NONE)
        note_crs(raw, &reference);
    for (int i = 0; i < lines.size(); ++i) {
        const Words words = words_of(lower_case(lines[i]));
        if (words.size() == 2 && words[0] == "zunits" && words[1] != "no")
            raw.unit_by_crs = words[1];
        if (words.size() == 2 && words[0] == "units" && words[1] == "ds")
            for (double& term : grid.transform)
                term /= 3600;
    }
}

/// What the format has no place for, such as a scale or a unit, GDAL writes beside it.
void apply_auxiliary_file(RawSource& raw, const std::filesystem::path& path, const ReadOptions& options)
{
    const std::filesystem::path auxiliary = path.string() + ".aux.xml";
    if (std::error_code error; !is_regular_file(auxiliary, error))
        return;
    const GdalScope quiet;
    const GDALDatasetUniquePtr dataset = try_raster(std::filesystem::absolute(path));
    if (!dataset)
        return;
    raw.source.companions.push_back(auxiliary.filename());
    GDALRasterBand& band = *dataset->GetRasterBand(1);
    note_band(raw, band, options);
    const double scale = band.GetScale();
    const double offset = band.GetOffset();
    for (double& z : raw.source.depth)
        z = z * scale + offset;
}

} // namespace

bool starts_as_ascii_grid(std::string_view head)
{
    // This takes off any byte-order mark, and leaves the letters of UTF-16.
    std::string plain = lower_case(head);
    std::erase_if(plain, [](char c) { return c == 0 || static_cast<unsigned char>(c) > 127; });
    const std::string_view start =
        trimmed(std::string_view(plain).substr(std::min(plain.size(), plain.find_first_not_of("\r\n"))));
    return std::ranges::any_of(ascii_grid_keys, [&](std::string_view key) { return start.starts_with(key); }) &&
           has_word(plain, {"ncols", "cols"}) && has_word(plain, {"nrows", "rows"});
}

RawSource read_ascii_grid(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                          const Portion& portion)
{
    WordReader words(path);
    AsciiHeader header = read_ascii_header(words);
    RawSource raw;
    Source& source = raw.source;
    note_projection_file(raw, header.grid, path);
    source.grid = rows_in_portion(header.grid, portion);
    source.cell_diagonal = header.grid.cell_diagonal();
    source.assumptions.push_back(fmt::format("raster: {} x {} cells", header.grid.columns, header.grid.rows));
    source.depth.reserve(std::min<std::size_t>(source.grid->size(), file_size(path)));
    read_ascii_values(source, words, header, portion, progress);
    apply_auxiliary_file(raw, path, options);
    for (const auto& [what, chosen] : {std::pair("coherence", options.coherence), {"uncertainty", options.uncertainty}})
        if (!chosen.empty() && !ReadOption::is_path(chosen))
            throw ReadError(fmt::format("--{} \"{}\" is no file, and the grid has only 1 band.", what, chosen));
    read_companion_files(source, header.grid, options, portion, progress);
    require_possible_coherence(source);
    raw.axes = axes_by_cell_size(header.grid);
    if (!header.placed)
        doubt_missing_position(source, options);
    return raw;
}

Bulk ascii_grid_bulk(const std::filesystem::path& path)
{
    WordReader words(path);
    const Grid grid = read_ascii_header(words).grid;
    return {double(grid.size()), grid.rows, true};
}

} // namespace leadline
