#pragma once

#include <algorithm>
#include <string>

namespace leadline {

/// For a place in a file that takes one line of ASCII: every other byte becomes a question mark.
inline std::string ascii_only(std::string text)
{
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' ' || c > '~'; }, '?');
    return text;
}

} // namespace leadline
