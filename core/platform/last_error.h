#pragma once

#include <cerrno>
#include <string>
#include <system_error>

namespace leadline {

/// Why the last call to the operating system failed, in its own words.
inline std::string last_error()
{
    return std::generic_category().message(errno);
}

} // namespace leadline
