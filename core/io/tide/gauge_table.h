#pragma once

#include "core/io/text/text_time.h"

namespace leadline {

/// The rows of a text that each have a time, and what stands above them.
struct GaugeTable {
    struct Column {
        std::string name{};           ///< may be empty
        std::vector<double> values{}; ///< NaN where a row has no number, or one that is flagged as bad
        std::size_t filled = 0;
        std::size_t number = 0; ///< in the file, from 1
        bool follows_time = false;
    };

    std::vector<double> time;
    Clock clock = Clock::other;
    std::string time_name{};
    std::vector<Column> columns{}; ///< all but those of the time
    std::vector<std::string> remarks{};
    std::size_t unreadable = 0; ///< rows below the first
    std::size_t first_unreadable = 0;
};

/// Throws ReadError if no row has a time and a number.
GaugeTable gauge_table_of(std::string_view text);

/// The longest list of objects in some JSON as such a text, under the other values as remarks.
std::string gauge_text_of_json(std::string_view json);

} // namespace leadline
