#pragma once

#include "core/chart/chart.h"
#include "core/chart/paper.h"
#include "core/geometry/offset.h"
#include "core/geometry/segment_index.h"

#include <functional>
#include <map>

namespace leadline {

/// A strip of deep water that a chart must keep open.
struct Channel {
    std::vector<Circle> discs; ///< the largest that fit along its middle, branches included
    Line fairway;              ///< the centres along its longest way, in order
};

/// For each point, 1 if the water there is deeper than the level in question.
using DeepTest = std::function<std::vector<std::uint8_t>(std::span<const Point>)>;

/// The water that is narrower than the paper's least deep but at least `least_width` millimetres wide, where it is
/// long, or else the best way between two bodies of usable water. The `banks` are the edge of the deep water, in any
/// order. The survey's `boundary` limits the water too, but is no bank.
std::vector<Channel> find_channels(std::span<const Capsule> banks, std::span<const Capsule> boundary,
                                   const DeepTest& is_deep, const Paper& paper,
                                   double least_width = Paper::channel_width);

/// The channels that finished contours of one level show, which fairing may have narrowed.
std::vector<Channel> channels_between(std::span<const Contour> contours, double level,
                                      std::span<const Capsule> boundary, const Paper& paper);

/// The edges of a mesh's boundary.
std::vector<Capsule> boundary_capsules(const Mesh& mesh);

/// Whether a fairway, or a ring round narrow deep water, is long enough for a channel, with what fairing takes from its
/// ends.
bool is_long_channel(const Line& line, const Paper& paper);

/// Tells where a channel outranks the other rules. It looks for those of a level only when it is first asked.
class ShownChannels {
public:
    /// The contours must outlive it.
    ShownChannels(std::span<const Contour> contours, const Paper& paper) : contours_(contours), paper_(paper) {}

    /// Whether a channel of that level passes within the least gap of a point.
    bool pass(Point p, double level);
    bool border_on(const Contour& contour);

private:
    std::span<const Contour> contours_;
    Paper paper_;
    std::map<double, SegmentIndex> middles_;
};

} // namespace leadline
