#pragma once

#include <QListWidget>

namespace leadline::ui {

class Session;

/// The steps taken. Choosing one undoes or redoes to it.
class HistoryPanel : public QListWidget {
    Q_OBJECT

public:
    explicit HistoryPanel(Session& session);

private:
    void fill(const Session& session);
};

} // namespace leadline::ui
