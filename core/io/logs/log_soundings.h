#pragma once

#include "core/io/raw_source.h"
#include "leadline/progress.h"

namespace leadline {

inline constexpr double metres_per_foot = 0.3048;

/// Gathers the pings of a log, and keeps the account of those that give no sounding.
class LogSoundings {
public:
    /// What the log's damaged pieces are called, such as "sentence", and what tells where one is, such as "line".
    LogSoundings(const char* piece, const char* place) : piece_(piece), place_(place) {}

    /// Takes a ping, and says whether it is a sounding. Its position is a longitude and a latitude, and its depth in
    /// metres. A depth of 0 or NaN is no bottom. Rows must rise.
    bool add(std::size_t row, double time, std::optional<Point> position, double depth);
    void add_damage(std::size_t place, std::size_t pieces = 1);

    /// For the columns and the statements that only some logs have.
    Source& source() { return source_; }

    /// Throws ReadError, with the reason, if there is no sounding.
    RawSource finish();

private:
    std::string damage() const;

    const char* piece_;
    const char* place_;
    Source source_;
    std::size_t without_fix_ = 0;
    std::size_t without_bottom_ = 0;
    std::size_t damaged_ = 0;
    std::size_t first_damage_ = 0;
};

/// Nothing for what is not on Earth, or for 0, 0, which receivers give when they have no fix.
std::optional<Point> fix_at(double longitude, double latitude);

/// Whether seconds since 1970 could be the date of a log, and are not those of a clock that was never set.
bool is_date_of_a_log(double seconds);

/// Reports how far a parser has come, once for each stretch of bytes.
class LogProgress {
public:
    LogProgress(Progress& progress, std::size_t total) : progress_(progress), total_(total) {}
    void reach(std::size_t done);

private:
    Progress& progress_;
    std::size_t total_;
    std::size_t next_ = 0;
};

} // namespace leadline
