#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

// The files that a chart is made from, and the soundings in them.

namespace leadline {

/// What the user says about a file, as typed. Empty text means "find out from the file".
struct ReadOptions {
    std::string z{};           ///< depth or elevation
    std::string crs{};         ///< of the files that state none; of all files if each states one
    std::string columns{};     ///< X,Y,Z[,SIGMA], as names or numbers from 1
    std::string units{};       ///< of z: m, dm, cm, mm, ft or fathom
    std::string water_level{}; ///< the elevation of the water surface, in metres
    std::string boundary{};    ///< auto, hull or a polygon file; of a whole survey, not of one source
    std::string shoreline{};   ///< a polygon file; likewise
    std::string coherence{};   ///< a raster file, or a band's number or name
    std::string uncertainty{}; ///< likewise
    std::string offsets{};     ///< metres to add to the depths of each file, parted by commas
    std::string layer{};       ///< which layer, surface or variable of a file that has several
    std::string classes{};     ///< the LAS classes to read, parted by commas
    bool unweighted = false;   ///< ignore coherence and uncertainty; of a whole survey
    std::string accept{};      ///< the kinds of doubt that the user has looked into, parted by commas
    std::string draft{};       ///< the transducer's depth below the surface, in metres
    std::string time_zone{};   ///< of times that state none: UTC, +01:00 or Europe/Berlin
    std::string date{};        ///< the day on which a log that has only times of day starts, as YYYY-MM-DD
    std::string position{};    ///< of a tide gauge: X,Y in the working CRS, or longitude and latitude

    friend bool operator==(const ReadOptions&, const ReadOptions&) = default;
};

/// What a file is for.
enum class SourceRole : std::uint8_t {
    survey,     ///< soundings that the chart is made from and checked against
    comparison, ///< another survey of the place, to measure against
    design,     ///< a surface to measure against, which has no errors of its own
    shoreline,  ///< polygons of the water, whose edge has depth 0
    boundary,   ///< polygons that limit the chart
    land,       ///< polygons that are charted as land; open lines are only shown
    background, ///< outlines or a picture that the editor shows
    tide,       ///< a gauge's water levels, which bring the surveys' depths to the datum
};

/// Counts from 1, and stays with a source for good.
using SourceId = std::uint32_t;

/// One file, and how it is read.
struct SourceFile {
    std::filesystem::path path;
    SourceRole role = SourceRole::survey;
    ReadOptions reading{};
    bool muted = false;  ///< it is kept, but takes no part
    int priority = 0;    ///< among overlapping surveys, from 1 for the best; those with 0 follow in their order
    std::string datum{}; ///< the name of its vertical datum
    std::string date{};  ///< of the survey, as YYYY-MM-DD
    SourceId id = 0;     ///< 0 takes the next free one

    friend bool operator==(const SourceFile&, const SourceFile&) = default;
};

/// Names a sounding for good, whatever is done to it and however its file is read.
struct SoundingId {
    SourceId source = 0;
    std::uint32_t row = 0; ///< from 1: its line in a text file, or its number among a file's points or cells

    friend auto operator<=>(const SoundingId&, const SoundingId&) = default;
};

/// What has been decided about a sounding. The last four reject it, and say why.
enum class Status : std::uint8_t {
    accepted,
    designated, ///< a confirmed danger: no bulk rejection touches it, and every chart prints it
    rejected,   ///< it was picked, listed or lassoed
    needle,
    low_coherence,
    conflicting, ///< with a survey of higher priority
};

constexpr bool is_rejected(Status status)
{
    return status >= Status::rejected;
}

} // namespace leadline
