#pragma once

#include "ui/worker/events.h"

#include <QObject>

namespace leadline::ui {

class DocumentMirror;
class JobQueue;
class SelectionModel;

/// The settings in each step's form, before it is run. The steering points are among those of reshape.
class StepDrafts : public QObject {
    Q_OBJECT

public:
    StepDrafts(JobQueue& jobs, const DocumentMirror& document, SelectionModel& selection);

    const Step& draft(const std::string& stepName) const { return drafts_.at(stepName); }
    void setDraftValue(const std::string& stepName, const std::string& parameter, const Value& value);
    /// Runs a draft on the selection. Steering points are used up by that.
    void runDraft(const std::string& stepName);
    /// The paper that the surface was generalised for, or else the one in that step's form.
    Paper paper() const;

    const std::vector<Point>& steeringPoints() const { return draft("reshape").get<std::vector<Point>>("points"); }
    void setSteeringPoints(const std::vector<Point>& points) { setDraftValue("reshape", "points", points); }
    /// What reshaping would do; empty until the worker has answered.
    const std::optional<Previewed>& preview() const { return preview_; }
    /// Or why it cannot be done.
    const QString& previewFailure() const { return previewFailure_; }

Q_SIGNALS:
    /// A draft, or the preview.
    void changed();

private:
    Step onSelection(const std::string& stepName) const;
    void requestPreview();

    JobQueue& jobs_;
    const DocumentMirror& document_;
    SelectionModel& selection_;
    std::map<std::string, Step> drafts_;
    std::optional<Previewed> preview_;
    QString previewFailure_;
};

} // namespace leadline::ui
