#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace leadline {

/// What the user says about the input, as typed. Empty text means "find out from the file".
struct ReadOptions {
    std::string z;           ///< depth or elevation
    std::string crs;         ///< of the files that state none; of all files if each states one
    std::string columns;     ///< X,Y,Z[,SIGMA], as names or numbers from 1
    std::string units;       ///< of z: m, ft or fathom
    std::string water_level; ///< the elevation of the water surface, in metres
    std::string boundary;    ///< auto, hull or a polygon file
    std::string shoreline;   ///< a polygon file
    std::string coherence;   ///< a raster file, or a band's number or name
    std::string uncertainty; ///< likewise
    std::string offsets;     ///< metres to add to the depths of each file, parted by commas
    std::string layer;       ///< which layer, surface or variable of a file that has several
    std::string classes;     ///< the LAS classes to read, parted by commas
    bool unweighted = false;

    friend bool operator==(const ReadOptions&, const ReadOptions&) = default;
};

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
