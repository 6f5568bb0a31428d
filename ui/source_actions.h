#pragma once

#include "core/io/read_options.h"
#include "leadline/doubt.h"

#include <QObject>

class QWidget;

namespace leadline::ui {

class Session;

/// Adding, changing and removing the open document's sources, with the questions that go with it. Each is one change
/// that can be undone, and that keeps the history.
class SourceActions : public QObject {
    Q_OBJECT

public:
    /// What to do if the last job failed for want of an option: it gets the message, and the option's name.
    using Retry = std::function<void(const QString&, const std::string&)>;

    SourceActions(Session& session, QWidget& window);

    /// Asks for files, their roles and their readings.
    void chooseAndAdd();
    /// Shows the roles that the files are guessed to have, and adds them. With `mayOpenAnew` the user can ask for a new
    /// survey of them instead, and only then are they returned.
    std::vector<SourceFile> offerToAdd(const std::vector<std::filesystem::path>& paths, bool mayOpenAnew);
    /// Asks for files to measure against, in place of the comparisons so far. Those are muted.
    void chooseComparison();
    /// Shows how a file would be read, and adds it.
    void add(const SourceFile& file);
    void edit(SourceId id);
    /// The same, with a reason, and with the focus on the option that it is about.
    void edit(SourceId id, const QString& reason, const std::string& focus);
    /// Notes with the doubt's source, or with all, that its kind has been looked into; or takes that back.
    void accept(const Doubt& doubt, bool accepted);
    void mute(SourceId id, bool muted);
    void remove(SourceId id);
    void readAgain(SourceId id);
    /// Asks for the options that all surveys share, starting from these.
    void askSurveyOptions(const ReadOptions& options, const QString& reason, const std::string& focus);

    /// Null if the last job was none of these.
    Retry takeRetry() { return std::exchange(retry_, {}); }

private:
    using Edit = std::function<void(std::vector<SourceFile>&)>;

    void change(const Edit& edit);
    /// Asks about one of the files, and then puts them all among the sources.
    void ask(std::vector<SourceFile> files, std::size_t place, const QString& reason, const std::string& focus);
    /// Each replaces the source with its id, or else is added.
    void put(const std::vector<SourceFile>& files);

    Session& session_;
    QWidget& window_;
    Retry retry_;
};

} // namespace leadline::ui
