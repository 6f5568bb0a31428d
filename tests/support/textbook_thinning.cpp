#include "tests/support/textbook_thinning.h"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <set>

namespace leadline::test {

namespace {

using Tin = CGAL::Delaunay_triangulation_2<
    CGAL::Epick,
    CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_with_info_2<Index, CGAL::Epick>,
                                         CGAL::Triangulation_face_base_with_info_2<std::vector<Index>, CGAL::Epick>>>;

class PlainThinning {
public:
    PlainThinning(std::span<const Point> positions, std::span<const double> depths)
        : positions_(positions), depths_(depths), handles_(positions.size()), significance_(positions.size(), infinity),
          error_(positions.size())
    {
        std::vector<std::pair<Tin::Point, Index>> points;
        points.reserve(positions.size());
        for (Index i = 0; i < positions.size(); ++i)
            points.emplace_back(point(i), i);
        tin_.insert(points.begin(), points.end());
        for (const Tin::Vertex_handle v : tin_.finite_vertex_handles())
            handles_[v->info()] = v;
        corners_ = convex_hull({positions.begin(), positions.end()});
        for (Index i = 0; i < positions.size(); ++i)
            judge(i);
    }

    std::vector<Index> run(std::size_t vertices, double rmse)
    {
        std::set<Index> left;
        double squares = 0;
        while (tin_.number_of_vertices() > vertices && !queue_.empty()) {
            const Index gone = queue_.begin()->second;
            queue_.erase(queue_.begin());
            const std::vector<Index> ring = neighbours(gone);
            const std::vector<Index> cell = cell_of(gone);
            auto face = tin_.incident_faces(handles_[gone]);
            for (std::size_t k = tin_.degree(handles_[gone]); k-- > 0; ++face)
                face->info().clear();
            tin_.remove(handles_[gone]);
            for (const Index i : cell) {
                const Tin::Face_handle holder = face_at(tin_, i, handles_[ring[0]]->face());
                holder->info().push_back(i);
                squares -= error_[i] * error_[i];
                error_[i] = error_at(holder, i);
                squares += error_[i] * error_[i];
            }
            if (squares > rmse * rmse * double(positions_.size())) {
                left.insert(gone);
                break;
            }
            for (const Index i : ring)
                judge(i);
        }
        for (const Tin::Vertex_handle v : tin_.finite_vertex_handles())
            left.insert(v->info());
        return {left.begin(), left.end()};
    }

private:
    Tin::Point point(Index i) const { return {positions_[i].x, positions_[i].y}; }

    std::vector<Index> neighbours(Index i) const
    {
        std::vector<Index> ring;
        auto other = tin_.incident_vertices(handles_[i]);
        for (std::size_t k = tin_.degree(handles_[i]); k-- > 0; ++other)
            if (!tin_.is_infinite(other))
                ring.push_back(other->info());
        return ring;
    }

    std::vector<Index> cell_of(Index i) const
    {
        std::vector<Index> cell{i};
        auto face = tin_.incident_faces(handles_[i]);
        for (std::size_t k = tin_.degree(handles_[i]); k-- > 0; ++face)
            cell.insert(cell.end(), face->info().begin(), face->info().end());
        return cell;
    }

    Tin::Face_handle face_at(const Tin& tin, Index i, Tin::Face_handle hint) const
    {
        const Tin::Face_handle face = tin.locate(point(i), hint);
        return tin.is_infinite(face) ? face->neighbor(face->index(tin.infinite_vertex())) : face;
    }

    double error_at(Tin::Face_handle face, Index i) const
    {
        double depth = 0;
        for (int k = 0; k < 3; ++k)
            depth += depths_[face->vertex(k)->info()] *
                     CGAL::area(point(i), face->vertex(Tin::ccw(k))->point(), face->vertex(Tin::cw(k))->point());
        return depth / CGAL::area(face->vertex(0)->point(), face->vertex(1)->point(), face->vertex(2)->point()) -
               depths_[i];
    }

    void judge(Index i)
    {
        if (std::ranges::count(corners_, positions_[i]) > 0)
            return;
        queue_.erase({significance_[i], i});
        Tin hole;
        for (const Index other : neighbours(i))
            hole.insert(point(other))->info() = other;
        significance_[i] = 0;
        Tin::Face_handle hint;
        for (const Index sample : cell_of(i))
            significance_[i] =
                std::max(significance_[i], std::abs(error_at(hint = face_at(hole, sample, hint), sample)));
        queue_.emplace(significance_[i], i);
    }

    std::span<const Point> positions_;
    std::span<const double> depths_;
    Tin tin_;
    Line corners_;
    std::vector<Tin::Vertex_handle> handles_;
    std::vector<double> significance_;
    std::vector<double> error_;
    std::set<std::pair<double, Index>> queue_;
};

} // namespace

std::vector<Index> textbook_thinning(std::span<const Point> positions, std::span<const double> depths,
                                     std::size_t vertices, double rmse)
{
    return PlainThinning(positions, depths).run(vertices, rmse);
}

} // namespace leadline::test
