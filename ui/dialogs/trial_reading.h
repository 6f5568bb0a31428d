#pragma once

#include "core/io/reading_evidence.h"
#include "core/io/text/first_rows.h"

#include <QImage>

namespace leadline::ui {

/// What some files come to with some options, as far as the import form shows it.
struct TrialReading {
    struct File {
        FirstRows first;
        QString text;   ///< its first lines, if it is text
        Line positions; ///< of its first soundings
        std::vector<double> depths;
        ReadingEvidence evidence;
    };

    std::vector<File> files;
    /// Why they cannot be read; then there is no more than each file's rows and text.
    std::string failure;
    SurveySummary summary;
    bool sampled = false; ///< they are too large to read for a look, so the summary is of a sample
    bool lacksWaterLevel = false;
    std::optional<Point> degrees; ///< of the middle
    QImage map;
};

/// Any thread may call it. Files without a CRS are taken to be in `surveyCrs`. It throws only Cancelled.
TrialReading tryReading(const Inputs& inputs, const Crs& surveyCrs, QSize mapSize, Progress& progress);

} // namespace leadline::ui
