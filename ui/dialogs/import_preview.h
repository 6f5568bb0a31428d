#pragma once

#include "core/io/read_survey.h"

#include <QTimer>
#include <QWidget>

#include <future>

class QLabel;
class QPlainTextEdit;

namespace leadline::ui {

class RowTable;

/// A sample of a survey as some options would read it: what was assumed, its rows, and a map.
class ImportPreview : public QWidget {
    Q_OBJECT

public:
    ImportPreview();
    ~ImportPreview() override { stop_.raised = true; }

    /// Reads on another thread, once the options have rested for a moment.
    void preview(const Inputs& inputs);
    bool busy() const { return poll_.isActive(); }

private:
    struct Stop : Progress {
        void report(std::string_view stage, double fraction) override;
        std::atomic<bool> raised = false;
    };

    void advance();
    void show(const Survey& sample);
    void drawMap(const Survey& sample);

    QPlainTextEdit* verdict_;
    QPlainTextEdit* text_;
    RowTable* rows_;
    QLabel* map_;
    Source shown_;
    std::optional<Inputs> wanted_;
    QTimer poll_;
    Stop stop_;
    std::future<Survey> reading_; ///< after stop_, since it waits for the thread that reads that
};

} // namespace leadline::ui
