#pragma once

#include "ui/model/session.h"

class QWidget;

namespace leadline::ui {

class ExportActions;
class SheetComposer;
struct ComposedSheet;

/// Make Chart, the sheet composer, and printing.
class SheetActions : public QObject {
    Q_OBJECT

public:
    /// `groundInSight` tells what the editor's large view shows.
    SheetActions(Session& session, QWidget& window, ExportActions& exports, std::function<Box()> groundInSight);
    ~SheetActions() override;

    /// One change, after which the sheet is shown with what was set aside.
    void makeChart();
    void compose();
    /// Draws and checks the sheet anew, and prints it at true size unless it has failed the check.
    void print();
    bool upToDate() const;

private:
    void askAndPrint(const ComposedSheet& composed);

    Session& session_;
    QWidget& window_;
    std::unique_ptr<SheetComposer> composer_;
};

} // namespace leadline::ui
