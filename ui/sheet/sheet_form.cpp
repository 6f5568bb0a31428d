#include "ui/sheet/sheet_form.h"

#include "core/pipeline/make_chart.h"
#include "core/sheet/paper_sizes.h"
#include "ui/dialogs/steady_combo_box.h"
#include "ui/words.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

namespace leadline::ui {
namespace {

QWidget* inRow(std::initializer_list<QWidget*> widgets)
{
    auto* row = new QHBoxLayout(new QWidget);
    row->setContentsMargins({});
    for (QWidget* widget : widgets)
        row->addWidget(widget);
    return row->parentWidget();
}

/// Each value may have the chart generalised again, so only a finished one counts.
void takeTypedOnly(QAbstractSpinBox& box, const char* name, const QString& title)
{
    box.setObjectName(name);
    box.setAccessibleName(title);
    box.setKeyboardTracking(false);
    box.setButtonSymbols(QAbstractSpinBox::NoButtons);
}

} // namespace

SheetForm::SheetForm()
    : paper_(new SteadyComboBox), orientation_(new SteadyComboBox), units_(new SteadyComboBox),
      title_(textField("sheetTitle", tr("the survey's name"))), datum_(textField("sheetDatum", tr("such as LAT"))),
      dates_(textField("sheetDates", tr("the dates of the soundings"))),
      sources_(tickBox("sheetSources", tr("Diagram of sources"))), north_(tickBox("sheetNorth", tr("North arrow")))
{
    paper_->setObjectName("sheetPaper");
    paper_->setMaxVisibleItems(20);
    paper_->addItem(tr("Cut to the chart"), QString());
    for (const auto& [name, width, height] : paper_sizes())
        paper_->addItem(tr("%1 (%2 × %3 mm)").arg(name).arg(qRound(width)).arg(qRound(height)), name);
    orientation_->setObjectName("sheetOrientation");
    orientation_->addItems({tr("To suit the chart"), tr("Portrait"), tr("Landscape")});
    units_->setObjectName("sheetUnits");
    units_->addItems({tr("Metres"), tr("Feet"), tr("Fathoms")});
    units_->setToolTip(tr("Contour levels that are not round in the new unit give way to the usual ones"));
    for (const QComboBox* box : {paper_, orientation_, units_})
        connect(box, &QComboBox::activated, this, &SheetForm::edited);

    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    form->addRow(tr("&Paper"), paper_);
    form->addRow(tr("&Orientation"), orientation_);
    form->addRow(tr("Scale 1:"), scaleRow());
    form->addRow(tr("Extent"), extentRows());
    form->addRow(tr("&Title"), title_);
    form->addRow(tr("&Surveyed"), dates_);
    form->addRow(tr("Depths &in"), units_);
    form->addRow(tr("Depths &below"), datum_);
    form->addRow(tr("High water"), landRow());
    form->addRow(tr("Show"), sources_);
    form->addRow(QString(), north_);
    connect(this, &SheetForm::edited, this, &SheetForm::updateDependents);
    connect(paper_, &QComboBox::currentIndexChanged, this, [this](int index) {
        // A first paper is filled, unless a scale has been chosen already.
        if (index == 0 || shown_.scale == 0)
            fill_->setChecked(index > 0);
    });
}

QLineEdit* SheetForm::textField(const char* name, const QString& ifEmpty)
{
    auto* field = new QLineEdit;
    field->setObjectName(name);
    field->setPlaceholderText(ifEmpty);
    connect(field, &QLineEdit::editingFinished, this, [this, field] {
        if (!field->isModified())
            return;
        field->setModified(false);
        Q_EMIT edited();
    });
    return field;
}

QCheckBox* SheetForm::tickBox(const char* name, const QString& title)
{
    auto* box = new QCheckBox(title);
    box->setObjectName(name);
    connect(box, &QCheckBox::clicked, this, &SheetForm::edited);
    return box;
}

QWidget* SheetForm::scaleRow()
{
    scale_ = new QSpinBox;
    takeTypedOnly(*scale_, "sheetScale", tr("Scale"));
    scale_->setRange(0, 1'000'000'000);
    scale_->setSingleStep(500);
    scale_->setSpecialValueText(tr("automatic"));
    scale_->setToolTip(tr("A chart that has been generalised is generalised again for it"));
    fill_ = tickBox("sheetFill", tr("&Fill the paper"));
    connect(scale_, &QSpinBox::valueChanged, this, [this](int scale) {
        fill_->setChecked(scale == 0 && paper_->currentIndex() > 0);
        Q_EMIT edited();
    });
    return inRow({scale_, fill_});
}

QWidget* SheetForm::extentRows()
{
    const auto button = [](const char* name, const QString& title, const QString& help) {
        auto* made = new QPushButton(title);
        made->setObjectName(name);
        made->setToolTip(help);
        made->setAutoDefault(false);
        return made;
    };
    QPushButton* all = button("extentAll", tr("&All"), tr("All of the survey"));
    QPushButton* view = button("extentView", tr("&View"), tr("What the editor's large view shows now"));
    drag_ = button("extentDrag", tr("&Drag"), tr("Drag a rectangle in the preview"));
    drag_->setCheckable(true);
    connect(all, &QPushButton::clicked, this, [this] { chooseExtent(std::nullopt); });
    connect(view, &QPushButton::clicked, this, &SheetForm::presentViewWanted);
    connect(drag_, &QPushButton::toggled, this, &SheetForm::updateDependents);
    connect(drag_, &QPushButton::toggled, this, &SheetForm::framingChanged);
    extent_ = new QLabel;
    extent_->setObjectName("sheetExtent");
    auto* column = new QVBoxLayout(new QWidget);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(inRow({all, view, drag_}));
    column->addWidget(extent_);
    return column->parentWidget();
}

QWidget* SheetForm::landRow()
{
    hasLand_ = tickBox("sheetLand", tr("&Land above"));
    hasLand_->setToolTip(tr("Ground that is higher than this above the datum is land, and lower ground dries"));
    highWater_ = new QDoubleSpinBox;
    takeTypedOnly(*highWater_, "sheetHighWater", tr("High water"));
    highWater_->setRange(0, 9000);
    highWater_->setValue(usual_high_water);
    highWater_->setSuffix(tr(" m"));
    connect(highWater_, &QDoubleSpinBox::valueChanged, this, [this](double metres) {
        shown_.high_water = metres;
        Q_EMIT edited();
    });
    return inRow({hasLand_, highWater_});
}

void SheetForm::showSettings(const ChartSettings& settings, bool hasCrs)
{
    const ChartSettings before = std::exchange(shown_, settings);
    const QSignalBlocker quietPaper(paper_);
    const QSignalBlocker quietScale(scale_);
    const QSignalBlocker quietHighWater(highWater_);
    // A recipe may spell the paper's name otherwise, or name one that there is not; the preview then says so.
    const auto squeezed = [](QString name) { return name.remove(QRegularExpression("[ _-]")).toLower(); };
    paper_->setCurrentIndex(0);
    for (int i = 1; i < paper_->count(); ++i)
        if (squeezed(paper_->itemData(i).toString()) == squeezed(toQt(settings.sheet.paper)))
            paper_->setCurrentIndex(i);
    orientation_->setCurrentIndex(static_cast<int>(settings.sheet.orientation));
    units_->setCurrentIndex(static_cast<int>(settings.units));
    if (scale_->value() != qRound(settings.scale))
        scale_->setValue(qRound(settings.scale));
    hasLand_->setChecked(settings.high_water.has_value());
    if (settings.high_water && (settings.high_water != before.high_water || !highWater_->hasFocus()))
        highWater_->setValue(*settings.high_water);
    for (const auto& [field, text] : {std::pair(title_, settings.title), std::pair(datum_, settings.datum),
                                      std::pair(dates_, settings.sheet.dates)})
        if (!field->isModified() && field->text() != toQt(text))
            field->setText(toQt(text));
    sources_->setChecked(settings.sheet.source_diagram);
    north_->setChecked(settings.sheet.north_arrow);
    north_->setEnabled(hasCrs);
    north_->setToolTip(hasCrs ? QString() : tr("True north is not known, as the survey has no CRS"));
    updateDependents();
}

ChartSettings SheetForm::settings() const
{
    const auto text = [](const QLineEdit* field) { return field->text().trimmed().toStdString(); };
    ChartSettings settings = shown_;
    settings.scale = fill_->isChecked() ? 0 : scale_->value();
    settings.title = text(title_);
    settings.datum = text(datum_);
    settings.units = static_cast<DepthUnit>(units_->currentIndex());
    settings.high_water.reset();
    if (hasLand_->isChecked())
        settings.high_water = shown_.high_water.value_or(highWater_->value());
    settings.sheet.paper = paper_->currentData().toString().toStdString();
    settings.sheet.orientation = static_cast<SheetSettings::Orientation>(orientation_->currentIndex());
    settings.sheet.dates = text(dates_);
    settings.sheet.source_diagram = sources_->isChecked();
    settings.sheet.north_arrow = north_->isChecked();
    return settings;
}

void SheetForm::setFilling(bool filling)
{
    fill_->setChecked(filling && paper_->currentIndex() > 0);
}

void SheetForm::chooseExtent(const std::optional<Box>& extent)
{
    shown_.sheet.extent.reset();
    if (extent)
        shown_.sheet.extent = {extent->min.x, extent->min.y, extent->max.x, extent->max.y};
    drag_->setChecked(false);
    Q_EMIT edited();
}

void SheetForm::updateDependents()
{
    orientation_->setEnabled(paper_->currentIndex() > 0);
    fill_->setEnabled(paper_->currentIndex() > 0);
    highWater_->setEnabled(hasLand_->isChecked());
    if (drag_->isChecked())
        extent_->setText(tr("Drag a rectangle in the preview"));
    else if (const auto& box = shown_.sheet.extent)
        extent_->setText(tr("%1 × %2 m").arg(figure((*box)[2] - (*box)[0], 0), figure((*box)[3] - (*box)[1], 0)));
    else
        extent_->setText(tr("All of the survey"));
}

} // namespace leadline::ui
