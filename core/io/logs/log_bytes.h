#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace leadline {

struct LogBytes {
    std::string bytes;
    bool cut_short = false; ///< it is gzipped, and ends before its packing does
};

/// Like read_file(), but of a gzipped log that was never closed it gives as much as there is.
LogBytes read_log_bytes(const std::filesystem::path& path);

/// Up to `count` bytes from the top, unpacked if the file is gzipped.
std::string read_log_top(const std::filesystem::path& path, std::size_t count);

/// Brings UTF-16 to UTF-8, and takes off a byte-order mark. Unlike decode_text(), it lets a serial line's noise and
/// the zeros that a power cut leaves pass.
std::string log_text(std::string bytes);

/// What decode_text() makes of that, without those zeros.
std::string plain_log_text(std::string text);

/// A number with a decimal point, or with the comma that a writer's locale put in its place.
std::optional<double> parse_decimal(std::string_view field);

} // namespace leadline
