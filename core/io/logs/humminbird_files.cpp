#include "core/io/logs/humminbird_files.h"

#include "core/base/text.h"
#include "core/io/choose_layer.h"
#include "core/io/logs/humminbird_log.h"
#include "core/io/logs/log_bytes.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <map>

namespace leadline {
namespace {

namespace fs = std::filesystem;

/// Sorted; none if it is no folder.
std::vector<fs::path> entries_of(const fs::path& folder)
{
    std::vector<fs::path> entries;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error))
        entries.push_back(entry->path());
    std::ranges::sort(entries);
    return entries;
}

/// Cards are written in capitals, and copies need not be. Empty if there is none.
fs::path named_in_any_case(const fs::path& path)
{
    const std::string wanted = lower_case(path.filename().string());
    for (const fs::path& entry : entries_of(path.parent_path()))
        if (lower_case(entry.filename().string()) == wanted)
            return entry;
    return {};
}

/// With a parent, and without a slash at its end.
fs::path in_full(const fs::path& path)
{
    std::error_code error;
    const fs::path full = fs::absolute(path, error).lexically_normal();
    return full.has_filename() ? full : full.parent_path();
}

/// The beams that look down come before the two that look aside, and 200 kHz first.
std::size_t rank_of_channel(const fs::path& son)
{
    constexpr std::array<std::string_view, 3> downward{"b001", "b000", "b004"};
    return static_cast<std::size_t>(std::ranges::find(downward, lower_case(son.stem().string())) - downward.begin());
}

/// The best first.
std::vector<fs::path> channels_in(const fs::path& folder)
{
    std::vector<fs::path> channels = entries_of(folder);
    std::erase_if(channels, [](const fs::path& path) {
        std::error_code error;
        return extension_of(path) != ".son" || fs::file_size(path, error) == 0 || error;
    });
    std::ranges::stable_sort(channels, {}, rank_of_channel);
    return channels;
}

/// The folders of the recordings that a .DAT or a folder leads to.
std::vector<fs::path> recordings_at(const fs::path& path)
{
    std::vector<fs::path> folders{extension_of(path) == ".dat" ? named_in_any_case(fs::path(path).replace_extension())
                                                               : path};
    if (channels_in(folders.front()).empty())
        folders = entries_of(path);
    std::erase_if(folders, [](const fs::path& folder) { return channels_in(folder).empty(); });
    return folders;
}

const fs::path& choose_by_stem(const std::vector<fs::path>& paths, const std::string& layer, const char* kind)
{
    std::vector<std::string> names;
    names.reserve(paths.size());
    for (const fs::path& path : paths)
        names.push_back(valid_utf8(path.stem().string()));
    return paths[choose_layer(names, layer, kind)];
}

fs::path channel_to_read(const fs::path& path, const std::string& layer)
{
    std::error_code error;
    if (!fs::is_directory(path, error) && (extension_of(path) != ".dat" || looks_like_son(read_log_top(path, 4))))
        return path;
    const std::vector<fs::path> recordings = recordings_at(path);
    if (recordings.empty())
        throw ReadError(fmt::format("It only heads a Humminbird recording. The pings are in the .SON files of the "
                                    "folder {}, which must lie beside it.",
                                    valid_utf8(path.stem().string())));
    const std::vector<fs::path> channels = channels_in(choose_by_stem(recordings, layer, "recordings"));
    return layer.empty() || recordings.size() > 1 ? channels.front() : choose_by_stem(channels, layer, "channels");
}

/// Empty if it is absent or cannot be read, since the pings do without it.
std::string bytes_if_any(const fs::path& path)
{
    try {
        return read_file(path);
    } catch (const ReadError&) {
        return {};
    }
}

} // namespace

bool leads_to_recording(const fs::path& path)
{
    std::error_code error;
    return (extension_of(path) == ".dat" || fs::is_directory(path, error)) && !recordings_at(in_full(path)).empty();
}

RawSource read_humminbird(const fs::path& path, const std::string& layer, Progress& progress)
{
    const fs::path given = in_full(path);
    const fs::path son = channel_to_read(given, layer);
    const fs::path dat = named_in_any_case(son.parent_path().concat(".dat"));
    const fs::path idx = named_in_any_case(fs::path(son).replace_extension(".idx"));
    RawSource raw = parse_humminbird(read_log_bytes(son).bytes, bytes_if_any(idx), bytes_if_any(dat), progress);
    raw.source.assumptions.front() += " in " + valid_utf8(son.filename().string());
    const fs::path beside = path.has_filename() ? given.parent_path() : given;
    for (const fs::path& part : {son, dat})
        if (!part.empty() && part != given)
            raw.source.companions.push_back(part.lexically_relative(beside).string());
    return raw;
}

double recording_size(const fs::path& path, const std::string& layer)
{
    return double(fs::file_size(channel_to_read(in_full(path), layer)));
}

bool is_channel_file(const fs::path& path)
{
    return extension_of(path) == ".son" || extension_of(path) == ".idx";
}

std::vector<bool> repeats_a_recording(std::span<const fs::path> paths)
{
    // A .DAT stands for its folder, that for its channels, and the best channel for the rest.
    using Claim = std::pair<std::size_t, std::size_t>; // a rank, and a place among the paths
    std::map<std::string, Claim> best;
    std::vector<bool> repeats(paths.size());
    for (std::size_t i = 0; i < paths.size(); ++i) {
        fs::path folder = in_full(paths[i]);
        Claim claim{1, i};
        if (is_channel_file(folder)) {
            claim.first = extension_of(folder) == ".son" ? 2 + rank_of_channel(folder) : no_index;
            folder = folder.parent_path();
        } else if (!leads_to_recording(folder)) {
            continue;
        } else if (extension_of(folder) == ".dat") {
            claim.first = 0;
            folder.replace_extension();
        }
        const auto [held, is_first] = best.try_emplace(lower_case(folder.string()), claim);
        if (!is_first) {
            repeats[std::max(held->second, claim).second] = true;
            held->second = std::min(held->second, claim);
        }
    }
    return repeats;
}

} // namespace leadline
