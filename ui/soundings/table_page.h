#pragma once

#include "ui/panels/page.h"

class QComboBox;
class QLabel;

namespace leadline::ui {

class RowTable;

/// The soundings that were selected elsewhere, or else all, as a sortable table. Its chosen rows are the selection.
class TablePage : public Page {
    Q_OBJECT

public:
    explicit TablePage(Session& session);

private:
    using Places = std::vector<SoundingPlace>;

    void refresh() override;
    /// Drops the rows if they are of other soundings.
    void followCatalogue();
    /// Has the rows chosen and sorted again.
    void list();
    void showRows(Places rows, std::size_t of);
    QVariant cell(std::size_t row, int column, int role) const;
    void selectChosenRows();

    RowTable* table_;
    QComboBox* filter_;
    QLabel* count_;
    std::shared_ptr<const Places> scope_; ///< null or empty for all
    std::weak_ptr<const Catalogue> listed_;
    Places rows_;
    bool stale_ = true;
    bool syncing_ = false; ///< the table and the selection are being made to agree
};

} // namespace leadline::ui
