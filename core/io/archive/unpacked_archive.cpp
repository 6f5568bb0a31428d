#include "core/io/archive/unpacked_archive.h"

#include "core/base/text.h"
#include "core/io/archive/zip_file.h"
#include "core/io/choose_layer.h"
#include "core/io/logs/humminbird_files.h"
#include "core/io/sidecar.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <map>

namespace leadline {
namespace {

namespace fs = std::filesystem;

/// Tells a table of soundings from notes that have some numbers in them.
bool has_rows_of_numbers(std::string head)
{
    constexpr std::size_t surely_a_table = 20;
    std::erase(head, '\0'); // of UTF-16
    std::size_t lines = 0;
    std::size_t rows = 0;
    std::vector<std::string_view> fields;
    for (LineReader reader(head); reader.next() && rows < surely_a_table;) {
        if (reader.is_comment())
            continue;
        split_fields(reader.line(), " \t,;|", fields);
        ++lines;
        rows += std::ranges::count_if(fields, is_numeric) >= 3;
    }
    return rows >= surely_a_table || (rows >= 3 && 2 * rows >= lines);
}

bool is_survey_file(const fs::path& path)
{
    constexpr std::size_t sample_size = 200'000;
    try {
        const Format& format = format_of_soundings(path);
        const std::string head = read_bytes(path, 0, sample_size);
        // An archive within another could go on for ever. A workbook is a ZIP too, but its reader unpacks no further.
        if (format.has_ending(".zip") || content_of(path) != Content::soundings)
            return false;
        if (format.precedence == Precedence::last_resort)
            return (head.starts_with("\x1F\x8B") && format.has_ending(extension_of(path))) || has_rows_of_numbers(head);
        // Metadata has the same ending as LandXML.
        return extension_of(path) != ".xml" || head.find("LandXML") != std::string::npos;
    } catch (const ReadError&) { // it is empty, or refused
        return false;
    }
}

} // namespace

UnpackedArchive::UnpackedArchive(const fs::path& path, Progress& progress)
{
    const ZipFile zip(path);
    // Folders are numbered and only a member's last name is used, so that no name can lead out of the scratch folder.
    std::map<fs::path, std::size_t> folders;
    for (const ZipFile::Member& member : zip.members()) {
        const fs::path name(member.name);
        // A recording's channels keep their folder, by which its .DAT finds them. No member's folder starts with a dot.
        const fs::path kept = is_channel_file(name) ? name.parent_path().filename() : "";
        const fs::path folder = kept.empty() ? name.parent_path() : name.parent_path().parent_path();
        const std::size_t number = folders.try_emplace(folder, folders.size()).first->second;
        const fs::path place = scratch_.path() / std::to_string(number) / kept / name.filename();
        std::error_code shows_on_writing;
        create_directories(place.parent_path(), shows_on_writing);
        write_file(place, [&](std::ostream& out) { zip.unpack(member, out, progress); });
        if (!is_part_of_another(name))
            files_.push_back({valid_utf8(member.name), place});
    }
}

std::vector<UnpackedArchive::File> UnpackedArchive::surveys() const
{
    std::vector<File> found = files_;
    std::erase_if(found, [](const File& file) { return !is_survey_file(file.path); });
    erase_repeated_recordings(found, &File::path);
    return found;
}

std::vector<UnpackedArchive::File> UnpackedArchive::outlines() const
{
    std::vector<File> layers = files_;
    std::erase_if(layers, [](const File& file) {
        const Format* format = format_reading(file.path, Content::outlines);
        return format == nullptr || format->has_ending(".zip");
    });
    std::vector<File> found = layers;
    std::erase_if(found, [](const File& file) { return content_of(file.path) != Content::outlines; });
    return found.empty() ? layers : found;
}

void UnpackedArchive::refuse() const
{
    std::vector<std::string> names;
    for (const File& file : files_) {
        if (std::error_code error; file_size(file.path, error) > 0)
            naming_file(file.name, [&] { format_of_soundings(file.path); }); // a refusal has the remedy
        names.push_back(file.name);
    }
    throw ReadError(fmt::format("The archive holds no survey that can be read{}{}. If it holds one, unpack it first.",
                                names.empty() ? "" : ", only ", listed_layers(names)));
}

} // namespace leadline
