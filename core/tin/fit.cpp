#include "core/tin/fit.h"

#include "core/platform/parallel.h"
#include "core/tin/locate.h"

namespace leadline {

void Fit::add(const Fit& other)
{
    soundings += other.soundings;
    rejected += other.rejected;
    unsafe_count += other.unsafe_count;
    unsafe.insert(unsafe.end(), other.unsafe.begin(), other.unsafe.end());
    worst_unsafe = std::max(worst_unsafe, other.worst_unsafe);
    max_error = std::max(max_error, other.max_error);
    squares_ += other.squares_;
    weighted_squares_ += other.weighted_squares_;
    weights_ += other.weights_;
    for (std::size_t i = 0; i < within_.size(); ++i)
        within_[i] += other.within_[i];
}

double depth_over(const Mesh& mesh, Index v, Index& hint)
{
    if (mesh.retired(v))
        return depth_at(mesh, mesh.position[v], hint).value_or(infinity);
    hint = triangle_of(mesh.edge[v]);
    return mesh.depth[v];
}

Fit measure_block(const Mesh& mesh, Index block, Index& hint)
{
    // The list is for marking them in a view, so each block gives only its share, the worst of its own.
    constexpr Index most_listed = 200'000;
    const std::size_t listed =
        std::max<std::size_t>(1, std::size_t{most_listed} * VertexBlocks::size / mesh.vertex_count());
    Fit fit;
    std::vector<std::pair<double, Index>> unsafe;
    for (Index v = block * VertexBlocks::size; v < std::min((block + 1) * VertexBlocks::size, mesh.vertex_count());
         ++v) {
        fit.rejected += mesh.sounding[v].rejected;
        if (!mesh.is_checked(v))
            continue;
        const double excess = depth_over(mesh, v, hint) - mesh.sounding[v].depth;
        fit.add(excess, mesh.sounding[v].weight);
        if (excess > depth_rounding)
            unsafe.emplace_back(-excess, v);
    }
    if (unsafe.size() > listed) {
        std::ranges::nth_element(unsafe, unsafe.begin() + static_cast<std::ptrdiff_t>(listed));
        unsafe.resize(listed);
    }
    for (const auto& entry : unsafe)
        fit.unsafe.push_back(entry.second);
    return fit;
}

Fit measure_fit(const Mesh& mesh)
{
    std::vector<Fit> parts((mesh.vertex_count() + VertexBlocks::size - 1) / VertexBlocks::size);
    parallel_blocks(parts.size(), 64, [&](std::size_t begin, std::size_t end) {
        Index hint = 0;
        for (std::size_t block = begin; block < end; ++block)
            parts[block] = measure_block(mesh, Index(block), hint);
    });
    Fit fit;
    for (const Fit& part : parts)
        fit.add(part);
    return fit;
}

std::vector<float> signed_errors(const Mesh& mesh)
{
    std::vector<float> errors(mesh.vertex_count(), static_cast<float>(no_value));
    parallel_blocks(errors.size(), 32768, [&](std::size_t begin, std::size_t end) {
        Index hint = 0;
        for (auto v = Index(begin); v < end; ++v)
            if (mesh.is_checked(v))
                errors[v] = static_cast<float>(depth_over(mesh, v, hint) - mesh.sounding[v].depth);
    });
    return errors;
}

} // namespace leadline
