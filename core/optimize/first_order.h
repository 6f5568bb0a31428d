#pragma once

#include "core/optimize/criterion.h"
#include "core/optimize/order.h"

namespace leadline {

/// The edges of a Delaunay mesh to flip so that its worst fold is as small as triangles of order 1 allow.
///
/// Each such flip is a choice of its own, so whether a threshold can be met is a 2-SAT problem. Choices that the worst
/// fold leaves open follow `preferred`, another triangulation of the same vertices. On a grid, where points share
/// circles, two choices can overlap; only one of those is considered.
///
/// Gudmundsson, Hammar and van Kreveld, "Higher order Delaunay triangulations".
std::vector<Index> best_first_order_flips(const Mesh& mesh, Criterion criterion, OrderCounter& counter,
                                          const Mesh& preferred);

} // namespace leadline
