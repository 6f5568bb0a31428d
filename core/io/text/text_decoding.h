#pragma once

#include <string>

namespace leadline {

/// Turns UTF-8, UTF-16, UTF-32 or Windows-1252 into UTF-8 without a byte-order mark, with plain spaces and minus signs
/// in place of typographic ones. Throws ReadError for data that is not text.
std::string decode_text(std::string bytes);

} // namespace leadline
