#include "core/generalize/ring_problem.h"

#include "core/base/assertion.h"

#include <algorithm>
#include <array>

// A primal-dual interior point method. Each bound pushes with a force that is `barrier` over the room left; as the
// barrier falls, one Newton step follows it. Numbering the ring from both ends inward turns its cyclic matrix into a
// plain band, which Cholesky's method solves in linear time.

namespace leadline {

namespace {

constexpr std::size_t band = 4;
/// Entry k of row i is in column i - k.
using Row = std::array<double, band + 1>;

/// Bounds must leave some room, since the method stays strictly between them.
constexpr double least_room = 1e-3;
constexpr double first_barrier = 0.05;
constexpr double last_barrier = 1e-5;
constexpr double barrier_fall = 0.35;
constexpr int newton_steps = 12;
/// No step uses more of the room that is left, or takes more of a bound's push.
constexpr double boldest_step = 0.9;

/// Solves in place, and spoils the rows.
void solve_band(std::vector<Row>& rows, std::vector<double>& x)
{
    const std::size_t count = rows.size();
    // L D L', with the inverse of D on the diagonal.
    for (std::size_t i = 0; i < count; ++i) {
        Row scaled{};
        const std::size_t reach = std::min(i, band);
        for (std::size_t k = reach; k > 0; --k) {
            scaled[k] = rows[i][k];
            for (std::size_t j = reach; j > k; --j)
                scaled[k] -= scaled[j] * rows[i - k][j - k];
            rows[i][k] = scaled[k] * rows[i - k][0];
            rows[i][0] -= scaled[k] * rows[i][k];
            x[i] -= rows[i][k] * x[i - k];
        }
        rows[i][0] = 1 / rows[i][0];
    }
    for (std::size_t i = count; i-- > 0;) {
        x[i] *= rows[i][0];
        for (std::size_t k = 1; k <= band && i + k < count; ++k)
            x[i] -= rows[i + k][k] * x[i + k];
    }
}

class RingProblem {
public:
    explicit RingProblem(std::span<const RingTerm> terms) : count_(terms.size()), cost_(count_), unknowns_(count_)
    {
        for (std::size_t i = 0; i < count_; ++i) {
            const RingTerm& term = terms[i];
            const std::size_t before = place_of((i + count_ - 1) % count_);
            const std::size_t own = place_of(i);
            const std::size_t after = place_of((i + 1) % count_);
            add_square<1>({own}, {1}, term.spring);
            add_square<2>({own, after}, {-1, 1}, term.tension);
            add_square<3>({before, own, after}, {1, -2, 1}, term.stiffness);
            const double half = std::max(term.most - term.least, least_room) / 2;
            unknowns_[own] = {term.least, term.force, half, half, first_barrier / half, first_barrier / half};
        }
    }

    void step(double barrier)
    {
        rows_ = cost_;
        change_.assign(count_, 0);
        for (std::size_t i = 0; i < count_; ++i) {
            const Unknown& own = unknowns_[i];
            change_[i] += barrier / own.below - barrier / own.above - own.force - cost_[i][0] * own.move();
            for (std::size_t k = 1; k <= std::min(i, band); ++k) {
                change_[i] -= cost_[i][k] * unknowns_[i - k].move();
                change_[i - k] -= cost_[i][k] * own.move();
            }
            rows_[i][0] += own.push_up / own.below + own.push_down / own.above;
        }
        solve_band(rows_, change_);
        // Each unknown is held back by itself. One step length for all would stall a long ring.
        for (std::size_t i = 0; i < count_; ++i) {
            Unknown& own = unknowns_[i];
            const double change = std::clamp(change_[i], -boldest_step * own.below, boldest_step * own.above);
            own.push_up = std::max((barrier - own.push_up * change_[i]) / own.below, (1 - boldest_step) * own.push_up);
            own.push_down =
                std::max((barrier + own.push_down * change_[i]) / own.above, (1 - boldest_step) * own.push_down);
            own.below += change;
            own.above -= change;
        }
    }

    std::vector<double> moves() const
    {
        std::vector<double> all(count_);
        for (std::size_t i = 0; i < count_; ++i)
            all[i] = unknowns_[place_of(i)].move();
        return all;
    }

private:
    struct Unknown {
        double least;
        double force;
        double below; ///< the room down to the lower bound
        double above;
        double push_up; ///< of the lower bound
        double push_down;

        double move() const { return least + below; }
    };

    std::size_t place_of(std::size_t i) const { return 2 * i < count_ ? 2 * i : 2 * (count_ - i) - 1; }

    template <std::size_t Size>
    void add_square(std::array<std::size_t, Size> places, std::array<double, Size> factors, double weight)
    {
        for (std::size_t a = 0; a < Size; ++a)
            for (std::size_t b = 0; b < Size; ++b)
                if (places[a] >= places[b])
                    cost_[places[a]][places[a] - places[b]] += weight * factors[a] * factors[b];
    }

    std::size_t count_;
    std::vector<Row> cost_;
    std::vector<Unknown> unknowns_;
    std::vector<Row> rows_;
    std::vector<double> change_;
};

} // namespace

std::vector<double> cheapest_moves(std::span<const RingTerm> terms)
{
    LEADLINE_ASSERT(terms.size() > band);
    RingProblem problem(terms);
    double barrier = first_barrier;
    for (int step = 0; step < newton_steps; ++step) {
        problem.step(barrier);
        barrier = std::max(last_barrier, barrier * barrier_fall);
    }
    return problem.moves();
}

} // namespace leadline
