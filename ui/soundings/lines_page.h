#pragma once

#include "ui/soundings/side_page.h"

class QAction;

namespace leadline::ui {

class RowTable;

/// The survey's lines, and the depths along the chosen one.
class LinesPage : public SidePage {
    Q_OBJECT

public:
    explicit LinesPage(Session& session);

private:
    void refresh() override;
    void enter() override;
    void leave() override;
    void step(int way) override;
    const Track& trackIn(std::size_t tableRow) const;
    double spikeOf(std::size_t track) const;
    const std::vector<SoundingPlace>& echoesOf(std::size_t track) const;
    QVariant cell(std::size_t tableRow, int column, int role) const;
    void sort(int column, Qt::SortOrder order);
    void choose(std::size_t track);
    void followSelection();
    void plot();

    RowTable* table_;
    std::weak_ptr<const Catalogue> listed_;
    std::vector<std::size_t> rows_;                                         ///< the track in each
    mutable std::vector<double> spikes_;                                    ///< of each track; NaN until it is needed
    mutable std::vector<std::optional<std::vector<SoundingPlace>>> echoes_; ///< likewise
    QAction* selectEchoes_;
    std::size_t chosen_ = 0;
};

} // namespace leadline::ui
