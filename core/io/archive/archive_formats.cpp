#include "core/base/text.h"
#include "core/io/archive/unpacked_archive.h"
#include "core/io/archive/zip_file.h"
#include "core/io/choose_layer.h"
#include "core/io/source_file.h"
#include "core/io/vector/polygon_file.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <ostream>

namespace leadline {
namespace {

using ArchivedFiles = std::vector<UnpackedArchive::File>;

std::vector<std::string> names_in_archive(const ArchivedFiles& files)
{
    std::vector<std::string> names;
    std::ranges::transform(files, std::back_inserter(names), &UnpackedArchive::File::name);
    return names;
}

/// `layer` is FILE, FILE:LAYER or, where there is only one file, LAYER. It is left with what is meant for the file.
const UnpackedArchive::File& choose_archived(const ArchivedFiles& files, std::string& layer)
{
    const std::size_t colon = std::min(layer.find(':'), layer.size());
    const std::string wanted = lower_case(layer.substr(0, colon));
    std::vector<const UnpackedArchive::File*> named;
    for (const UnpackedArchive::File& file : files) {
        const bool by_stem = files.size() > 1 && wanted == lower_case(file.path.stem().string());
        if (by_stem || wanted == lower_case(file.path.filename().string()) || wanted == lower_case(file.name))
            named.push_back(&file);
    }
    if (files.size() == 1 && named.empty())
        return files[0];
    layer.erase(0, colon + 1);
    return named.size() == 1 ? *named[0] : files[choose_layer(names_in_archive(files), wanted, "surveys")];
}

RawSource read_zipped(const Format::Path& path, const ReadOptions& options, Progress& progress, const Portion& /*all*/)
{
    const UnpackedArchive archive(path, progress);
    ArchivedFiles files = archive.surveys();
    // Lines and polygons can have depths too, and their reader says so if they have none.
    if (files.empty())
        files = archive.outlines();
    if (files.empty())
        archive.refuse();
    ReadOptions inner = options;
    const UnpackedArchive::File& file = choose_archived(files, inner.layer);
    RawSource raw;
    naming_file(file.name, [&] { raw = read_source(file.path, inner, progress); });
    raw.source.assumptions.insert(raw.source.assumptions.begin(), "in the archive: " + file.name);
    raw.source.companions.clear();
    return raw;
}

PolygonFile read_zipped_outlines(const Format::Path& path)
{
    const UnpackedArchive archive(path, no_progress());
    const ArchivedFiles files = archive.outlines();
    if (files.empty())
        throw ReadError("The archive holds no file of polygons or lines.");
    if (files.size() > 1)
        throw ReadError(fmt::format("The archive holds {} files of polygons or lines: {}. Unpack the one to use.",
                                    files.size(), listed_layers(names_in_archive(files))));
    PolygonFile outlines;
    naming_file(files[0].name, [&] { outlines = read_polygons(files[0].path); });
    return outlines;
}

std::optional<Content> outlines_unless_surveys(const Format::Path& path)
{
    const UnpackedArchive archive(path, no_progress());
    if (archive.surveys().empty() && !archive.outlines().empty())
        return Content::outlines;
    return std::nullopt;
}

Bulk zipped_bulk(const Format::Path& path, const ReadOptions& /*options*/)
{
    constexpr double bytes_per_sounding = 30; // of a row of text
    return {ZipFile(path).unpacked_size() / bytes_per_sounding};
}

/// The reader of text unpacks gzip itself, but would take the rows of "grid.asc.gz" for soundings. A .dat that
/// is packed on its own heads no recording.
bool is_gzipped_other_than_text(const Format& /*format*/, const FileHead& head)
{
    const Format* inner = format_reading(head.path.stem(), Content::soundings);
    return head.bytes.starts_with("\x1F\x8B") && inner != nullptr && inner->precedence != Precedence::last_resort &&
           !inner->has_ending(".zip") && !inner->has_ending(".dat");
}

RawSource read_gzipped(const Format::Path& path, const ReadOptions& options, Progress& progress, const Portion& /*all*/)
{
    const ScratchFolder scratch;
    const Format::Path place = scratch.path() / path.stem();
    write_file(place, [&](std::ostream& out) { out << read_file(path); });
    if (const std::string head = read_bytes(place, 0, 4); head.starts_with("\x1F\x8B"))
        throw ReadError("It is packed more than once. Unpack it first.");
    RawSource raw = read_source(place, options, progress);
    raw.source.companions.clear();
    return raw;
}

} // namespace

std::vector<Format> archive_formats()
{
    // A workbook is a ZIP too, so the signature counts only after every ending.
    return {{.title = "ZIP archive",
             .endings = {".zip", ".kmz"},
             .precedence = Precedence::probe,
             .recognise =
                 [](const Format& format, const FileHead& head) {
                     return starts_as_zip(head.bytes) || (format.has_ending(head.ending) && head.binary());
                 },
             .holds = outlines_unless_surveys,
             .read_soundings = read_zipped,
             .bulk = zipped_bulk,
             .read_outlines = read_zipped_outlines},
            {.title = "Gzipped file",
             .endings = {".gz"},
             .precedence = Precedence::probe,
             .recognise = is_gzipped_other_than_text,
             .read_soundings = read_gzipped}};
}

} // namespace leadline
