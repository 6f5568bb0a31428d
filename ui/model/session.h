#pragma once

#include "core/store/project_file.h"

#include <QObject>

namespace leadline::ui {

class DocumentMirror;
class JobQueue;
class Layers;
class SelectionModel;
class SoundingSelection;
class StepDrafts;
class Viewpoint;

/// Holds the parts of the editor's model, and wires them to each other. Widgets talk to each other only through them,
/// and each includes just the parts that it uses.
class Session : public QObject {
    Q_OBJECT

public:
    Session();
    ~Session() override;

    JobQueue& jobs() const { return *jobs_; }
    const DocumentMirror& document() const { return *document_; }
    Viewpoint& viewpoint() const { return *viewpoint_; }
    Layers& layers() const { return *layers_; }
    SelectionModel& selection() const { return *selection_; }
    SoundingSelection& soundings() const { return *soundings_; }
    StepDrafts& drafts() const { return *drafts_; }

    /// What a project keeps of them.
    ViewState viewState() const;

Q_SIGNALS:
    /// Something for the status bar.
    void remarked(const QString& text);
    /// Asks for a page under the views.
    void pageWanted(const QString& name);
    /// Asks for a step's form, and its tool.
    void stepWanted(const std::string& name);

private:
    void restore(const ViewState& view);
    void followState();

    std::unique_ptr<DocumentMirror> document_;
    std::unique_ptr<Viewpoint> viewpoint_;
    std::unique_ptr<Layers> layers_;
    std::unique_ptr<SelectionModel> selection_;
    std::unique_ptr<SoundingSelection> soundings_;
    std::unique_ptr<JobQueue> jobs_;
    std::unique_ptr<StepDrafts> drafts_;
};

} // namespace leadline::ui
