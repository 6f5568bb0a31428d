#pragma once

#include "core/geometry/region.h"

#include <QObject>

namespace leadline::ui {

/// What steps and measurements are about: a lasso, and the line of a profile.
class SelectionModel : public QObject {
    Q_OBJECT

public:
    const Region& region() const { return region_; }
    void setRegion(Region region)
    {
        region_ = std::move(region);
        Q_EMIT changed();
    }

    const Line& profileLine() const { return profileLine_; }
    void setProfileLine(Line line)
    {
        profileLine_ = std::move(line);
        Q_EMIT changed();
    }

Q_SIGNALS:
    void changed();

private:
    Region region_;
    Line profileLine_;
};

} // namespace leadline::ui
