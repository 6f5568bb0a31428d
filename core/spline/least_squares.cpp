#include "core/platform/parallel.h"
#include "core/spline/residuals.h"

#include <Eigen/SparseCholesky>

namespace leadline {

namespace {

// On one element the spline is a polynomial, whose monomial 3 j + i is u^i v^j. The soundings there are first summed
// into normal equations for those nine, whatever their number, and only these are then carried over to the B-splines.
using Monomials = Eigen::Matrix<double, 9, 1>;
using Form = Eigen::Matrix<double, 9, 9>;

/// The integral over 0 to 1 of the product of two powers' derivatives of that order.
double derivative_product(int one, int other, int order)
{
    if (one < order || other < order)
        return 0;
    // What differentiating brings down from the exponent.
    const auto factor = [&](int power) {
        int product = 1;
        for (int i = 0; i < order; ++i)
            product *= power - i;
        return product;
    };
    return factor(one) * factor(other) / (one + other - 2.0 * order + 1);
}

/// The thin-plate energy of an element that is `aspect` times as wide as it is high.
Form bending_form(double aspect)
{
    Form form;
    for (int a = 0; a < 9; ++a) {
        for (int b = 0; b < 9; ++b) {
            const auto part = [&](int in_u, int in_v) {
                return derivative_product(a % 3, b % 3, in_u) * derivative_product(a / 3, b / 3, in_v);
            };
            form(a, b) = part(2, 0) / (aspect * aspect) + 2 * part(1, 1) + part(0, 2) * aspect * aspect;
        }
    }
    return form;
}

struct Normal {
    Form form;
    Monomials right = Monomials::Zero();
};

Normal normal_equations(std::span<const Residuals::Sample> samples)
{
    // The product of two monomials is another, of degree up to 4, so 25 moments give all 81 entries.
    Eigen::Matrix<double, 5, 5> moments = Eigen::Matrix<double, 5, 5>::Zero();
    Normal normal;
    const auto powers = [](double t) { return Eigen::Matrix<double, 5, 1>{1, t, t * t, t * t * t, t * t * t * t}; };
    for (const Residuals::Sample& sample : samples) {
        const auto u = (powers(sample.local.x) * sample.weight).eval();
        const auto v = powers(sample.local.y);
        moments.noalias() += u * v.transpose();
        for (int a = 0; a < 9; ++a)
            normal.right(a) += sample.residual * u(a % 3) * v(a / 3);
    }
    for (int a = 0; a < 9; ++a)
        for (int b = 0; b < 9; ++b)
            normal.form(a, b) = moments(a % 3 + b % 3, a / 3 + b / 3);
    return normal;
}

Monomials monomials_of(const Spline::Term& term)
{
    Monomials monomials;
    for (std::size_t a = 0; a < 9; ++a)
        monomials(static_cast<int>(a)) = term.along_x[a % 3] * term.along_y[a / 3];
    return monomials;
}

} // namespace

void fit_least_squares(Spline& spline, Residuals& residuals, double stiffness)
{
    std::vector<Normal> normals(spline.elements().size());
    parallel_blocks(normals.size(), 16, [&](std::size_t begin, std::size_t end) {
        for (std::size_t e = begin; e < end; ++e)
            normals[e] = normal_equations(residuals.in(e));
    });

    // The unknowns are the changes to the coefficients. A slight pull toward none keeps soundings on one line solvable.
    const auto count = static_cast<int>(spline.functions().size());
    std::vector<Eigen::Triplet<double>> entries;
    constexpr double slight_pull = 1e-6;
    constexpr std::size_t entries_per_element = 50; // nine B-splines have 45 pairs; some elements have more
    entries.reserve(entries_per_element * normals.size());
    for (int f = 0; f < count; ++f)
        entries.emplace_back(f, f, slight_pull * stiffness);
    Eigen::VectorXd right = Eigen::VectorXd::Zero(count);
    for (std::size_t e = 0; e < normals.size(); ++e) {
        const Spline::Element& element = spline.elements()[e];
        const Form bending = stiffness * bending_form(element.box.width() / element.box.height());
        std::vector<std::pair<int, Monomials>> terms;
        Monomials present = Monomials::Zero();
        for (const Spline::Term& term : spline.terms_of(element))
            present += spline.functions()[term.function].coefficient *
                       terms.emplace_back(term.function, monomials_of(term)).second;
        const Form form = normals[e].form + bending;
        const Monomials pull = normals[e].right - bending.lazyProduct(present);
        for (const auto& [row, one] : terms) {
            right(row) += one.dot(pull);
            const Monomials formed = form.lazyProduct(one);
            for (const auto& [column, other] : terms)
                if (column <= row)
                    entries.emplace_back(row, column, formed.dot(other));
        }
    }
    Eigen::SparseMatrix<double> matrix(count, count);
    matrix.setFromTriplets(entries.begin(), entries.end());
    const Eigen::VectorXd change = Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(matrix).solve(right);
    // The local method solves no system, so it cannot fail.
    if (!change.allFinite()) {
        approximate_locally(spline, residuals);
        return;
    }
    for (int f = 0; f < count; ++f)
        spline.add_to_coefficient(static_cast<std::size_t>(f), change(f));
    residuals.update(spline);
}

} // namespace leadline
