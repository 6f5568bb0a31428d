#include "core/io/archive/zip_file.h"
#include "core/io/format.h"
#include "core/io/logs/deeper_log.h"
#include "core/io/logs/gpx_log.h"
#include "core/io/logs/gsf_log.h"
#include "core/io/logs/humminbird_files.h"
#include "core/io/logs/humminbird_log.h"
#include "core/io/logs/log_bytes.h"
#include "core/io/logs/lowrance_log.h"
#include "core/io/logs/nmea_log.h"
#include "core/io/logs/nmea_sentences.h"
#include "core/io/text/text_soundings.h"

namespace leadline {
namespace {

/// Some minutes of a log, in which its receiver will have found a fix.
constexpr std::size_t log_top_size = 128 << 10;

/// Empty for a folder.
std::string top_of_binary_log(const FileHead& head)
{
    constexpr std::size_t size = 2048; // leaves room for gzip's header and tables
    return head.bytes.empty() ? "" : read_log_top(head.path, size);
}

/// A ZIP that is not compressed shows the text within it.
std::string top_of_text_log(const FileHead& head)
{
    return starts_as_zip(head.bytes) ? "" : log_text(read_log_top(head.path, log_top_size));
}

/// Text logs use the endings of binary ones too.
bool is_binary_with_ending(const Format& format, const FileHead& head)
{
    return head.binary() && format.has_ending(head.ending) && !starts_as_zip(head.bytes);
}

bool is_humminbird(const Format& /*format*/, const FileHead& head)
{
    // A .DAT without its folder is known by its size and its first byte, so that the message can say what is missing.
    constexpr std::size_t longest_dat = 100;
    const bool heads_recording = head.ending == ".dat" && head.binary() && head.bytes.size() <= longest_dat &&
                                 (head.bytes[0] == '\xC1' || head.bytes[0] == '\xC3');
    return heads_recording || (head.ending == ".son" && head.binary()) || looks_like_son(top_of_binary_log(head)) ||
           ((head.bytes.empty() || head.binary()) && leads_to_recording(head.path));
}

/// `parse` takes the file's bytes.
template <class Parse>
RawSource read_log(const Format::Path& path, const Parse& parse)
{
    LogBytes file = read_log_bytes(path);
    RawSource raw = parse(std::move(file.bytes));
    if (file.cut_short && std::ranges::count(raw.source.doubts, Doubt::Kind::rows, &Doubt::kind) == 0)
        raw.source.doubt(Doubt::Kind::rows, "It is cut short, and is read as far as it goes.",
                         "Get a complete copy, or give --accept rows.");
    return raw;
}

RawSource read_nmea(const Format::Path& path, const ReadOptions& options, Progress& progress, const Portion& /*all*/)
{
    return read_log(path,
                    [&](std::string bytes) { return parse_nmea(log_text(std::move(bytes)), options.layer, progress); });
}

RawSource read_gpx(const Format::Path& path, const ReadOptions& options, Progress& progress, const Portion& /*all*/)
{
    return read_log(path, [&](std::string bytes) { return parse_gpx(log_text(std::move(bytes)), options, progress); });
}

RawSource read_deeper(const Format::Path& path, const ReadOptions& options, Progress& progress, const Portion& /*all*/)
{
    if (options.columns.empty())
        return read_log(path, [&](std::string bytes) { return parse_deeper(log_text(std::move(bytes)), progress); });
    RawSource raw = read_text_soundings(path, options, progress);
    raw.source.warnings.emplace_back("read a Deeper log as a plain table, since its columns were named; otherwise the "
                                     "pings between its fixes are placed too");
    return raw;
}

RawSource read_sl2(const Format::Path& path, const ReadOptions& /*options*/, Progress& progress, const Portion& /*all*/)
{
    return read_log(path, [&](const std::string& bytes) { return parse_sl2(bytes, progress); });
}

RawSource read_gsf(const Format::Path& path, const ReadOptions& options, Progress& progress, const Portion& /*all*/)
{
    return read_log(path, [&](const std::string& bytes) { return parse_gsf(bytes, options.layer, progress); });
}

/// Of a ping with its echoes, in a fish finder's recording.
constexpr double bytes_per_echogram_ping = 1500;
/// Of a beam with its angles and travel time.
constexpr double bytes_per_gsf_beam = 20;

} // namespace

std::vector<Format> log_formats()
{
    using Path = Format::Path;
    return {{.title = "GSF",
             .endings = {".gsf"},
             .precedence = Precedence::signature,
             .recognise =
                 [](const Format& format, const FileHead& head) {
                     return looks_like_gsf(top_of_binary_log(head)) || is_binary_with_ending(format, head);
                 },
             .read_soundings = read_gsf,
             .bulk =
                 [](const Path& path, const ReadOptions&) {
                     return Bulk{double(std::filesystem::file_size(path)) / bytes_per_gsf_beam};
                 }},
            {.title = "Lowrance log",
             .endings = {".sl2"},
             .precedence = Precedence::signature,
             .recognise =
                 [](const Format& format, const FileHead& head) {
                     return looks_like_sl2(top_of_binary_log(head)) || is_binary_with_ending(format, head);
                 },
             .read_soundings = read_sl2,
             .bulk =
                 [](const Path& path, const ReadOptions&) {
                     return Bulk{double(std::filesystem::file_size(path)) / bytes_per_echogram_ping};
                 }},
            {.title = "Humminbird recording",
             .endings = {".dat", ".son"},
             .precedence = Precedence::signature,
             .recognise = is_humminbird,
             .read_soundings = [](const Path& path, const ReadOptions& options, Progress& progress,
                                  const Portion&) { return read_humminbird(path, options.layer, progress); },
             .bulk =
                 [](const Path& path, const ReadOptions& options) {
                     return Bulk{recording_size(path, options.layer) / bytes_per_echogram_ping};
                 }},
            {.title = "GPX",
             .endings = {".gpx"},
             .precedence = Precedence::container,
             .recognise = [](const Format&, const FileHead& head) { return looks_like_gpx(top_of_text_log(head)); },
             .read_soundings = read_gpx},
            {.title = "NMEA 0183 log",
             .endings = {".nmea", ".nma"},
             .precedence = Precedence::container,
             .recognise = [](const Format&, const FileHead& head) { return looks_like_nmea(top_of_text_log(head)); },
             .read_soundings = read_nmea},
            {.title = "Deeper log",
             .precedence = Precedence::container,
             .recognise = [](const Format&, const FileHead& head) { return looks_like_deeper(top_of_text_log(head)); },
             .read_soundings = read_deeper}};
}

} // namespace leadline
