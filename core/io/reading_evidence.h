#pragma once

#include "core/survey/survey.h"

namespace leadline {

/// What was decided about one aspect of a file, and why.
struct Evidence {
    std::string verdict;             ///< such as "elevation, since the values are mostly negative"
    std::vector<std::string> doubts; ///< the messages of those about it that have not been accepted
    bool assumed = false;            ///< neither the file nor the user says so
};

/// What a reader noted about a source, sorted for someone who is to check it.
struct ReadingEvidence {
    Evidence sign;
    Evidence unit;
    Evidence crs;
    Range values;                    ///< of z, in the file's own sign and unit
    std::vector<std::string> doubts; ///< about anything else
    std::vector<std::string> notes;  ///< warnings, and the other assumptions
};

/// `source` was read with those options, into the `working` CRS.
ReadingEvidence evidence_about(const Source& source, const ReadOptions& options, const Crs& working);

} // namespace leadline
