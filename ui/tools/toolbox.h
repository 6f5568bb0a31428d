#pragma once

#include "ui/tools/tool.h"

#include <QActionGroup>

#include <memory>
#include <vector>

namespace leadline::ui {

class Session;

/// The tools, with one action for each, of which one is always checked.
class Toolbox : public QActionGroup {
    Q_OBJECT

public:
    Toolbox(Session& session, QObject* parent);

    /// Gives the Reshape form the Steer tool, and takes it from the others.
    void followStep(const std::string& step);
    /// Returns whether the tool had anything under way.
    bool abandon() { return current_ != nullptr && current_->abandon(); }

Q_SIGNALS:
    /// Null to pan.
    void toolChosen(leadline::ui::Tool* tool);

private:
    struct Entry {
        const char* name; ///< of its icon too
        QString title;
        Qt::Key key;
        QString hint;
        const char* step = nullptr; ///< whose form goes with it
        bool needsEdges = false;
    };

    void add(const Entry& entry, std::unique_ptr<Tool> tool);

    Session& session_;
    std::vector<std::unique_ptr<Tool>> tools_;
    Tool* current_ = nullptr;
};

} // namespace leadline::ui
