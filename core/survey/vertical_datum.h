#pragma once

#include "core/survey/survey.h"

// Vertical datums go by name. Those of charts also have a code, which S-57 (VERDAT) and S-102 share.

namespace leadline {

inline constexpr int local_datum_code = 24;

/// Such as "MLLW" for 12; empty for an unknown code.
std::string vertical_datum_name(int code);

std::optional<int> vertical_datum_code(std::string_view name);

/// One spelling for each datum, so that names can be compared: "MLLW depth" and "meanLowerLowWater" both give "MLLW".
/// A name that says nothing, such as "unknown", gives empty text.
std::string usual_datum_name(std::string_view name);

/// The one that the user gave for the source's file, or else the one that the file states.
std::string datum_of(const Source& source, std::span<const SourceFile> files);

/// The one that all its sources agree on, of those that have one; empty if they differ.
std::string shared_datum(const Survey& survey, std::span<const SourceFile> files);

} // namespace leadline
