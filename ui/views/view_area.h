#pragma once

#include "ui/views/easel.h"

#include <QSplitter>

namespace leadline::ui {

class Tool;

/// The raster, TIN and chart views: one large and two small, three equal, or one alone.
class ViewArea : public QSplitter {
    Q_OBJECT

public:
    explicit ViewArea(Session& session);

    void setTool(Tool* tool);
    /// Those that show a view alone while they are checked, and the one for three equal views.
    QList<QAction*> layoutActions() const;

    void enlargeRaster() { enlarge(0); }
    void fit(const leadline::Box& box);
    void fitSurvey();
    void zoom(double factor);
    /// What the large view shows.
    leadline::Box groundInSight() const;
    /// Whether every visible view has drawn all that it was told.
    bool upToDate() const;

private:
    struct Framed {
        View* view;
        QWidget* frame;
        QAction* enlarge;
        QAction* maximise;
    };

    void addView(View* view, const QString& title);
    void enlarge(std::size_t which);
    void arrange();
    /// The one that has the shared scale.
    const View& leader() const;
    void reveal(const leadline::Box& box);

    Session& session_;
    Easel easel_;
    QSplitter* column_; ///< of the small views
    QAction* equal_;
    std::vector<Framed> views_;
    bool fitted_ = false; ///< the whole survey shows, and goes on doing so when the views change size
    std::array<std::size_t, 3> order_{2, 1, 0}; ///< the large one, and the small ones from the top
};

} // namespace leadline::ui
