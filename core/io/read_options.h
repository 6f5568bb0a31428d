#pragma once

#include "leadline/sources.h"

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

    /// Whether a value is a path, and not a keyword or a band. A path has a dot or a slash in it.
    bool names_file(const std::string& text) const { return may_be_file && is_path(text); }
    static bool is_path(const std::string& text) { return text.find_first_of("./") != std::string::npos; }
};

const std::vector<ReadOption>& read_option_table();

/// A survey's files and how to read them.
struct Inputs {
    std::vector<std::filesystem::path> files;
    ReadOptions options;

    /// The files, with those that the options name.
    std::vector<std::filesystem::path> all_files() const;
};

} // namespace leadline
