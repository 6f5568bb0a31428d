#pragma once

#include "core/io/logs/log_soundings.h"

namespace leadline {

/// One sentence of NMEA 0183, without its "$" and its checksum.
struct Sentence {
    std::string_view body;
    std::size_t line = 0;
    bool checked = false; ///< it has a checksum
    bool damaged = false;

    /// The talker and the kind, such as "SDDPT".
    std::string_view address() const { return body.substr(0, 5); }
    std::string_view kind() const { return body.substr(2, 3); }
    /// Counts from 1, after the address. Empty if the sentence has no such field.
    std::string_view field(std::size_t number) const;
    /// NaN if the field holds no number.
    double number(std::size_t field_number) const;
};

/// Whether the top of a file is made of sentences, whatever a logger has put round them.
bool looks_like_nmea(std::string_view top);

/// The sentences of the given kinds, in the log's order. Those of any kind that are damaged are counted in `log`.
std::vector<Sentence> sentences_in(std::string_view text, std::span<const std::string_view> kinds, LogSoundings& log,
                                   Progress& progress);

} // namespace leadline
