#pragma once

#include "core/io/format.h"
#include "core/measure/gridding.h"
#include "ui/model/session.h"
#include "ui/worker/events.h"

class QWidget;

namespace leadline::ui {

/// Writing charts and other products, with the questions that go with it.
class ExportActions : public QObject {
    Q_OBJECT

public:
    ExportActions(Session& session, QWidget& window);

    void saveRecipe();
    /// Asks for a name, and exports a chart, sheet, report or surface, checked against the soundings.
    void exportChecked(const QString& title, Content content);
    void exportTin();
    void exportErrors();
    void exportNeedles();
    void exportGrid(Gridding method);
    /// Asks for a name, and has the worker call `write` with it.
    void exportFile(const QString& title, const QString& filters, const QString& suffix,
                    const std::function<void(const Document&, const std::filesystem::path&)>& write);
    void chooseChartSettings();
    void chartInTiles();

private:
    void writeChart(const std::filesystem::path& path, bool allowUnsafe);
    void onExported(const Exported& exported);

    Session& session_;
    QWidget& window_;
    std::filesystem::path lastChart_;
};

} // namespace leadline::ui
