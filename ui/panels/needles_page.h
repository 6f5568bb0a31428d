#pragma once

#include "core/clean/needles.h"
#include "ui/panels/page.h"

namespace leadline::ui {

class Plot;
class RowTable;

/// The needles, the largest first, with a close-up of the chosen one and the means to keep or reject them.
class NeedlesPage : public Page {
    Q_OBJECT

public:
    explicit NeedlesPage(Session& session);

Q_SIGNALS:
    void undecidedChanged(std::size_t count);

private:
    enum class Verdict { open, kept, rejected };
    struct Found {
        std::vector<Needle> needles;
        std::vector<Index> vertices;
    };

    void refresh() override;
    void leave() override;
    void search();
    Verdict verdictOn(std::size_t row) const;
    QVariant cell(std::size_t row, int column, int role) const;
    void decide(const std::vector<std::size_t>& rows, Verdict verdict);
    void rejectDeep();
    void showCloseUp();
    void markOpenNeedles();

    Found found_;
    std::optional<std::size_t> chosen_;
    RowTable* table_;
    Plot* closeUp_;
};

} // namespace leadline::ui
