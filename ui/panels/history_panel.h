#pragma once

#include "ui/panels/action_list.h"

namespace leadline {
class Document;
class Progress;
} // namespace leadline

namespace leadline::ui {

class DocumentMirror;
class JobQueue;
class Layers;
class Session;

/// The steps in the order in which they run. Each can be muted, changed, moved or deleted, and gone back to.
class HistoryPanel : public ActionList {
    Q_OBJECT

public:
    explicit HistoryPanel(Session& session);

    /// While it is checked, the views compare the surface before the chosen step with the present one.
    QAction* compareAction() const { return compare_; }

private:
    void fill();
    void updateActions();
    /// The place of the chosen step; nothing for the row before the first.
    std::optional<std::size_t> chosen() const;
    /// Has the worker make a change to the step that is shown at a place.
    void change(std::size_t place, const std::function<void(Document&, Progress&)>& make);
    void goToChosen();
    void editChosen();
    void moveChosen(int places);
    void compare();

    JobQueue& jobs_;
    const DocumentMirror& document_;
    Layers& layers_;
    QAction* goTo_;
    QAction* edit_;
    QAction* up_;
    QAction* down_;
    QAction* delete_;
    QAction* deleteWaiting_;
    QAction* compare_;
};

} // namespace leadline::ui
