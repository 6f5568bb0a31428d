#pragma once

#include "core/geometry/geometry.h"

#include <memory>

namespace leadline {

/// The segments of many lines, searchable by position. Queries may run on several threads at once.
class SegmentIndex {
public:
    struct Entry {
        Segment segment;
        Index owner; ///< the caller's label for the line or polygon that the segment belongs to
    };

    /// Appends a line's segments, in order, leaving out those without length.
    static void append(std::vector<Entry>& entries, std::span<const Point> line, Index owner);

    explicit SegmentIndex(std::vector<Entry> entries);
    SegmentIndex(SegmentIndex&&) noexcept;
    ~SegmentIndex();

    const std::vector<Entry>& entries() const { return entries_; }

    /// Replaces `found` with the entries whose bounds overlap `box`.
    void find(const Box& box, std::vector<Index>& found) const;

    /// The entry nearest to p; the index must not be empty.
    Index nearest(Point p) const;

private:
    struct Tree;
    std::vector<Entry> entries_;
    std::unique_ptr<Tree> tree_;
};

} // namespace leadline
