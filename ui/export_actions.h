#pragma once

#include "ui/model/session.h"

class QWidget;

namespace leadline::ui {

/// Writing charts and other products, with the questions that go with it.
class ExportActions : public QObject {
    Q_OBJECT

public:
    ExportActions(Session& session, QWidget& window);

    void saveRecipe();
    void exportChart();
    /// Asks for a name, and exports whatever its extension picks, checked against the soundings.
    void exportChecked(const QString& title, const QString& filters, const QString& suffix);
    void exportTin();
    void exportErrors();
    void exportNeedles();
    /// Asks for a name, and has the worker call `write` with it.
    void exportFile(const QString& title, const QString& filters, const QString& suffix,
                    const std::function<void(const Document&, const std::filesystem::path&)>& write);
    void chooseChartCrs();
    void chartInTiles();

private:
    void writeChart(const std::filesystem::path& path, bool allowUnsafe);
    void onExported(const Exported& exported);

    Session& session_;
    QWidget& window_;
    std::filesystem::path lastChart_;
    std::string chartCrs_;
};

} // namespace leadline::ui
