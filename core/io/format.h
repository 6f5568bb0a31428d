#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

#include <filesystem>
#include <optional>

// The registry of file formats. A source named NAME_format.cpp defines `Format NAME_format()`, and one named
// NAME_formats.cpp defines `std::vector<Format> NAME_formats()`. The build finds both, so a format is listed nowhere.

namespace leadline {

class Document;
struct Chart;
struct Drawing;
struct ExportResult;
struct GriddedSurface;
struct PolygonFile;
struct RasterBand;
struct SplineSurface;
struct Table;
struct Tin;

/// What a file is read or written for. Outlines are polygons or lines.
enum class Content { soundings, outlines, chart, sheet, report, surface, tin, spline, table, project, recipe, picture };

/// What a format is shown of a file, to recognise it by.
struct FileHead {
    std::filesystem::path path;
    std::string ending; ///< in lower case, with its dot
    std::string bytes;  ///< the first 512

    bool binary() const { return bytes.find('\0') != std::string::npos; }
};

/// Where several formats recognise a file of soundings, the first in this order has it.
enum class Precedence {
    signature, ///< its first bytes leave no doubt
    refused,   ///< a known kind of file that cannot be read, and must not be tried as text
    container, ///< found by looking inside a file that others share, such as HDF5
    ending,
    probe, ///< whatever a library says that it can open
    last_resort
};

/// Everything that Leadline knows about a format. A null function is something that the format cannot do.
/// Writers write in place, and throw WriteError; core/products stages and checks what they write.
struct Format {
    using Path = std::filesystem::path;

    const char* title = "";
    std::vector<std::string> endings{}; ///< in lower case, with the dot; the usual one first
    std::vector<Content> usual_for{};   ///< it is offered first for these

    // Recognising

    Precedence precedence = Precedence::ending;
    /// Whether a file of soundings is in this format. Without it the ending decides.
    bool (*recognise)(const Format&, const FileHead&) = nullptr;
    /// What a file with one of the endings holds, if that is not soundings. It may throw Error.
    std::optional<Content> (*holds)(const Path&) = nullptr;
    /// Why soundings cannot be read from it, and what to do instead.
    std::string refusal{};

    // GDAL may use only the drivers that some format names. None may be one that follows a link to another file.

    std::vector<const char*> vector_drivers{};
    std::vector<const char*> raster_drivers{};
    std::vector<const char*> helper_drivers{}; ///< needed by those or for pictures, but never offered soundings

    // Reading

    RawSource (*read_soundings)(const Path&, const ReadOptions&, Progress&, const Portion&) = nullptr;
    /// For a format that can be read a portion at a time, or that knows its size.
    Bulk (*bulk)(const Path&, const ReadOptions&) = nullptr;
    /// For a format whose soundings are the rows of a table: the top of that table at least, as text.
    std::string (*read_table_text)(const Path&, const ReadOptions&, Progress&) = nullptr;
    PolygonFile (*read_outlines)(const Path&) = nullptr;
    Chart (*read_chart)(const Path&) = nullptr;
    /// What it is read for besides: a TIN or a surface that `read_soundings` keeps, a picture, or one of Leadline's own
    /// files.
    std::vector<Content> also_reads{};

    // Writing

    void (*write_chart)(const Path&, const Chart&) = nullptr;
    void (*write_sheet)(const Path&, const Drawing&) = nullptr;
    void (*write_report)(const Path&, const Document&, const ExportResult&, const Drawing& sheet) = nullptr;
    /// Takes depths, and writes elevations.
    void (*write_surface)(const Path&, const GriddedSurface&) = nullptr;
    /// Any values on a grid, such as errors or differences.
    void (*write_bands)(const Path&, const Grid&, const Crs&, const std::vector<RasterBand>&) = nullptr;
    void (*write_tin)(const Path&, const Tin&) = nullptr;
    void (*write_spline)(const Path&, const SplineSurface&, Progress&) = nullptr;
    void (*write_tables)(const Path&, const std::vector<Table>&) = nullptr;
    /// Leadline's own files, which core/store writes.
    std::vector<Content> also_writes{};

    // Traits of what is written

    const char* fixed_crs = nullptr; ///< the only CRS that it allows
    double steps_per_unit = 0;       ///< of the grid that its coordinates lie on; 0 if it has none
    int significant_digits = 0;      ///< of coordinates that it holds as text; 0 if it keeps every bit
    bool needs_scale = false;
    bool needs_crs = false;
    bool degrees_by_default = false; ///< readers take it to be in degrees, unless it names a CRS by its code
    bool is_database = false;        ///< an existing file may hold other layers, which are kept
    bool holds_uncertainty = false;  ///< of a surface
    bool in_tiles = true;            ///< whether it can be made without every sounding in memory
    /// The companion files that an older output of the same name may have left, and that would mislead a reader.
    std::vector<Path> (*stale_companions)(const Path&, const Crs&) = nullptr;

    bool has_ending(std::string_view ending) const;
    bool reads(Content content) const;
    bool writes(Content content) const;
};

/// Defined by the build: see cmake/Registry.cmake. Use formats().
std::vector<Format> declared_formats();

const std::vector<Format>& formats();

// In both lists the usual choice is first.
std::vector<const Format*> formats_reading(Content content);
std::vector<const Format*> formats_writing(Content content);

/// ".gpkg, .geojson or .shp"
std::string endings_of(std::span<const Format* const> list);

// By the ending; null if there is none.
const Format* format_reading(const std::filesystem::path& path, Content content);
const Format* format_writing(const std::filesystem::path& path, Content content);

/// The one of `choices` that has the path's ending. Throws UsageError if none has; `what` is as in "A TIN".
const Format& require_format(const std::filesystem::path& path, std::span<const Format* const> choices,
                             std::string_view what);

/// The same among the formats that write bands.
const Format& require_band_format(const std::filesystem::path& path);

/// The format of a chart, sheet, report or surface, which export_chart() would write; null if there is none.
const Format* product_format(const std::filesystem::path& path);

/// The format that reads a file's soundings, by its content. Throws ReadError if the file cannot be read, or is
/// refused.
const Format& format_of_soundings(const std::filesystem::path& path);

/// What an input holds: a project, a recipe, a spline, outlines, or else soundings. It never throws; reading a faulty
/// file says what is wrong with it.
Content content_of(const std::filesystem::path& path);

/// The drivers that the formats name in one of their lists, and then a null, as GDAL takes them.
std::vector<const char*> gdal_drivers(std::vector<const char*> Format::*list);

} // namespace leadline
