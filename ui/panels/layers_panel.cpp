#include "ui/panels/layers_panel.h"

#include "core/chart/depth_units.h"
#include "leadline/errors.h"
#include "render/terrain.h"
#include "ui/drawing/seabed_picture.h"
#include "ui/drawing/sounding_layer.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/session.h"
#include "ui/words.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QRegularExpression>

namespace leadline::ui {
namespace {

LevelChoice intervalIn(const QString& text)
{
    const std::vector<double> numbers = numbersIn(QString(text).replace(',', '.'));
    if (numbers.size() > 1)
        throw UsageError(LayersPanel::tr("The interval is one number.").toStdString());
    return {{}, numbers.empty() ? 0 : numbers.front()};
}

LevelChoice inMetres(LevelChoice choice, DepthUnit units)
{
    for (double& level : choice.levels)
        level = to_metres(level, units);
    choice.interval = to_metres(choice.interval, units);
    return choice;
}

QString listedIn(std::vector<double> metres, DepthUnit units)
{
    for (double& depth : metres)
        depth = std::round(depth / metres_in(units) * 1e6) / 1e6;
    return listed(metres);
}

} // namespace

LayersPanel::LayersPanel(Session& session) : session_(session), form_(new QFormLayout(this))
{
    form_->setVerticalSpacing(4);
    form_->setContentsMargins(8, 4, 6, 4);
    addSoundingColouring();
    addColouring();
    addLevels();
    addExaggeration();
    addSwitch("dots", tr("Soundings"), tr("Draw the soundings. Where they crowd, the shoalest shows."),
              &Display::soundings);
    addSwitch("tracks", tr("Tracks"), tr("Join the soundings of each line"), &Display::tracks);
    addSwitch("figures", tr("Depths when close"), tr("Write each sounding's depth beside it, once there is room"),
              &Display::figures);
    addSwitch("crosses", tr("Rejected soundings"), tr("Mark them with red crosses"), &Display::rejected);
    addSwitch("backgrounds", tr("Backgrounds"), tr("Show the pictures and outlines among the sources, in plan"),
              &Display::backgrounds);
    addSwitch("hillshade", tr("Hillshade"), tr("Light the raster and the TIN"), &Display::hillshade);
    addSwitch("wireframe", tr("Wireframe"),
              tr("Draw the edges in the TIN and the chart, once they are far enough apart"), &Display::wireframe);
    addSwitch("flipped", tr("Flipped edges"), tr("Mark the edges that are not those of the Delaunay triangulation"),
              &Display::flippedEdges);
    addSwitch("draped", tr("Contours on the TIN"), tr("Draw the contours in 3D too"), &Display::drapedContours);
    addSwitch("tints", tr("Depth tints"), tr("Colour the chart's depth areas"), &Display::tints);
    addSwitch("labels", tr("Contour labels"), tr("Write each contour's depth on it"), &Display::labels);
    addSwitch("printed", tr("Printed soundings"), tr("Show the soundings that the chart prints"), &Display::printed);
    addSwitch("original", tr("Original contours"), tr("Show faintly where the contours were before any step"),
              &Display::originalContours);
}

void LayersPanel::addSwitch(const char* name, const QString& title, const QString& help, bool Display::*setting)
{
    auto* box = new QCheckBox(title);
    box->setObjectName(name);
    box->setToolTip(help);
    box->setChecked(session_.layers().display().*setting);
    connect(&session_.layers(), &Layers::displayChanged, box, [this, box, setting] {
        const QSignalBlocker quiet(box);
        box->setChecked(session_.layers().display().*setting);
    });
    connect(box, &QCheckBox::toggled, this, [this, setting](bool on) {
        Display display = session_.layers().display();
        display.*setting = on;
        session_.layers().setDisplay(display);
    });
    form_->addRow(box);
}

void LayersPanel::addSoundingColouring()
{
    using render::SoundingColouring;
    auto* box = new QComboBox;
    box->setObjectName("soundingColouring");
    box->setToolTip(tr("What the colours of the soundings show"));
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(5);
    form_->addRow(tr("Soundings by"), box);
    const auto choose = [this, box] {
        Display display = session_.layers().display();
        display.soundings = display.soundings || box->currentIndex() > 0;
        display.soundingColouring = static_cast<SoundingColouring>(box->currentData().toInt());
        session_.layers().setDisplay(display);
    };
    connect(box, &QComboBox::activated, this, choose);
    connect(&session_.layers(), &Layers::displayChanged, box, [this, box] {
        box->setCurrentIndex(box->findData(static_cast<int>(session_.layers().display().soundingColouring)));
    });
    connect(&session_.document(), &DocumentMirror::surveyChanged, this, [this, box, choose] {
        const QVariant before = box->currentData();
        box->clear();
        for (int i = 0; i <= static_cast<int>(SoundingColouring::status); ++i)
            if (is_available(static_cast<SoundingColouring>(i), session_.document().catalogue()))
                box->addItem(titleOf(static_cast<SoundingColouring>(i)), i);
        box->setCurrentIndex(std::max(0, box->findData(before)));
        choose();
    });
}

void LayersPanel::addColouring()
{
    auto* box = new QComboBox;
    box->setObjectName("colouring");
    box->setToolTip(tr("What the colours of the raster and the TIN show"));
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(5);
    form_->addRow(tr("Seabed by"), box);
    connect(box, &QComboBox::activated, this, [this, box] {
        Display display = session_.layers().display();
        display.colouring = box->currentData().toString().toStdString();
        session_.layers().setDisplay(display);
    });
    connect(&session_.document(), &DocumentMirror::stateChanged, this, &LayersPanel::requestTheme);
    connect(&session_.layers(), &Layers::displayChanged, this, [this, box] {
        if (session_.layers().display().colouring != box->property("shown").toString().toStdString())
            requestTheme();
        box->setProperty("shown", toQt(session_.layers().display().colouring));
        box->clear();
        for (const Colouring& colouring : colourings())
            if (isAvailable(colouring, session_.document().survey()))
                box->addItem(colouring.title, colouring.name);
        for (const auto& [name, theme] : session_.layers().themes())
            if (box->findData(toQt(name)) < 0)
                box->addItem(theme.title, toQt(name));
        box->setCurrentIndex(box->findData(toQt(session_.layers().display().colouring)));
    });
}

void LayersPanel::requestTheme()
{
    for (const Colouring& colouring : colourings()) {
        if (colouring.name != session_.layers().display().colouring || colouring.compute == nullptr)
            continue;
        session_.jobs().inquire(
            "theme",
            [&colouring](Workbench& workbench) {
                return std::make_shared<const Raster>(colouring.compute(workbench.document()));
            },
            [this, &colouring](const std::shared_ptr<const Raster>& raster) {
                session_.layers().setTheme(colouring.name,
                                           {colouring.legend, diverging_scale(usual_limit(raster->values)), raster});
            });
    }
}

void LayersPanel::addExaggeration()
{
    auto* box = new QDoubleSpinBox;
    box->setObjectName("exaggeration");
    box->setToolTip(tr("How much heights are stretched in the TIN and the hillshade"));
    box->setPrefix("×");
    box->setDecimals(0);
    box->setRange(1, 1000);
    box->setKeyboardTracking(false);
    connect(box, &QDoubleSpinBox::valueChanged, this, [this](double factor) {
        Display display = session_.layers().display();
        display.exaggeration = factor;
        session_.layers().setDisplay(display);
    });
    connect(&session_.layers(), &Layers::displayChanged, box, [this, box] {
        const QSignalBlocker quiet(box);
        box->setValue(session_.layers().display().exaggeration);
    });
    form_->addRow(tr("Exaggeration"), box);
}

void LayersPanel::addLevels()
{
    auto* levels = new QLineEdit;
    levels->setObjectName("levels");
    levels->setToolTip(tr("The contours' depths, such as 2, 5, 10. Leave it empty for the usual series."));
    auto* interval = new QLineEdit;
    interval->setObjectName("interval");
    interval->setToolTip(tr("Draw a contour at every multiple of this depth"));
    form_->addRow(tr("Levels (m)"), levels);
    form_->addRow(tr("or every (m)"), interval);

    const auto onEdit = [this](QLineEdit* field, LevelChoice (*parse)(const QString&)) {
        connect(field, &QLineEdit::editingFinished, this, [this, field, parse] {
            if (!field->isModified())
                return;
            field->setModified(false);
            session_.jobs().change([parse, text = field->text()](Document& document, Progress& progress) {
                ChartSettings settings = document.settings();
                settings.levels = inMetres(parse(text), settings.units);
                document.set_settings(settings, progress);
            });
        });
    };
    onEdit(levels, [](const QString& text) { return LevelChoice{numbersIn(text)}; });
    onEdit(interval, intervalIn);
    connect(&session_.document(), &DocumentMirror::stateChanged, this, [this, levels, interval] {
        const LevelChoice& choice = session_.document().state().settings.levels;
        const DepthUnit units = session_.document().state().settings.units;
        qobject_cast<QLabel*>(form_->labelForField(levels))->setText(tr("Levels (%1)").arg(unit_symbol(units)));
        qobject_cast<QLabel*>(form_->labelForField(interval))->setText(tr("or every (%1)").arg(unit_symbol(units)));
        levels->setPlaceholderText(listedIn(session_.document().levels(), units));
        if (!levels->isModified())
            levels->setText(listedIn(choice.levels, units));
        if (!interval->isModified())
            interval->setText(choice.interval > 0 ? listedIn({choice.interval}, units) : QString());
    });
}

} // namespace leadline::ui
