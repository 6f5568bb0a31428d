#pragma once

#include "core/live/catalogue.h"

#include <QObject>

namespace leadline::ui {

class DocumentMirror;

/// The selected soundings, which all views and the table share. They stay selected when the survey is built anew.
class SoundingSelection : public QObject {
    Q_OBJECT

public:
    using Places = std::vector<SoundingPlace>;

    explicit SoundingSelection(const DocumentMirror& document);

    /// In rising order.
    const Places& places() const { return *places_; }
    const std::shared_ptr<const Places>& shared() const { return places_; }
    bool contains(SoundingPlace place) const { return std::ranges::binary_search(*places_, place); }

    /// With Shift they are added to the selection, and with Ctrl taken from it.
    void choose(Places places, Qt::KeyboardModifiers modifiers = {});

    /// Whether a drag in a side view draws a lasso, and not a box.
    bool lassoing() const { return lassoing_; }
    void setLassoing(bool lassoing) { lassoing_ = lassoing; }

Q_SIGNALS:
    void changed();

private:
    void carryOver(const std::shared_ptr<const Catalogue>& catalogue);

    std::shared_ptr<const Catalogue> catalogue_; ///< that the places are in
    std::shared_ptr<const Places> places_ = std::make_shared<const Places>();
    bool lassoing_ = false;
};

} // namespace leadline::ui
