#pragma once

#include "core/io/raw_source.h"
#include "leadline/progress.h"

#include <filesystem>
#include <functional>

// A recording is NAME.DAT beside a folder NAME, which has a .SON and an .IDX for each channel.

namespace leadline {

/// Whether it is a .DAT beside its folder, that folder, or one that holds such pairs.
bool leads_to_recording(const std::filesystem::path& path);

/// Reads one channel, since all give the same depths: the .SON that `path` is, or the one that `layer` names, or the
/// best. Of a folder with several recordings, `layer` names one of those.
RawSource read_humminbird(const std::filesystem::path& path, const std::string& layer, Progress& progress);

/// The bytes of the .SON that would be read.
double recording_size(const std::filesystem::path& path, const std::string& layer);

/// By its ending.
bool is_channel_file(const std::filesystem::path& path);

/// For each path, whether it is part of a recording that another of them stands for.
std::vector<bool> repeats_a_recording(std::span<const std::filesystem::path> paths);

/// Erases those items, so that no ping is read twice.
template <class Item, class PathOf = std::identity>
void erase_repeated_recordings(std::vector<Item>& items, PathOf path_of = {})
{
    std::vector<std::filesystem::path> paths;
    std::ranges::transform(items, std::back_inserter(paths), path_of);
    const std::vector<bool> repeats = repeats_a_recording(paths);
    std::vector<Item> kept;
    for (std::size_t i = 0; i < items.size(); ++i)
        if (!repeats[i])
            kept.push_back(std::move(items[i]));
    items = std::move(kept);
}

} // namespace leadline
