#include "core/io/logs/log_bytes.h"

#include "core/base/text.h"
#include "core/io/text/text_decoding.h"
#include "core/io/text/text_number.h"
#include "core/platform/files.h"
#include "core/platform/memory.h"
#include "leadline/errors.h"

#include <zlib.h>

#include <array>

namespace leadline {
namespace {

bool starts_as_gzip(std::string_view bytes)
{
    return bytes.starts_with("\x1F\x8B");
}

/// Stops after `most` bytes, at damage, or where the input does. Only the last is `cut_short`.
LogBytes gunzip_start(std::string packed, std::size_t most)
{
    constexpr int gzip_wrapper = 16;
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + gzip_wrapper) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(std::min<std::size_t>(packed.size(), std::numeric_limits<uInt>::max()));
    LogBytes unpacked;
    std::array<char, 1U << 14U> chunk{};
    int status = Z_OK;
    while (status == Z_OK && unpacked.bytes.size() < most) {
        stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
        stream.avail_out = chunk.size();
        status = inflate(&stream, Z_NO_FLUSH);
        unpacked.bytes.append(chunk.data(), chunk.size() - stream.avail_out);
        if (status == Z_STREAM_END && stream.avail_in > 0) // a logger that appends starts another member
            status = inflateReset(&stream);
    }
    unpacked.cut_short = status == Z_BUF_ERROR;
    return unpacked;
}

bool starts_as_utf16(std::string_view bytes)
{
    const auto half_zero = [&](std::size_t at) { return (bytes[at] == 0) != (bytes[at + 1] == 0); };
    return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ||
           (bytes.size() >= 6 && half_zero(0) && half_zero(2) && half_zero(4));
}

} // namespace

LogBytes read_log_bytes(const std::filesystem::path& path)
{
    try {
        return {read_file(path)};
    } catch (const ReadError&) {
        if (!starts_as_gzip(read_bytes(path, 0, 2)))
            throw;
        LogBytes start = gunzip_start(read_bytes(path, 0, largest_whole_file()), largest_whole_file());
        if (!start.cut_short)
            throw;
        return start;
    }
}

std::string read_log_top(const std::filesystem::path& path, std::size_t count)
{
    std::string top = read_bytes(path, 0, count);
    if (starts_as_gzip(top))
        top = gunzip_start(std::move(top), count).bytes;
    top.resize(std::min(top.size(), count));
    return top;
}

std::string log_text(std::string bytes)
{
    constexpr std::string_view mark = "\uFEFF";
    if (bytes.starts_with(mark))
        return bytes.substr(mark.size());
    if (!starts_as_utf16(bytes))
        return bytes;
    try {
        return decode_text(bytes.substr(0, bytes.size() / 2 * 2));
    } catch (const ReadError&) { // it was noise that looked so
        return bytes;
    }
}

std::string plain_log_text(std::string text)
{
    std::erase(text, '\0');
    return decode_text(std::move(text));
}

std::optional<double> parse_decimal(std::string_view field)
{
    return parse_number(trimmed(field), field.find(',') == std::string_view::npos ? '.' : ',');
}

} // namespace leadline
