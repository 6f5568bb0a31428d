#include "core/tin/raster_mesh.h"

#include "core/base/assertion.h"
#include "core/geometry/hilbert.h"
#include "core/platform/parallel.h"
#include "core/survey/soundings.h"
#include "core/tin/bounded.h"

#include <bit>
#include <map>
#include <numeric>

// A raster's mesh is made in two parts. The interior follows from which corners of each square have depths, so its
// triangles and their twins are written straight into place, on all threads. Only the rim, which is the cells along the
// boundary, is triangulated in earnest, to fill the gaps out to the hull. The two are then sewn together.

namespace leadline {

namespace {

/// The bits of a square that has a depth at every corner.
constexpr unsigned all_corners = 0b1111;

/// A cell, or the square whose first corner is that cell's centre.
struct Place {
    int column;
    int row;

    friend Place operator+(Place a, Place b) { return {a.column + b.column, a.row + b.row}; }
    friend Place operator-(Place a, Place b) { return {a.column - b.column, a.row - b.row}; }
};

/// Which squares of a raster have triangles. Their corners and sides count counter-clockwise on the ground.
class Squares {
public:
    explicit Squares(const Source& raster) : depth_(raster.depth), grid_(raster.grid.value())
    {
        // Rows usually run southward, which mirrors the order.
        if (grid_.transform[1] * grid_.transform[5] < 0)
            std::swap(corner_[1], corner_[3]);
    }

    std::size_t cell(Place p) const
    {
        return static_cast<std::size_t>(p.row) * grid_.columns + static_cast<std::size_t>(p.column);
    }
    bool has_depth(Place p) const
    {
        return Index(p.column) < grid_.columns && Index(p.row) < grid_.rows && !std::isnan(depth_[cell(p)]);
    }
    Place corner(Place square, unsigned i) const { return square + corner_[i % 4]; }
    Place across(Place square, unsigned side) const { return square + corner_[side] - corner_[(side + 3) % 4]; }

    /// One bit for each corner that belongs to a triangle.
    unsigned corners(Place square) const
    {
        unsigned bits = 0;
        for (unsigned i = 0; i < 4; ++i)
            if (has_depth(corner(square, i)))
                bits |= 1U << i;
        return triangle_count(bits) > 0 ? bits : 0;
    }
    static Index triangle_count(unsigned corners)
    {
        constexpr unsigned with_three = 1U << 0b0111U | 1U << 0b1011U | 1U << 0b1101U | 1U << 0b1110U;
        return corners == all_corners ? 2 : (with_three >> corners) & 1U;
    }
    /// The corner at which the square's triangle k starts. Its edges are two sides and then the diagonal.
    static unsigned first_corner(unsigned corners, Index k)
    {
        if (corners == all_corners)
            return 2 * k;
        return static_cast<unsigned>(std::countr_one(corners) + 1) % 4; // the one after that which is missing
    }
    /// The half-edge along a side, counted from the square's first; no_index if it has none.
    static Index side_edge(unsigned corners, unsigned side)
    {
        if (corners == all_corners)
            return side + side / 2; // the first triangle's diagonal comes between sides 1 and 2
        const unsigned turn = (side + 4 - first_corner(corners, 0)) % 4;
        return corners != 0 && turn < 2 ? turn : no_index;
    }

private:
    const std::vector<double>& depth_;
    const Grid& grid_;
    std::array<Place, 4> corner_{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
};

/// The cells in small tiles along a Hilbert curve.
class TileOrder {
public:
    explicit TileOrder(const Grid& grid) : columns_(static_cast<int>(grid.columns)), rows_(static_cast<int>(grid.rows))
    {
        std::vector<Point> starts;
        for (int row = 0; row < rows_; row += side)
            for (int column = 0; column < columns_; column += side)
                starts.push_back({double(column), double(row)});
        for (const Index i : hilbert_order(starts))
            tiles_.push_back({static_cast<int>(starts[i].x), static_cast<int>(starts[i].y)});
    }

    std::size_t size() const { return tiles_.size(); }

    /// Calls `visit(tile, place)` for every cell. Tiles run on several threads.
    template <class Visit>
    void each(const Visit& visit) const
    {
        parallel_blocks(tiles_.size(), 256, [&](std::size_t begin, std::size_t end) {
            for (std::size_t tile = begin; tile < end; ++tile)
                for (int row = tiles_[tile].row; row < std::min(tiles_[tile].row + side, rows_); ++row)
                    for (int column = tiles_[tile].column; column < std::min(tiles_[tile].column + side, columns_);
                         ++column)
                        visit(tile, Place{column, row});
        });
    }

private:
    static constexpr int side = 16; ///< half a run of VertexBlocks, so that those stay compact
    int columns_;
    int rows_;
    std::vector<Place> tiles_;
};

Mesh interior(const Source& raster, std::span<const float> weights, std::vector<Index>& vertex_of_cell)
{
    const Grid& grid = raster.grid.value();
    LEADLINE_ASSERT(raster.depth.size() == grid.size());
    LEADLINE_ASSERT(weights.empty() || weights.size() == grid.size());
    const Squares squares(raster);
    const TileOrder order(grid);
    std::vector<std::uint8_t> corners(grid.size());
    std::vector<Index> next_vertex(order.size() + 1);
    std::vector<Index> next_triangle(order.size() + 1);
    // Three passes: count what each tile holds, so that it knows where to write; place the vertices; link the
    // triangles.
    order.each([&](std::size_t tile, Place p) {
        corners[squares.cell(p)] = static_cast<std::uint8_t>(squares.corners(p));
        if (squares.has_depth(p))
            ++next_vertex[tile + 1];
        next_triangle[tile + 1] += Squares::triangle_count(corners[squares.cell(p)]);
    });
    std::partial_sum(next_vertex.begin(), next_vertex.end(), next_vertex.begin());
    std::partial_sum(next_triangle.begin(), next_triangle.end(), next_triangle.begin());

    Mesh mesh = loose_vertices(std::vector<Point>(next_vertex.back()), std::vector<double>(next_vertex.back()));
    mesh.triangles.reserve(next_triangle.back() + next_triangle.back() / 8); // for those outside
    mesh.triangles.resize(next_triangle.back());
    vertex_of_cell.assign(grid.size(), no_index);
    std::vector<Index> first_triangle(grid.size());
    order.each([&](std::size_t tile, Place p) {
        const std::size_t cell = squares.cell(p);
        first_triangle[cell] = next_triangle[tile];
        next_triangle[tile] += Squares::triangle_count(corners[cell]);
        if (!squares.has_depth(p))
            return;
        const Index v = vertex_of_cell[cell] = next_vertex[tile]++;
        mesh.position[v] = grid.at(p.column + 0.5, p.row + 0.5);
        mesh.depth[v] = raster.depth[cell];
        mesh.sounding[v] = {raster.depth[cell], weights.empty() ? 1 : weights[cell]};
    });
    order.each([&](std::size_t /*tile*/, Place p) {
        const unsigned own = corners[squares.cell(p)];
        const Index first = first_triangle[squares.cell(p)];
        for (Index k = 0; k < Squares::triangle_count(own); ++k) {
            Triangle& triangle = mesh.triangles[first + k];
            const unsigned start = Squares::first_corner(own, k);
            triangle.inside = 1;
            triangle.twin = {no_index, no_index, own == all_corners ? 3 * (first + 1 - k) + 2 : no_index};
            for (unsigned i = 0; i < 3; ++i)
                triangle.corner[i] = vertex_of_cell[squares.cell(squares.corner(p, start + i))];
            for (unsigned i = 0; i < 2; ++i) {
                const Place other = squares.across(p, (start + i) % 4);
                if (other.column < 0 || other.row < 0)
                    continue;
                if (const Index e = Squares::side_edge(corners[squares.cell(other)], (start + i + 2) % 4);
                    e != no_index)
                    triangle.twin[i] = 3 * first_triangle[squares.cell(other)] + e;
            }
        }
    });
    return mesh;
}

/// The boundary's edges and the lone cells, by cell number.
struct Outline {
    std::vector<Link> edges;
    std::vector<Index> lone;

    void add(const Squares& squares, Place p)
    {
        const auto number = [&](unsigned corner) { return Index(squares.cell(squares.corner(p, corner))); };
        const unsigned own = squares.corners(p);
        for (unsigned side = 0; side < 4; ++side)
            if (Squares::side_edge(own, side) != no_index &&
                Squares::side_edge(squares.corners(squares.across(p, side)), (side + 2) % 4) == no_index)
                edges.emplace_back(number(side), number(side + 1));
        if (const unsigned start = Squares::first_corner(own, 0); Squares::triangle_count(own) == 1)
            edges.emplace_back(number(start + 2), number(start));
        const auto has_triangle = [&](Place back) { return squares.corners(p - back) != 0; };
        if (squares.has_depth(p) &&
            std::ranges::none_of(std::array<Place, 4>{{{0, 0}, {1, 0}, {0, 1}, {1, 1}}}, has_triangle))
            lone.push_back(number(0));
    }
};

Outline outline_of(const Source& raster)
{
    const Grid& grid = raster.grid.value();
    const Squares squares(raster);
    std::vector<std::uint8_t> complete(grid.rows);
    parallel_blocks(grid.rows, 1, [&](std::size_t row, std::size_t /*end*/) {
        complete[row] = std::ranges::none_of(std::span(raster.depth).subspan(row * grid.columns, grid.columns),
                                             [](double depth) { return std::isnan(depth); });
    });
    std::vector<Outline> rows(grid.rows);
    parallel_blocks(grid.rows, 16, [&](std::size_t begin, std::size_t end) {
        for (auto row = static_cast<int>(begin); row < static_cast<int>(end); ++row) {
            // Only near nodata or the edge is there anything to find.
            const auto solid = [&](int r) {
                return Index(r) < grid.rows && complete[static_cast<std::size_t>(r)] != 0;
            };
            const bool inland = solid(row - 1) && solid(row) && solid(row + 1) && solid(row + 2);
            const auto columns = static_cast<int>(grid.columns);
            // `run` counts the columns up to two ahead that are full in the four rows round this square. With four of
            // them, the square and all its neighbours are whole.
            for (int column = -2, run = 0; column < columns; ++column) {
                if (inland && column == 2)
                    column = std::max(column, columns - 3);
                const bool full = squares.has_depth({column + 2, row - 1}) && squares.has_depth({column + 2, row}) &&
                                  squares.has_depth({column + 2, row + 1}) && squares.has_depth({column + 2, row + 2});
                run = full ? run + 1 : 0;
                if (column >= 0 && run < 4)
                    rows[static_cast<std::size_t>(row)].add(squares, {column, row});
            }
        }
    });
    Outline all;
    for (const Outline& row : rows) {
        all.edges.insert(all.edges.end(), row.edges.begin(), row.edges.end());
        all.lone.insert(all.lone.end(), row.lone.begin(), row.lone.end());
    }
    return all;
}

} // namespace

const Source* plain_raster(const Survey& survey)
{
    if (survey.sources.size() != 1 || survey.boundary.kind != Boundary::Kind::automatic)
        return nullptr;
    const Source& source = survey.sources.front();
    return source.grid && source.grid->north_up() ? &source : nullptr;
}

Mesh raster_interior(const Source& raster)
{
    std::vector<Index> vertex_of_cell;
    return interior(raster, {}, vertex_of_cell);
}

Mesh raster_rim(const Source& raster)
{
    const Grid& grid = raster.grid.value();
    auto [boundary, lone] = outline_of(raster);
    std::vector<Index> cells = lone;
    for (const Link& edge : boundary)
        cells.push_back(edge.first);
    std::ranges::sort(cells);
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    std::vector<Point> centres(cells.size());
    std::ranges::transform(cells, centres.begin(), [&](Index cell) { return grid.centre(cell); });
    require_area(centres);

    Mesh rim;
    std::vector<Index> vertex(cells.size());
    for (const Index i : hilbert_order(centres)) {
        vertex[i] = rim.add_vertex(centres[i], raster.depth[cells[i]]);
        rim.sounding.back().depth = rim.depth.back();
    }
    const auto vertex_of = [&](Index cell) {
        return vertex[static_cast<std::size_t>(std::ranges::lower_bound(cells, cell) - cells.begin())];
    };
    for (Link& edge : boundary)
        edge = {vertex_of(edge.first), vertex_of(edge.second)};
    constexpr double collar_share = 0.25; // of a cell, so that a collar stays within its own
    const double radius = collar_share * std::min(std::abs(grid.transform[1]), std::abs(grid.transform[5]));
    for (const Index cell : lone) {
        const Index first = rim.vertex_count();
        for (const Point direction : {Point{1, 0}, Point{0, 1}, Point{-1, 0}, Point{0, -1}}) {
            const Index v = rim.add_vertex(grid.centre(cell) + direction * radius, raster.depth[cell], Role::collar);
            boundary.emplace_back(v, first + (v + 1 - first) % 4);
        }
    }
    std::vector<Index> all(rim.vertex_count());
    std::iota(all.begin(), all.end(), 0);
    rim.triangles = bounded_triangles(rim.position, std::move(all), std::move(boundary));
    rim.edge = leaving_edges(rim.triangles, rim.vertex_count());
    return rim;
}

Mesh raster_mesh(const Source& raster, std::span<const float> weights, Progress& progress)
{
    progress.report("Finding the boundary", 0);
    const Mesh rim = raster_rim(raster);
    progress.report("Triangulating", 0.2);
    std::vector<Index> vertex_of_cell;
    Mesh mesh = interior(raster, weights, vertex_of_cell);
    progress.report("Triangulating", 0.8);

    // The rim brings the collars, and the triangles that fill the gaps up to the hull.
    std::vector<Index> vertex(rim.vertex_count());
    for (Index v = 0; v < rim.vertex_count(); ++v) {
        if (rim.role[v] == Role::collar)
            vertex[v] = mesh.add_vertex(rim.position[v], rim.depth[v], Role::collar);
        else
            vertex[v] = vertex_of_cell[raster.grid->cell_at(rim.position[v]).value()];
    }
    for (const Triangle& triangle : rim.triangles) {
        const auto [a, b, c] = triangle.corner;
        if (!triangle.inside || rim.role[a] == Role::collar || rim.role[b] == Role::collar)
            mesh.triangles.push_back(
                {{vertex[a], vertex[b], vertex[c]}, {no_index, no_index, no_index}, triangle.inside});
    }
    // Only half-edges on the boundary, and the rim's own, still lack twins, so the map stays small.
    std::map<Link, Index> unmatched;
    for (Index t = mesh.triangle_count(); t-- > 0;) {
        for (Index k = 0; k < 3; ++k) {
            const Index e = 3 * t + k;
            mesh.edge[mesh.triangles[t].corner[k]] = e;
            if (mesh.triangles[t].twin[k] != no_index)
                continue;
            if (const auto twin = unmatched.extract({mesh.to(e), mesh.from(e)})) {
                mesh.triangles[t].twin[k] = twin.mapped();
                mesh.triangles[triangle_of(twin.mapped())].twin[twin.mapped() % 3] = e;
            } else {
                unmatched[{mesh.from(e), mesh.to(e)}] = e;
            }
        }
    }
    return mesh;
}

} // namespace leadline
