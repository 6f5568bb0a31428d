#include "ui/dialogs/trial_reading.h"

#include "core/chart/colours.h"
#include "core/io/read_survey.h"
#include "core/io/source_file.h"
#include "core/io/text/text_decoding.h"
#include "core/platform/files.h"
#include "core/survey/crs_conversion.h"
#include "core/survey/main_body.h"
#include "ui/words.h"

#include <QPainter>

namespace leadline::ui {
namespace {

QString firstLines(const std::filesystem::path& path)
{
    try {
        return toQt(decode_text(read_bytes(path, 0, 4000))).replace("\r\n", "\n").replace('\r', '\n');
    } catch (const Error&) {
        return {};
    }
}

bool tooLargeToTry(const Inputs& inputs)
{
    constexpr double readInASecond = 1e6; // rows of text
    constexpr double cellsPerRow = 4;     // of a raster, that are read and drawn in the same time
    double soundings = 0;
    for (const std::filesystem::path& path : inputs.files)
        naming_file(path, [&] {
            const Bulk bulk = bulk_of(path, inputs.options);
            soundings += bulk.soundings / (bulk.gridded ? cellsPerRow : 1);
        });
    return soundings > readInASecond;
}

QImage mapOf(const Survey& survey, const SurveySummary& summary, QSize size)
{
    Box box = summary.extent;
    for (const Polygon& polygon : survey.boundary.polygons)
        box.add(bounds(polygon.rings.front()));
    const double pixel = 1.1 * std::max({box.width() / size.width(), box.height() / size.height(), 1e-6});
    const auto toMap = [&](Point p) {
        const Point offset = (p - box.centre()) * (1 / pixel);
        return QPointF(size.width() / 2.0 + offset.x, size.height() / 2.0 - offset.y);
    };
    const ColourScale scale = depth_scale({summary.depth.min, std::max(summary.depth.max, summary.depth.min + 0.1)});
    QImage map(size, QImage::Format_RGB32);
    map.fill(QColor(backdrop.hex().c_str()));
    QPainter painter(&map);
    const int dot = std::max(2, size.width() / 100);
    for (const Source& source : survey.sources) {
        source.for_each([&](std::size_t i) {
            const QPoint place = toMap(source.position(i)).toPoint();
            const Colour colour = scale.at(source.depth[i]);
            painter.fillRect(place.x() - dot / 2, place.y() - dot / 2, dot, dot,
                             QColor(colour.red, colour.green, colour.blue));
        });
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(QColor(land.hex().c_str()), dot / 2.0));
    for (const Polygon& polygon : survey.boundary.polygons) {
        for (const Line& ring : polygon.rings) {
            QPolygonF outline;
            std::ranges::transform(ring, std::back_inserter(outline), toMap);
            painter.drawPolyline(outline);
        }
    }
    painter.end();
    return map;
}

void readSoundings(TrialReading& trial, const Inputs& inputs, const Crs& surveyCrs, QSize mapSize, Progress& progress)
{
    trial.sampled = tooLargeToTry(inputs);
    const Survey survey = trial.sampled ? PortionReader(inputs, progress).sample() : read_survey(inputs, progress);
    const std::vector<SourceFile> files = surveys_of(inputs);
    constexpr std::size_t listed = 200;
    for (std::size_t s = 0; s < trial.files.size(); ++s) {
        const Source& source = survey.sources.at(s);
        TrialReading::File& file = trial.files[s];
        file.evidence = evidence_about(source, files.at(s).reading, survey.crs);
        if (!survey.crs.known() && surveyCrs.known())
            file.evidence.crs.verdict = QObject::tr("%1, as the open survey, since it states none")
                                            .arg(toQt(surveyCrs.description()))
                                            .toStdString();
        source.for_each([&](std::size_t i) {
            if (file.depths.size() < listed) {
                file.positions.push_back(source.position(i));
                file.depths.push_back(source.depth[i]);
            }
        });
    }
    trial.summary = summarise(survey);
    trial.lacksWaterLevel = survey.lacks_water_level;
    // A stray fix must not move the place that is named.
    const Source& first = survey.sources.front();
    const Box body = first.grid ? trial.summary.extent : main_body_of(first.positions);
    trial.degrees = CrsConversion(survey.crs.known() ? survey.crs : surveyCrs, Crs::wgs84())(body.centre());
    trial.map = mapOf(survey, trial.summary, mapSize);
}

} // namespace

TrialReading tryReading(const Inputs& inputs, const Crs& surveyCrs, QSize mapSize, Progress& progress)
{
    TrialReading trial;
    trial.files.resize(inputs.files.size());
    try {
        for (std::size_t i = 0; i < inputs.files.size(); ++i) {
            trial.files[i].first = first_rows_of(inputs.files[i], inputs.options, progress);
            trial.files[i].text = firstLines(inputs.files[i]);
        }
        readSoundings(trial, inputs, surveyCrs, mapSize, progress);
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception& error) {
        trial.failure = error.what();
    }
    return trial;
}

} // namespace leadline::ui
