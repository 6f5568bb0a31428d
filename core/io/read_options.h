#pragma once

#include "leadline/sources.h"

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace leadline {

/// Declares one text option for the command line, recipes and the editor's form.
struct ReadOption {
    const char* name;
    std::string ReadOptions::*value;
    const char* title;
    const char* placeholder;
    const char* help;
    std::vector<std::string> choices; ///< the usual values
    bool may_be_file = false;
    bool of_whole_survey = false; ///< and so not of one source
    bool of_gauge = false;        ///< and so not of soundings

    /// Whether a value is a path, and not a keyword or a band. A path has a dot or a slash in it.
    bool names_file(const std::string& text) const { return may_be_file && is_path(text); }
    static bool is_path(const std::string& text) { return text.find_first_of("./") != std::string::npos; }
};

const std::vector<ReadOption>& read_option_table();

/// The files that a document is made from, and how to read them.
struct Inputs {
    /// Surveys that are all read with `options`, as a command line gives them.
    std::vector<std::filesystem::path> files;
    /// Its boundary and weighting hold for `sources` too.
    ReadOptions options;
    /// Files that each have a role and a reading of their own.
    std::vector<SourceFile> sources{};
    /// The metric CRS that all is brought into; empty takes one that suits the surveys. It is fixed once sources are
    /// edited, since steps hold positions in it. "own" takes the surveys' own, however distorted, or the UTM zone of
    /// all their positions.
    std::string working_crs{};
    /// The highest id that a source has ever had, so that a new one does not inherit a removed one's decisions.
    SourceId highest_id = 0;

    /// Every file, with those that the options name.
    std::vector<std::filesystem::path> all_files() const;

    friend bool operator==(const Inputs&, const Inputs&) = default;
};

/// All of them as sources, each with an id: the files, their shoreline or boundary, and then the others.
std::vector<SourceFile> sources_of(const Inputs& inputs);

/// As recipes and messages name the roles, in the order of SourceRole.
inline constexpr std::array<const char*, 8> role_names{"survey",   "comparison", "design",     "shoreline",
                                                       "boundary", "land",       "background", "tide"};

constexpr bool holds_soundings(SourceRole role)
{
    return role <= SourceRole::design;
}

} // namespace leadline
