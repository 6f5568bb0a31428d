#pragma once

#include "core/optimize/inner_folding.h"
#include "ui/panels/page.h"

namespace leadline::ui {

class RowTable;

/// How sharply the surface folds, as it is and as the Delaunay triangulation of its vertices would.
class FoldsPage : public Page {
    Q_OBJECT

public:
    explicit FoldsPage(Session& session);

private:
    struct Figures {
        Folding folding;
        double rmse = no_value; ///< at the soundings that are no vertices
        Line worstEdge;
        InnerFolding inner;
    };

    void refresh() override;
    void leave() override;
    QVariant cell(std::size_t row, int column, int role) const;
    void showFlips(bool on);

    std::array<Figures, 2> figures_;
    std::string criterion_;
    RowTable* table_;
};

} // namespace leadline::ui
