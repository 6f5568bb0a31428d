#include "core/io/text/text_decoding.h"

#include "leadline/errors.h"

#include <cpl_string.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>

namespace leadline {
namespace {

using namespace std::string_view_literals;

const char* encoding_of(std::string_view bytes)
{
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        return "UTF-32";
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
        return "UTF-16";
    // Without a mark, UTF-16 shows in the zero half of every digit.
    const std::size_t pairs = std::min<std::size_t>(bytes.size() / 2, 512);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < 2 * pairs; ++i)
        zeros[i % 2] += bytes[i] == 0;
    if (std::max(zeros[0], zeros[1]) * 10 > pairs * 8 && std::min(zeros[0], zeros[1]) == 0)
        return zeros[0] > 0 ? "UTF-16BE" : "UTF-16LE";
    return nullptr;
}

std::string recoded(std::string& bytes, const char* encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    std::string text(3 * bytes.size(), '\0');
    char* in = bytes.data();
    char* out = text.data();
    std::size_t in_left = bytes.size();
    std::size_t out_left = text.size();
    bool cut_short = false;
    while (!cut_short && iconv(converter, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1)) {
        cut_short = errno != EILSEQ;
        if (!cut_short) { // a stray byte spoils only its own field
            *out++ = '?';
            --out_left;
            ++in;
            --in_left;
        }
    }
    iconv_close(converter);
    if (cut_short)
        throw ReadError("The file is truncated: it ends in the middle of a character.");
    text.resize(text.size() - out_left);
    return text;
}

bool is_ascii(std::string_view text)
{
    unsigned char all = 0;
    for (const char c : text)
        all |= static_cast<unsigned char>(c);
    return all < 0x80;
}

std::string with_plain_signs(std::string_view text)
{
    // Byte-order marks turn up inside files that were joined.
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> replacements{
        {{"\uFEFF", ""}, {"\u00A0", " "}, {"\u202F", " "}, {"\u2212", "-"}, {"\u2013", "-"}}};
    std::string plain;
    plain.reserve(text.size());
    while (!text.empty()) {
        const auto* match =
            (text[0] & 0x80) == 0
                ? replacements.end()
                : std::ranges::find_if(replacements, [&](auto& r) { return text.starts_with(r.first); });
        plain += match != replacements.end() ? match->second : text.substr(0, 1);
        text.remove_prefix(match != replacements.end() ? match->first.size() : 1);
    }
    return plain;
}

} // namespace

std::string decode_text(std::string bytes)
{
    if (const char* encoding = encoding_of(bytes))
        bytes = recoded(bytes, encoding);
    while (!bytes.empty() && (bytes.back() == '\0' || bytes.back() == '\x1A')) // padding, or DOS's end-of-file mark
        bytes.pop_back();
    if (bytes.find('\0') != std::string::npos)
        throw ReadError("It is in no format that can be read, or it is truncated or damaged. Convert it to XYZ text, "
                        "GeoTIFF or LAS.");
    if (is_ascii(bytes))
        return bytes;
    if (CPLIsUTF8(bytes.c_str(), -1) == 0)
        bytes = recoded(bytes, "WINDOWS-1252");
    return with_plain_signs(bytes);
}

} // namespace leadline
