#include "ui/panels/measure_page.h"

#include "ui/dialogs/file_dialogs.h"
#include "ui/file_actions.h"
#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"
#include "ui/words.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace leadline::ui {

MeasurePage::MeasurePage(Session& session, FileActions& fileActions, const QString& title, const QString& help)
    : Page(session, title, help), files(fileActions), form(new QFormLayout), note(new QLabel), results_(new QHBoxLayout)
{
    form->setVerticalSpacing(3);
    auto* settings = new QWidget;
    settings->setLayout(form);
    settings->setFixedWidth(26 * fontMetrics().horizontalAdvance('0'));
    form->setContentsMargins({});
    note->setTextFormat(Qt::PlainText);
    note->setWordWrap(true);
    note->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* right = new QVBoxLayout;
    right->addWidget(note);
    right->addLayout(results_, 1);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 4, 4, 2);
    row->addWidget(settings);
    row->addLayout(right, 1);
}

QPushButton* MeasurePage::addButton(const char* name, const QString& title, const std::function<void()>& action)
{
    auto* button = new QPushButton(title);
    button->setObjectName(name);
    connect(button, &QPushButton::clicked, this, action);
    form->addRow(button);
    return button;
}

QDoubleSpinBox* MeasurePage::addMetres(const char* name, const QString& title, const QString& help,
                                       const QString& zeroMeans)
{
    auto* box = new QDoubleSpinBox;
    box->setObjectName(name);
    box->setToolTip(help);
    box->setSuffix(" m");
    box->setRange(zeroMeans.isEmpty() ? -12'000 : 0, 12'000);
    box->setSingleStep(0.1);
    box->setSpecialValueText(zeroMeans);
    box->setKeyboardTracking(false);
    connect(box, &QDoubleSpinBox::valueChanged, this, &MeasurePage::refreshIfShown);
    form->addRow(title, box);
    return box;
}

void MeasurePage::addSecondSurvey()
{
    QPushButton* button =
        addButton(nullptr, tr("Open a Second Survey…"), [this] { files.sources().chooseComparison(); });
    connect(&session().document(), &DocumentMirror::stateChanged, button, [this, button] {
        const auto& second = session().document().state().second;
        button->setText(second ? tr("Second: %1").arg(toQt(second->survey.sources[0].name).replace("&", "&&"))
                               : tr("Open a Second Survey…"));
    });
}

void MeasurePage::addSurfaceChoice(const char* name)
{
    surface_ = new QComboBox;
    surface_->setObjectName(name);
    surface_->addItems({tr("the bed"), tr("the chart surface")});
    surface_->setToolTip(tr("The bed is the history without the steps that only lift, such as Smooth"));
    connect(surface_, &QComboBox::currentIndexChanged, this, &MeasurePage::refreshIfShown);
    form->addRow(tr("Measure"), surface_);
}

SurfaceChoice MeasurePage::surface() const
{
    return static_cast<SurfaceChoice>(surface_->currentIndex());
}

void MeasurePage::addCopyAndSave(const QString& suffix)
{
    auto* copy = new QPushButton(tr("Copy"));
    auto* save = new QPushButton(tr("Save CSV…"));
    copy->setObjectName("copy " + suffix);
    save->setObjectName("save " + suffix);
    connect(copy, &QPushButton::clicked, this, [this] {
        QStringList texts;
        for (const Table& table : tables)
            texts << toQt(table.text('\t'));
        QApplication::clipboard()->setText(texts.join('\n'));
    });
    connect(save, &QPushButton::clicked, this, [this, suffix] {
        files.exports().exportFile(tr("Save CSV"), saveFilters(Content::table), suffix + ".csv",
                                   [saved = tables](const Document& document, const std::filesystem::path& path) {
                                       save_tables(path, saved, document.source_files());
                                   });
    });
    auto* row = new QHBoxLayout;
    row->addWidget(copy);
    row->addWidget(save);
    form->addRow(row);
}

void MeasurePage::addResult(QWidget* widget)
{
    results_->addWidget(widget, 1);
}

void MeasurePage::showFailure(const QString& message)
{
    tables.clear();
    note->setText(message);
}

void MeasurePage::showTheme(const std::string& name, Theme theme)
{
    session().layers().setTheme(name, std::move(theme));
    Display display = session().layers().display();
    display.colouring = name;
    session().layers().setDisplay(display);
}

} // namespace leadline::ui
