#pragma once

#include "core/pipeline/measured_surface.h"

namespace leadline {

/// Where a surface came from, for a report.
struct Provenance {
    struct File {
        std::filesystem::path path;
        std::string role;
        std::int64_t time_read = 0;       ///< as Source::file_time; 0 if that is not known
        std::vector<std::string> notes{}; ///< its date and datum, how it was read, and its corrections
    };

    std::vector<File> files{};
    std::string datum{}; ///< may be empty
    std::size_t soundings = 0;
    std::size_t rejected = 0;
    std::vector<std::string> steps{}; ///< that made the surface
};

/// Of a document's sources with that role. Its surveys bring along their boundary, their tide gauges and its steps.
Provenance provenance_of(const Document& document, SourceRole role, SurfaceChoice surface);

/// `read` is null for a file that holds no soundings.
Provenance::File provenance_of(const SourceFile& file, const Source* read);

/// Depths from two datums differ by more than what has changed.
/// `among_sources` says that the second is one of the first's own sources.
std::optional<Doubt> doubt_about_both_datums(const Document& first, const Survey& second, bool among_sources);

/// SHA-256, with a remark if the file has changed or gone since it was read.
std::string checksum_of(const std::filesystem::path& path, std::int64_t time_read = 0);

} // namespace leadline
