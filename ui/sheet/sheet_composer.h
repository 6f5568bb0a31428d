#pragma once

#include "ui/model/session.h"

#include <QDialog>

class QLabel;
class QPushButton;

namespace leadline::ui {

class SheetForm;
class SheetPreview;
struct ComposedSheet;

/// The sheet's settings beside the sheet itself. Each change goes to the document at once, where it can be undone. The
/// editor stays in use while this is open.
class SheetComposer : public QDialog {
    Q_OBJECT

public:
    /// `groundInSight` tells what the editor's large view shows.
    SheetComposer(Session& session, QWidget* parent, std::function<Box()> groundInSight);

    /// Shown until the document next changes.
    void setNote(const QString& note);
    bool upToDate() const;

Q_SIGNALS:
    void makeChartWanted();
    void exportWanted();
    void printWanted();

private:
    QLayout* buttonRow();
    void apply();
    void followDocument();
    void present(const ComposedSheet& composed);
    /// Empty if there is none.
    void setProblem(const QString& problem);
    void updateControls();

    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

    Session& session_;
    SheetForm* form_;
    SheetPreview* preview_;
    QLabel* problem_;
    QLabel* note_;
    QLabel* status_;
    QPushButton* makeChart_;
    QPushButton* cancel_ = nullptr;
    QPushButton* export_ = nullptr;
    QPushButton* print_ = nullptr;

    std::optional<ChartSettings> known_; ///< the document's, as the form last showed or set them
    bool refused_ = false;               ///< the form holds settings that cannot work, and the document does not
    bool noteIsNew_ = false;
    bool drawing_ = false;
    bool printable_ = false;
};

} // namespace leadline::ui
