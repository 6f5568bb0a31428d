#include "ui/dredge/dredge_page.h"

#include "core/dredge/centre_line.h"
#include "core/io/vector/design_files.h"
#include "core/products/dredge_tables.h"
#include "ui/dialogs/file_dialogs.h"
#include "ui/dredge/design_changes.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/viewpoint.h"
#include "ui/panels/plot.h"
#include "ui/panels/row_table.h"
#include "ui/views/marks.h"
#include "ui/words.h"

#include <QActionGroup>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>

namespace leadline::ui {

namespace {

enum DredgeList { inAll, byArea, byStation, highSpots };

/// The highest are ringed in the views. More would hide the map.
constexpr std::size_t mostRinged = 10;

Line lineThroughCorners(const DredgeDesign::Outline& outline)
{
    Line line;
    for (const auto& [x, y] : outline)
        line.push_back({x, y});
    return line;
}

/// A plot fills nothing, so a ring of a section is shaded by strokes from its base to its top.
std::vector<Point> strokesThrough(const Line& ring)
{
    std::vector<Point> strokes;
    for (std::size_t i = 0; i < ring.size() / 2; ++i) {
        const Point base = ring[ring.size() - 1 - i];
        strokes.insert(strokes.end(), {base, ring[i], base});
    }
    return strokes;
}

/// With a row for each figure of the total.
Table totalsDownward(const Dredging& dredging)
{
    Table total = total_table(dredging, Columns::all);
    Table list;
    for (std::size_t i = 1; i < total.headings.size(); ++i)
        list.rows.push_back({total.headings[i], {total.rows[0].figures[i - 1]}});
    return list;
}

QString titleOfKey(const std::string& key)
{
    return declared(title_of_key(key).c_str());
}

} // namespace

DredgePage::DredgePage(Session& session, FileActions& fileActions, QActionGroup& tools)
    : MeasurePage(session, fileActions, tr("Dredging"), tr("What stands above a design, before and after dredging")),
      spacing_(new QDoubleSpinBox), list_(new QComboBox), station_(new QComboBox), listColumn_(new QVBoxLayout),
      plot_(new Plot({tr("Offset (m)")}, {.title = tr("Depth (m)"), .reversed = true}))
{
    addDesignButtons(tools);
    addFigure("designLevel", tr("Level"), tr("The depth of the bottom within the toe"), {}, &DredgeDesign::level);
    QDoubleSpinBox* slope = addFigure("sideSlope", tr("Side slope"), tr("Metres across for each metre up"),
                                      tr("upright"), &DredgeDesign::side_slope);
    slope->setSuffix({});
    slope->setPrefix(tr("1 in "));
    slope->setMaximum(1000);
    slope->setSingleStep(0.5);
    addFigure("allowance", tr("Allowance"), tr("The overdredge below the design, which is measured apart"), tr("none"),
              &DredgeDesign::overdredge);
    addSecondSurvey();
    addSurfaceChoice("dredgeSurface");
    sigma_ = addMetres("dredgeSigma", tr("Sigma"), tr("The soundings' standard deviation"), tr("their own"));
    report_ = addButton("saveDredgeReport", tr("Save Report…"), [this] { saveReport(); });
    note->setObjectName("dredgeNote");
    addResults();
    connect(&session.document(), &DocumentMirror::opened, this, [this] { payAreas_.clear(); });
}

void DredgePage::addDesignButtons(QActionGroup& tools)
{
    auto* draw = new QPushButton(tr("Draw Toe"));
    draw->setObjectName("drawToe");
    for (QAction* tool : tools.actions())
        if (tool->data() == "toe")
            connect(draw, &QPushButton::clicked, tool, &QAction::trigger);

    auto* load = new QPushButton(tr("Load"));
    auto* menu = new QMenu(load);
    load->setObjectName("loadDesign");
    load->setMenu(menu);
    const auto addFile = [&](const QString& title, const std::function<void(const std::filesystem::path&)>& take) {
        menu->addAction(title + "…", this, [this, title, take] {
            if (const auto path = askOpenName(*this, title, openFilter(tr("Outlines"), {Content::outlines}));
                !path.empty())
                take(path);
        });
    };
    addFile(tr("Toe"), [this](const std::filesystem::path& path) {
        changeDesign(session(), [path](DredgeDesign& design, const Crs& crs) { design.toe = read_toe(path, crs); });
    });
    menu->addAction(tr("Design Surface…"), this, &DredgePage::chooseDesignSurface);
    addFile(tr("Centre Line"), [this](const std::filesystem::path& path) {
        changeDesign(session(), [path](DredgeDesign& design, const Crs& crs) {
            design.centre_line = read_centre_line(path, crs);
        });
    });
    addFile(tr("Pay Areas"), [this](const std::filesystem::path& path) {
        payAreas_ = path;
        refresh();
    });
    menu->addSeparator();
    menu->addAction(tr("Clear the Pay Areas"), this, [this] {
        payAreas_.clear();
        refresh();
    });
    menu->addAction(tr("Clear the Design"), this,
                    [this] { changeDesign(session(), [](DredgeDesign& design, const Crs& /*crs*/) { design = {}; }); });
    auto* row = new QHBoxLayout;
    row->addWidget(draw);
    row->addWidget(load);
    form->addRow(row);
}

QDoubleSpinBox* DredgePage::addFigure(const char* name, const QString& title, const QString& help,
                                      const QString& zeroMeans, double DredgeDesign::*member)
{
    QDoubleSpinBox* box = addMetres(name, title, help, zeroMeans);
    // The page measures again once the document has changed.
    box->disconnect(this);
    connect(box, &QDoubleSpinBox::valueChanged, this, [this, member](double value) {
        changeDesign(session(), [member, value](DredgeDesign& design, const Crs& /*crs*/) { design.*member = value; });
    });
    figures_.emplace_back(box, member);
    return box;
}

void DredgePage::addResults()
{
    list_->setObjectName("dredgeList");
    list_->addItems({tr("In all"), tr("By area"), tr("By station"), tr("High spots")});
    listColumn_->addWidget(list_);
    station_->setObjectName("dredgeStation");
    station_->setToolTip(tr("The station whose section is shown"));
    spacing_->setObjectName("stationSpacing");
    spacing_->setToolTip(tr("How far apart the stations are"));
    spacing_->setRange(0, 10'000);
    spacing_->setDecimals(1);
    spacing_->setSingleStep(5);
    spacing_->setPrefix(tr("every "));
    spacing_->setSuffix(" m");
    spacing_->setSpecialValueText(tr("spaced to suit"));
    spacing_->setKeyboardTracking(false);
    plot_->setObjectName("dredgeSection");
    auto* choices = new QHBoxLayout;
    choices->addWidget(station_, 1);
    choices->addWidget(spacing_);
    auto* sections = new QVBoxLayout;
    sections->addLayout(choices);
    sections->addWidget(plot_, 1);
    for (QVBoxLayout* column : {listColumn_, sections}) {
        auto* holder = new QWidget;
        holder->setLayout(column);
        // They take the room that there is, so that the page does not scroll.
        holder->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
        holder->setMinimumHeight(150);
        column->setContentsMargins({});
        column->setSpacing(3);
        addResult(holder);
    }
    showList();
    connect(list_, &QComboBox::currentIndexChanged, this, &DredgePage::showList);
    connect(station_, &QComboBox::currentIndexChanged, this, &DredgePage::showSection);
    connect(spacing_, &QDoubleSpinBox::valueChanged, this, &DredgePage::refreshIfShown);
}

void DredgePage::chooseDesignSurface()
{
    const auto path = askOpenName(*this, tr("Design Surface"), openFilter(tr("Surfaces"), {Content::soundings}));
    if (path.empty())
        return;
    session().jobs().change([path](Document& document, Progress& progress) {
        std::vector<SourceFile> sources = document.sources();
        for (SourceFile& source : sources)
            source.muted = source.muted || source.role == SourceRole::design;
        sources.push_back({path, SourceRole::design});
        document.set_sources(std::move(sources), progress);
        DredgeDesign design = document.settings().design;
        design.toe.clear();
        set_design(document, design, progress);
    });
}

DredgeJob DredgePage::job() const
{
    const auto& second = session().document().state().second;
    return {surface(), sigma_->value(), spacing_->value(), payAreas_, second && !second->design ? second : nullptr};
}

void DredgePage::saveReport()
{
    const QString filters = saveFilters(Content::sheet).section(";;", 0, 0) + ";;" + saveFilters(Content::table);
    const auto path = toPath(askSaveName(*this, session(), tr("Save Dredging Report"), filters, "dredging.pdf"));
    if (path.empty())
        return;
    session().jobs().submit(
        [path, asked = job(), doubts = open_doubts(session().document().state().findings)](Workbench& workbench) {
            return workbench.export_file(path, [&](const Document& document) {
                asked.writeReport(document, path, doubts, workbench.progress());
            });
        });
}

void DredgePage::refresh()
{
    showDesign();
    const auto fail = [this](const QString& message) {
        forget();
        showFailure(message);
    };
    const bool hasSurface = std::ranges::any_of(session().document().state().sources, [](const SourceFile& file) {
        return file.role == SourceRole::design && !file.muted;
    });
    // A surface has its own level and slopes.
    for (const auto& [box, member] : figures_)
        box->setEnabled(!hasSurface || !shown_.toe.empty() || member == &DredgeDesign::overdredge);
    if (shown_.toe.empty() && !hasSurface) {
        fail(tr("Draw the toe, or load a toe or a design surface."));
        return;
    }
    session().jobs().inquire(
        "dredging",
        [asked = job()](Workbench& workbench) { return asked.measure(workbench.document(), workbench.progress()); },
        std::bind_front(&DredgePage::showResult, this), fail);
}

void DredgePage::showDesign()
{
    const DredgeDesign before = std::exchange(shown_, session().document().state().settings.design);
    for (const auto& [box, member] : figures_) {
        // What is being typed stays, unless the document has changed that very figure.
        if (const QSignalBlocker quiet(box); shown_.*member != before.*member || !box->hasFocus())
            box->setValue(shown_.*member);
    }
    Annotation toe{markColour};
    for (const DredgeDesign::Outline& ring : shown_.toe)
        if (!ring.empty())
            toe.lines.emplace_back(lineThroughCorners(ring)).push_back({ring[0][0], ring[0][1]});
    session().layers().annotate("toe", std::move(toe));
}

void DredgePage::forget()
{
    session().jobs().withdraw("dredging");
    session().layers().dropTheme("dredging");
    for (const char* name : {"stations", "high spots"})
        session().layers().annotate(name, {});
    result_.reset();
    report_->setEnabled(false);
    station_->clear();
    showList();
}

void DredgePage::leave()
{
    forget();
    session().layers().annotate("toe", {});
}

void DredgePage::showResult(std::shared_ptr<const DredgeJob::Result> result)
{
    result_ = std::move(result);
    const Dredging& dredging = result_->dredging;
    const Quantities& total = dredging.bill.total;
    const std::vector<HighSpot>& spots = dredging.latest().spots;
    QString text = dredging.after ? tr("%1 m³ removed, and %2 m³ remain above the design.")
                                        .arg(figure(total.removed, 0), figure(total.remaining, 0))
                                  : tr("%1 m³ stand above the design, and %2 m³ lie in the allowance.")
                                        .arg(figure(total.cut, 0), figure(total.overdredge, 0));
    if (const double sigma = dredging.latest().sigma; !std::isnan(sigma))
        text += tr(" What stands above it has a standard deviation of %1 m³.").arg(figure(sigma, 1));
    for (const Doubt& doubt : dredging.doubts())
        text += " " + toQt(doubt.message);
    note->setText(text);
    report_->setEnabled(true);

    showTheme("dredging", {tr("Above the design (m)"), diverging_scale(usual_limit(result_->heights->values)),
                           result_->heights, render::Pick::greatest});
    session().layers().annotate("toe", {markColour, {}, dredging.design.outline});
    Annotation ringed{.colour = dangerColour, .radius = 5};
    for (const HighSpot& spot : std::span(spots).first(std::min(spots.size(), mostRinged)))
        ringed.spots.push_back(spot.position);
    session().layers().annotate("high spots", std::move(ringed));

    const auto count = static_cast<int>(result_->sections.size());
    const int chosen = station_->count() == count ? station_->currentIndex() : count / 2;
    {
        const QSignalBlocker quiet(station_);
        station_->clear();
        for (const double station : dredging.design.stations)
            station_->addItem(tr("Section at %1").arg(toQt(station_name(station))));
        station_->setCurrentIndex(chosen);
    }
    showSection();
    showList();
}

void DredgePage::showList()
{
    const int list = list_->currentIndex();
    Table table;
    if (result_ && list == inAll)
        table = totalsDownward(result_->dredging);
    else if (result_ && list == highSpots)
        table = high_spot_table(result_->dredging);
    else if (result_)
        table = (list == byArea ? area_table : station_table)(result_->dredging, Columns::main);
    QStringList headings;
    for (const std::string& key : table.headings)
        headings << titleOfKey(key);
    const std::size_t rows = table.rows.size();

    // Its columns differ from list to list.
    delete table_;
    table_ = new RowTable(
        headings.isEmpty() ? QStringList{tr("Quantity"), tr("In all")} : headings,
        [table = std::move(table)](std::size_t row, int column, int role) -> QVariant {
            const auto& [name, values] = table.rows[row];
            const auto place = static_cast<std::size_t>(column);
            if (role != Qt::DisplayRole)
                return {};
            if (column == 0)
                return table.headings.empty() ? titleOfKey(name) : toQt(name);
            return toQt(figure_of_key(table.headings.empty() ? name : table.headings[place], values[place - 1]));
        });
    table_->setObjectName("dredgeTable");
    table_->setRowCount(rows);
    listColumn_->addWidget(table_, 1);
    if (list == highSpots)
        connect(table_, &RowTable::rowChosen, this, &DredgePage::goToSpot);
    else if (list == byStation)
        connect(table_, &RowTable::rowChosen, this, [this](std::size_t row) { station_->setCurrentIndex(int(row)); });
}

void DredgePage::showSection()
{
    if (!result_ || station_->currentIndex() < 0) {
        plot_->plot({});
        return;
    }
    const CrossSection& section = result_->sections[static_cast<std::size_t>(station_->currentIndex())];
    const bool compared = result_->dredging.after.has_value();
    std::vector<Plot::Series> series;
    for (const Line& ring : compared ? section.remaining : section.cut)
        series.push_back({{}, Plot::Style::line, QColor(0xe9, 0x86, 0x7f), strokesThrough(ring), 1.5});
    const auto add = [&](const QString& name, const QColor& colour, const std::vector<Line>& lines, double width) {
        // Only the first stretch is in the legend.
        for (const Line& line : lines)
            series.push_back({&line == lines.data() ? name : QString(), Plot::Style::line, colour, line, width});
    };
    add({}, plotGrey, section.allowance, 1);
    add(tr("Design"), markColour, section.design, 1.6);
    add(compared ? tr("Before") : tr("Survey"), plotOrange, section.before, 1.6);
    add(tr("After"), plotBlue, section.after, 1.6);
    plot_->plot(series);
    session().layers().annotate(
        "stations", {selectionColour, {}, {result_->dredging.design.centre_line, {section.line.a, section.line.b}}});
}

void DredgePage::goToSpot(std::size_t spot)
{
    const Design& design = result_->dredging.design;
    const Point position = result_->dredging.latest().spots[spot].position;
    const double along = station_and_offset(design.centre_line, position).x;
    const auto nearest = std::ranges::min_element(design.stations, {}, [&](double at) { return std::abs(at - along); });
    station_->setCurrentIndex(static_cast<int>(nearest - design.stations.begin()));
    session().viewpoint().setExtent({position, session().viewpoint().extent().metres_per_pixel});
}

} // namespace leadline::ui
