#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"

#include <unordered_map>

namespace leadline {

// Readers of TINs. They take the file's bytes, and keep its triangles.

RawSource parse_obj(std::string bytes, const ReadOptions& options);
RawSource parse_2dm(std::string bytes, const ReadOptions& options);
RawSource parse_ply(std::string bytes, const ReadOptions& options);
RawSource parse_landxml(std::string bytes, const ReadOptions& options);

/// Gathers vertices and faces that refer to each other by any numbers, in any order.
class MeshCollector {
public:
    void add_vertex(double id, Point position, double elevation);
    void add_face(std::vector<double> ids);
    std::size_t vertex_count() const { return source_.depth.size(); }

    /// For a format in which y may point up, as modelling programs have it. `options.columns` may say which does:
    /// "x,y,z" or "x,z,y". Otherwise the shape decides, with a doubt.
    void turn_upright(const ReadOptions& options);

    /// Throws ReadError if a face names a vertex that there is not. Where there are faces, other vertices are left
    /// out.
    RawSource finish();

private:
    void add_triangles(std::vector<Index> polygon);

    Source source_;
    std::unordered_map<double, Index> place_;
    std::vector<std::vector<double>> faces_;
};

/// The words of a line as numbers, from the `first` on. Throws ReadError unless there are at least `needed`.
/// Whatever follows a slash in a word is ignored.
std::vector<double> numbers_among(std::span<const std::string_view> words, std::size_t first, std::size_t needed);

/// The CRS that Leadline's own OBJ and PLY files give in a comment; else unknown.
Crs crs_in_remark(std::string_view head);

} // namespace leadline
