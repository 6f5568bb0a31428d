#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

namespace leadline {

/// The bytes at the top of a large file, from which the shape of its table is found.
inline constexpr std::size_t text_head_size = 256 << 10;

/// Reads rows of x, y and z from XYZ, CSV or a sounder's text log. Rows that cannot be read are counted and reported;
/// many of them, or a last row that was cut off, are an error.
RawSource read_text_soundings(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                              const Portion& portion = {});

/// The same from decoded text.
RawSource parse_soundings(std::string_view text, const std::string& columns, Progress& progress);

/// Text that is compressed, or not in an 8-bit encoding, cannot be read in portions.
Bulk text_bulk(const std::filesystem::path& path);

} // namespace leadline
