#pragma once

#include "core/geometry/region.h"

#include <QObject>

namespace leadline::ui {

/// What steps and measurements are about: a lasso, the line of a profile, and that of a slice.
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

    /// Its ends are the same while there is none.
    const Segment& sliceAxis() const { return sliceAxis_; }
    void setSliceAxis(const Segment& axis)
    {
        sliceAxis_ = axis;
        Q_EMIT changed();
    }

Q_SIGNALS:
    void changed();

private:
    Region region_;
    Line profileLine_;
    Segment sliceAxis_;
};

} // namespace leadline::ui
