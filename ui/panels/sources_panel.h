#pragma once

#include "leadline/sources.h"
#include "ui/panels/action_list.h"

namespace leadline::ui {

class DocumentMirror;
class SourceActions;

/// The document's files with their roles. Each can be muted, read in another way, or removed.
class SourcesPanel : public ActionList {
    Q_OBJECT

public:
    SourcesPanel(SourceActions& actions, const DocumentMirror& document);

private:
    void fill();
    SourceId chosen() const;

    const DocumentMirror& document_;
};

} // namespace leadline::ui
