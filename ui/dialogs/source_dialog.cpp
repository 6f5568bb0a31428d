#include "ui/dialogs/source_dialog.h"

#include "core/io/picture/picture_file.h"
#include "ui/surveying/gauge_form.h"
#include "ui/words.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>

namespace leadline::ui {

QString roleTitle(SourceRole role)
{
    return std::array{SourceDialog::tr("survey"),     SourceDialog::tr("comparison"), SourceDialog::tr("design"),
                      SourceDialog::tr("shoreline"),  SourceDialog::tr("boundary"),   SourceDialog::tr("land"),
                      SourceDialog::tr("background"), SourceDialog::tr("tide gauge")}
        .at(static_cast<std::size_t>(role));
}

QString roleHelp(SourceRole role)
{
    return std::array{SourceDialog::tr("It is charted."),
                      SourceDialog::tr("The survey is measured against it."),
                      SourceDialog::tr("Volumes are measured against it."),
                      SourceDialog::tr("The chart ends at it, at depth 0."),
                      SourceDialog::tr("The chart is cut to it."),
                      SourceDialog::tr("It is charted as land."),
                      SourceDialog::tr("It is only shown, behind the survey."),
                      SourceDialog::tr("Its water levels are taken off the depths.")}
        .at(static_cast<std::size_t>(role));
}

SourceDialog::SourceDialog(QWidget* parent, const SourceFile& source, const Crs& surveyCrs, const QString& reason,
                           const std::string& focus)
    : ReadOptionsDialog(parent, {{source.path}, source.reading}, reason, focus, Scope::oneSource, surveyCrs),
      source_(source), role_(new QComboBox), datum_(new QLineEdit(toQt(source.datum))),
      date_(new QLineEdit(toQt(source.date))), gauge_(new GaugeForm(source, focus))
{
    setWindowTitle(fromPath(source.path.filename()));
    setAcceptTitle(tr("&OK"));
    role_->setObjectName("role");
    for (std::size_t role = 0; role < role_names.size(); ++role)
        role_->addItem(roleTitle(static_cast<SourceRole>(role)));
    datum_->setObjectName("sourceDatum");
    datum_->setToolTip(tr("The name of the level that its depths count from, if the file does not say"));
    date_->setObjectName("sourceDate");
    date_->setPlaceholderText(tr("YYYY-MM-DD"));
    date_->setToolTip(tr("When it was surveyed, which counts when surveys are ranked"));
    auto* help = new QLabel;
    auto* pictureCrs = new QLineEdit(toQt(source.reading.crs));
    pictureCrs->setObjectName("pictureCrs");
    pictureCrs->setPlaceholderText(tr("as it states, or else the survey's"));
    connect(pictureCrs, &QLineEdit::textChanged, field(&ReadOptions::crs), &QComboBox::setCurrentText);

    const std::array<QWidget*, 4> ofSoundings{new QLabel(tr("Datum")), datum_, new QLabel(tr("Date")), date_};
    const std::array<QWidget*, 2> ofPictures{new QLabel(tr("CRS")), pictureCrs};
    auto* grid = new QGridLayout;
    grid->addWidget(new QLabel(tr("Role")), 0, 0);
    grid->addWidget(role_, 0, 1);
    grid->addWidget(help, 0, 2);
    grid->setColumnStretch(2, 1);
    for (int column = 3; QWidget * widget : ofSoundings)
        grid->addWidget(widget, 0, column++);
    grid->addWidget(ofPictures[0], 1, 0);
    grid->addWidget(pictureCrs, 1, 1, 1, 2);
    grid->addWidget(gauge_, 2, 0, 1, -1);
    addAbove(grid);

    const auto followRole = [=, this, picture = opens_as_picture(source.path)] {
        const auto role = static_cast<SourceRole>(role_->currentIndex());
        help->setText(roleHelp(role));
        pictureCrs->setText(field(&ReadOptions::crs)->currentText());
        for (QWidget* widget : ofSoundings)
            widget->setVisible(holds_soundings(role));
        for (QWidget* widget : ofPictures)
            widget->setVisible(picture && role == SourceRole::background);
        gauge_->setVisible(role == SourceRole::tide);
        showReading(holds_soundings(role));
    };
    role_->setCurrentIndex(static_cast<int>(source.role));
    connect(role_, &QComboBox::currentIndexChanged, this, followRole);
    followRole();
    if (focus.empty())
        role_->setFocus();
    else if (source.role == SourceRole::tide)
        gauge_->setFocus();
}

SourceFile SourceDialog::source() const
{
    SourceFile changed = source_;
    changed.role = static_cast<SourceRole>(role_->currentIndex());
    changed.reading = changed.role == SourceRole::tide ? gauge_->options() : options();
    changed.datum = datum_->text().trimmed().toStdString();
    changed.date = date_->text().trimmed().toStdString();
    return changed;
}

} // namespace leadline::ui
