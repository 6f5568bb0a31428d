#pragma once

#include <string>

// An invented tidal harbour, as its files would hold it.

namespace leadline {

/// Two days of single-beam lines, with a draft of 0.35 m and the tide still in them. The second day reads 0.15 m deep.
std::string demo_harbour_text();
/// Its gauge, every ten minutes.
std::string demo_gauge_text();

} // namespace leadline
