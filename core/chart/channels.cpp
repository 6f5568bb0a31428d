#include "core/chart/channels.h"

#include "core/geometry/disjoint_sets.h"
#include "core/geometry/hilbert.h"
#include "core/geometry/point_index.h"
#include "core/tin/triangulator.h"

#include <queue>

// The middle of the deep water is its medial axis. The banks are sampled and triangulated; each triangle's circumcircle
// is then a largest disc that fits, and a boat of some beam can go from one disc to the next if the edge between their
// triangles is that long. Channels are read off the graph of those passages.

namespace leadline {

namespace {

// In millimetres of paper.

/// Between the samples of a bank. It must be well under a channel's width, or discs would slip through the bank.
constexpr double bank_step = 0.2;
/// A blind branch that is shorter than this is a notch in the bank, and no part of the channel.
constexpr double shortest_branch = 5;
/// A shoal that is smaller than this across is no bank. The gaps in a field of such specks are no channel.
constexpr double smallest_bank = 6;
/// The least that fairing leaves of a channel's width.
constexpr double least_faired_width = 0.6;

/// Water is usable where it is this many times as wide as the least deep.
constexpr double usable_widths = 2;

/// The triangulation of points along the banks and the boundary. Those of the boundary have no depth.
Mesh net_of(std::span<const Capsule> banks, std::span<const Capsule> boundary, double step)
{
    struct Sample {
        std::pair<long long, long long> cell;
        Point position;
        double depth;
    };
    std::vector<Sample> samples;
    const auto add = [&](std::span<const Capsule> capsules, double spacing, double depth) {
        for (const auto& [segment, radius] : capsules) {
            const int count = 1 + static_cast<int>(distance(segment.a, segment.b) / spacing);
            for (int i = 0; i < count; ++i) {
                const Point p = between(segment.a, segment.b, (i + 0.5) / count);
                samples.push_back({{std::llround(p.x / step), std::llround(p.y / step)}, p, depth});
            }
        }
    };
    add(banks, step, 0);
    add(boundary, 2 * step, no_value);
    std::ranges::stable_sort(samples, {}, &Sample::cell);
    samples.erase(std::ranges::unique(samples, {}, &Sample::cell).begin(), samples.end());
    Line points(samples.size());
    std::ranges::transform(samples, points.begin(), &Sample::position);
    Line ordered;
    std::vector<double> depths;
    for (const Index i : hilbert_order(points)) {
        ordered.push_back(points[i]);
        depths.push_back(samples[i].depth);
    }
    return delaunay_mesh(std::move(ordered), std::move(depths));
}

/// For each sample, whether it belongs to a bank of that size. Samples that no boat can pass between are of one bank.
std::vector<bool> on_banks(const Mesh& net, double least_width, double least_size)
{
    DisjointSets banks(net.vertex_count());
    for (Index e = 0; e < net.edge_count(); ++e)
        if (net.edge_length(e) < least_width && !std::isnan(net.depth[net.from(e)] + net.depth[net.to(e)]))
            banks.join(net.from(e), net.to(e));
    std::vector<Box> extent(net.vertex_count());
    for (Index v = 0; v < net.vertex_count(); ++v)
        extent[banks.group_of(v)].add(net.position[v]);
    std::vector<bool> large(net.vertex_count());
    for (Index v = 0; v < net.vertex_count(); ++v)
        large[v] = extent[banks.group_of(v)].diagonal() >= least_size;
    return large;
}

class MedialAxis {
public:
    MedialAxis(const Mesh& net, const DeepTest& is_deep, double least_width, double least_bank)
    {
        const std::vector<bool> on_bank = on_banks(net, least_width, least_bank);
        std::vector<Index> triangles;
        Line centres;
        const Box reach = bounds(net.position).grown(bounds(net.position).diagonal());
        for (Index t = 0; t < net.triangle_count(); ++t) {
            const auto [a, b, c] = net.corners(t);
            if (std::max({distance(a, b), distance(b, c), distance(c, a)}) < least_width)
                continue;
            if (const Point centre = circumcentre(a, b, c); reach.contains(centre)) {
                triangles.push_back(t);
                centres.push_back(centre);
            }
        }
        const std::vector<std::uint8_t> deep = is_deep(centres);
        std::vector<Index> node_of(net.triangle_count(), no_index);
        for (std::size_t i = 0; i < triangles.size(); ++i) {
            if (deep[i] == 0)
                continue;
            const auto node = Index(discs_.size());
            node_of[triangles[i]] = node;
            discs_.push_back({centres[i], distance(centres[i], net.corners(triangles[i])[0])});
            next_.emplace_back();
            between_banks_.push_back(
                std::ranges::all_of(net.triangles[triangles[i]].corner, [&](Index v) { return on_bank[v]; }));
            for (Index e = 3 * triangles[i]; e < 3 * triangles[i] + 3; ++e) {
                const Index other = net.twin(e) == no_index ? no_index : node_of[triangle_of(net.twin(e))];
                if (other == no_index || net.edge_length(e) < least_width)
                    continue;
                passages_.push_back({node, other, net.edge_length(e)});
                next_[node].push_back(other);
                next_[other].push_back(node);
            }
        }
    }

    std::vector<Channel> channels(const Paper& paper)
    {
        const double wide = paper.mm(paper.least_deep / 2);
        std::vector<bool> kept = long_strips(wide, paper.mm(Paper::channel_length));
        cut_notches(paper.mm(shortest_branch));
        for (Index i = 0; i < discs_.size(); ++i)
            kept[i] = (kept[i] && !next_[i].empty()) || discs_[i].radius >= usable_widths * wide;
        const std::vector<bool> on_way = ways_between(kept);
        for (Index i = 0; i < discs_.size(); ++i)
            kept[i] = discs_[i].radius < wide && (kept[i] || on_way[i]);

        std::vector<Channel> found;
        std::vector<bool> done(discs_.size());
        std::vector<Index> came_from(discs_.size(), no_index);
        for (Index first = 0; first < discs_.size(); ++first) {
            if (!kept[first] || done[first])
                continue;
            // The node furthest from any one is an end of the longest way.
            const Index end = spread_from(first, kept, came_from).back();
            const std::vector<Index> nodes = spread_from(end, kept, came_from);
            Channel& channel = found.emplace_back();
            for (const Index node : nodes) {
                done[node] = true;
                channel.discs.push_back(discs_[node]);
            }
            for (Index node = nodes.back(); node != no_index; node = came_from[node])
                channel.fairway.push_back(discs_[node].centre);
        }
        return found;
    }

private:
    struct Passage {
        Index a;
        Index b;
        double width;
    };

    double gap(Index a, Index b) const { return distance(discs_[a].centre, discs_[b].centre); }

    /// The kept nodes that hang together with one, the nearest first.
    std::vector<Index> spread_from(Index start, std::vector<bool>& kept, std::vector<Index>& came_from) const
    {
        std::vector<Index> nodes{start};
        came_from[start] = no_index;
        kept[start] = false;
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            for (const Index other : next_[nodes[i]]) {
                if (!kept[other])
                    continue;
                kept[other] = false;
                came_from[other] = nodes[i];
                nodes.push_back(other);
            }
        }
        for (const Index node : nodes)
            kept[node] = true;
        return nodes;
    }

    /// The widest ways that join all the goals: a maximum spanning forest, less its blind branches.
    std::vector<bool> ways_between(const std::vector<bool>& goal) const
    {
        std::vector<Passage> widest_first = passages_;
        std::ranges::stable_sort(widest_first, std::greater{}, &Passage::width);
        DisjointSets bodies(discs_.size());
        std::vector<Index> degree_of(discs_.size());
        std::vector<Index> others(discs_.size()); // xor-ed together, which names the last one that is left
        for (const auto& [a, b, width] : widest_first) {
            if (!bodies.join(a, b))
                continue;
            ++degree_of[a];
            ++degree_of[b];
            others[a] ^= b;
            others[b] ^= a;
        }
        for (Index leaf = 0; leaf < discs_.size(); ++leaf) {
            for (Index node = leaf; degree_of[node] == 1 && !goal[node]; node = others[node]) {
                degree_of[node] = 0;
                --degree_of[others[node]];
                others[others[node]] ^= node;
            }
        }
        std::vector<bool> on_way(discs_.size());
        for (Index i = 0; i < discs_.size(); ++i)
            on_way[i] = degree_of[i] > 0;
        return on_way;
    }

    /// The nodes of narrow water that reaches that far, not counting what lies within a wide disc.
    std::vector<bool> long_strips(double wide, double least_length) const
    {
        std::vector<double> cover(discs_.size(), -1); // how much further some wide disc reaches
        std::priority_queue<std::pair<double, Index>> waiting;
        for (Index i = 0; i < discs_.size(); ++i)
            if (discs_[i].radius >= wide)
                waiting.emplace(cover[i] = discs_[i].radius, i);
        while (!waiting.empty()) {
            const auto [left, node] = waiting.top();
            waiting.pop();
            for (const Index other : next_[node])
                if (const double rest = left - gap(node, other); rest > std::max(0.0, cover[other]))
                    waiting.emplace(cover[other] = rest, other);
        }

        DisjointSets strips(discs_.size());
        DisjointSets with_mouths(discs_.size());
        for (const auto& [a, b, width] : passages_) {
            if (!between_banks_[a] || !between_banks_[b])
                continue;
            if (cover[a] < 0 && cover[b] < 0)
                strips.join(a, b);
            if (discs_[a].radius < wide && discs_[b].radius < wide)
                with_mouths.join(a, b);
        }
        std::vector<Box> extent(discs_.size());
        for (Index i = 0; i < discs_.size(); ++i)
            extent[strips.group_of(i)].add(discs_[i].centre);
        std::vector<bool> is_long(discs_.size());
        for (Index i = 0; i < discs_.size(); ++i)
            if (!extent[i].empty() && extent[i].diagonal() >= least_length)
                is_long[with_mouths.group_of(i)] = true;
        for (Index i = 0; i < discs_.size(); ++i)
            is_long[i] = is_long[with_mouths.group_of(i)];
        return is_long;
    }

    /// The nodes from a leaf up to the next fork, if that is nearer than `limit`; else nothing.
    std::vector<Index> notch_from(Index leaf, double limit) const
    {
        std::vector<Index> nodes{leaf, next_[leaf].front()};
        for (double way = gap(nodes[0], nodes[1]); way < limit;) {
            const std::vector<Index>& onward = next_[nodes.back()];
            if (onward.size() != 2)
                return onward.size() > 2 ? nodes : std::vector<Index>{};
            nodes.push_back(onward[onward[0] == nodes[nodes.size() - 2] ? 1 : 0]);
            way += gap(nodes[nodes.size() - 2], nodes.back());
        }
        return {};
    }

    /// Shorter ones go first, so that one arm of a forked end stays.
    void cut_notches(double limit)
    {
        for (const double share : {0.125, 0.25, 0.5, 0.75, 1.0}) {
            for (Index leaf = 0; leaf < discs_.size(); ++leaf) {
                if (next_[leaf].size() != 1)
                    continue;
                const std::vector<Index> notch = notch_from(leaf, share * limit);
                for (std::size_t i = 1; i < notch.size(); ++i) {
                    next_[notch[i - 1]].clear();
                    std::erase(next_[notch[i]], notch[i - 1]);
                }
            }
        }
    }

    std::vector<Circle> discs_;
    std::vector<bool> between_banks_;
    std::vector<Passage> passages_;
    std::vector<std::vector<Index>> next_;
};

} // namespace

std::vector<Channel> find_channels(std::span<const Capsule> banks, std::span<const Capsule> boundary,
                                   const DeepTest& is_deep, const Paper& paper, double least_width)
{
    if (banks.empty())
        return {};
    const Mesh net = net_of(banks, boundary, paper.mm(bank_step));
    if (net.triangles.empty())
        return {};
    return MedialAxis(net, is_deep, paper.mm(least_width), paper.mm(smallest_bank)).channels(paper);
}

std::vector<Channel> channels_between(std::span<const Contour> contours, double level,
                                      std::span<const Capsule> boundary, const Paper& paper)
{
    std::vector<Capsule> banks;
    for (const Contour& contour : contours) {
        if (contour.level != level)
            continue;
        const Line even = resampled(contour.points, paper.mm(bank_step));
        add_capsules({&even, 1}, 0, banks);
    }
    Line middles(banks.size());
    std::ranges::transform(banks, middles.begin(), [](const Capsule& c) { return c.segment.bounds().centre(); });
    const PointIndex index(middles);
    const auto is_deep = [&](std::span<const Point> points) {
        std::vector<std::uint8_t> deep(points.size());
        std::ranges::transform(points, deep.begin(), [&](Point p) {
            const Segment& bank = banks[index.nearest(p)].segment;
            return cross(bank.b - bank.a, p - bank.a) > 0;
        });
        return deep;
    };
    return find_channels(banks, boundary, is_deep, paper, least_faired_width);
}

std::vector<Capsule> boundary_capsules(const Mesh& mesh)
{
    std::vector<Capsule> edges;
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.on_boundary(e))
            edges.push_back({{mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]}});
    return edges;
}

bool is_long_channel(const Line& line, const Paper& paper)
{
    return bounds(line).diagonal() >= paper.mm(Paper::channel_length - shortest_branch);
}

bool ShownChannels::pass(Point p, double level)
{
    if (!middles_.contains(level)) {
        std::vector<SegmentIndex::Entry> centres;
        for (const Channel& channel : channels_between(contours_, level, {}, paper_))
            for (const Circle& disc : channel.discs)
                centres.push_back({{disc.centre, disc.centre}, 0});
        middles_.emplace(level, std::move(centres));
    }
    std::vector<Index> found;
    middles_.at(level).find(Box{p, p}.grown(paper_.mm(paper_.least_gap)), found);
    return !found.empty();
}

bool ShownChannels::border_on(const Contour& contour)
{
    return std::ranges::any_of(resampled(contour.points, paper_.mm(Paper::channel_width)),
                               [&](Point p) { return pass(p, contour.level); });
}

} // namespace leadline
