#pragma once

#include "ui/dialogs/trial_reading.h"

#include <QTimer>
#include <QWidget>

#include <future>

class QComboBox;
class QLabel;
class QPlainTextEdit;
class QTabWidget;

namespace leadline::ui {

class ColumnTable;
class RowTable;

/// Files as some options would read them: their rows with the columns' roles, a map, the place and the depths.
class ImportPreview : public QWidget {
    Q_OBJECT

public:
    /// Files without a CRS are placed as if they were in `surveyCrs`.
    ImportPreview(const std::vector<std::filesystem::path>& files, Crs surveyCrs);
    ~ImportPreview() override { stop_.raised = true; }

    /// Reads on another thread, once the options have rested for a moment.
    void preview(const ReadOptions& options);
    bool busy() const { return poll_.isActive(); }

    const TrialReading& trial() const { return trial_; }
    /// The place among the files of the one whose rows show.
    std::size_t chosenFile() const;

Q_SIGNALS:
    /// Another trial, or another of its files.
    void shown();
    void columnsChosen(const QString& columns);

private:
    struct Stop : Progress {
        void report(std::string_view stage, double fraction) override;
        std::atomic<bool> raised = false;
    };

    void advance();
    void showFile();
    QString outcome() const;
    QVariant cell(std::size_t row, int column, int role) const;

    std::vector<std::filesystem::path> files_;
    Crs surveyCrs_;
    QComboBox* fileChoice_;
    QTabWidget* tabs_;
    ColumnTable* columns_;
    RowTable* rows_;
    QPlainTextEdit* text_;
    QLabel* map_;
    QLabel* outcome_;
    TrialReading trial_;
    ReadOptions options_;
    bool stale_ = false; ///< the options have changed since the reading began
    QTimer poll_;
    Stop stop_;
    std::future<TrialReading> reading_; ///< after stop_, since it waits for the thread that reads that
};

} // namespace leadline::ui
