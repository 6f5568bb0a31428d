#include "ui/dialogs/read_options_dialog.h"

#include "ui/dialogs/file_dialogs.h"
#include "ui/dialogs/import_preview.h"
#include "ui/dialogs/steady_combo_box.h"
#include "ui/model/editor_terms.h"
#include "ui/words.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScreen>
#include <QScrollArea>
#include <QToolButton>

namespace leadline::ui {
namespace {

/// Those that any file needs to have right. The others are folded away.
bool isMainOption(const ReadOption& option)
{
    return option.value == &ReadOptions::z || option.value == &ReadOptions::units ||
           option.value == &ReadOptions::water_level || option.value == &ReadOptions::crs;
}

QLabel* wrappingLabel(const char* name)
{
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::RichText);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

QString asMarkup(const std::string& message)
{
    return inEditorTerms(message).toHtmlEscaped();
}

QString inAmber(const QString& markup)
{
    const bool dark = QPalette().color(QPalette::Window).lightness() < 128;
    return QString("<span style='color:%1'>%2</span>").arg(dark ? "#f0b35a" : "#a85400", markup);
}

/// The answer in bold, and then why.
QString evidenceMarkup(const Evidence& evidence, const QString& more = {})
{
    if (evidence.verdict.empty())
        return {};
    static const QRegularExpression answer("^(.*?)(, (?:as|since|by|so)\\b|, assumed|$)");
    QString markup = asMarkup(evidence.verdict).replace(answer, "<b>\\1</b>\\2") + ".";
    markup = (evidence.assumed ? inAmber(markup) : markup) + " " + more;
    for (const std::string& doubt : evidence.doubts)
        markup += "<br>" + inAmber("⚠ " + asMarkup(doubt));
    return markup;
}

} // namespace

ReadOptionsDialog::ReadOptionsDialog(QWidget* parent, const Inputs& inputs, const QString& reason,
                                     const std::string& focus, Scope scope, const Crs& surveyCrs)
    : QDialog(parent), files_(inputs.files), column_(new QVBoxLayout(this)), reading_(new QScrollArea),
      preview_(new ImportPreview(inputs.files, surveyCrs)), fields_(read_option_table().size()),
      sign_(wrappingLabel("signEvidence")), unit_(wrappingLabel("unitEvidence")), crs_(wrappingLabel("crsEvidence")),
      notes_(wrappingLabel("notes")), unweighted_(new QCheckBox(tr("Ignore coherence and uncertainty"), this))
{
    setWindowTitle(files_.size() == 1 ? tr("Import %1").arg(fromPath(files_.front().filename()))
                                      : tr("Import %1 Files").arg(files_.size()));
    auto* explanation = new QLabel(reason);
    explanation->setTextFormat(Qt::PlainText);
    explanation->setWordWrap(true);
    auto* more = new QToolButton;
    more->setObjectName("moreOptions");
    more->setText(tr("More Options"));
    more->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    more->setArrowType(Qt::RightArrow);
    more->setIconSize({10, 10});
    more->setAutoRaise(true);
    more->setCheckable(true);

    // It scrolls only on a screen that is too small for it.
    reading_->setFrameShape(QFrame::NoFrame);
    reading_->setWidgetResizable(true);
    reading_->setWidget(new QWidget);
    auto* page = new QVBoxLayout(reading_->widget());
    page->setContentsMargins({});
    page->setSpacing(8);
    page->addWidget(preview_, 1);
    page->addLayout(mainFields(inputs.options));
    page->addWidget(notes_);
    page->addWidget(more);
    QWidget* others = otherFields(inputs.options, scope);
    page->addWidget(others);
    others->hide();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    column_->setSpacing(8);
    column_->addWidget(explanation);
    column_->addWidget(reading_, 1);
    column_->addWidget(buttons);

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(more, &QToolButton::toggled, this, [this, more, others](bool open) {
        more->setArrowType(open ? Qt::DownArrow : Qt::RightArrow);
        others->setVisible(open);
        fitContents();
    });
    connect(preview_, &ImportPreview::shown, this, &ReadOptionsDialog::showEvidence);
    connect(preview_, &ImportPreview::columnsChosen, field(&ReadOptions::columns), &QComboBox::setCurrentText);
    field(&ReadOptions::z)->setFocus();
    for (const ReadOption& option : read_option_table()) {
        QComboBox* box = field(option.value);
        // Nothing that has been set is out of sight.
        if (box != nullptr && !isMainOption(option) && (option.name == focus || !box->currentText().isEmpty()))
            more->setChecked(true);
        if (box != nullptr && option.name == focus)
            box->setFocus();
    }
    more->setChecked(more->isChecked() || inputs.options.unweighted);
    showReading(true);
}

QLayout* ReadOptionsDialog::addField(const ReadOption& option, const ReadOptions& options)
{
    auto* box = new SteadyComboBox;
    box->setObjectName(option.name);
    box->setAccessibleName(declared(option.title));
    box->setEditable(true);
    box->setInsertPolicy(QComboBox::NoInsert);
    box->setMinimumContentsLength(10);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setToolTip(declared(option.help));
    const bool workedOut = option.value != &ReadOptions::water_level && option.value != &ReadOptions::shoreline &&
                           option.value != &ReadOptions::offsets && option.value != &ReadOptions::draft &&
                           option.value != &ReadOptions::accept;
    box->lineEdit()->setPlaceholderText(workedOut ? tr("automatic") : tr("none"));
    box->addItem({}); // so that the mouse can take a choice back
    for (const std::string& choice : option.choices)
        box->addItem(toQt(choice));
    box->setCurrentText(toQt(options.*option.value));
    fields_.at(static_cast<std::size_t>(&option - read_option_table().data())) = box;
    connect(box, &QComboBox::currentTextChanged, this, [this] { preview_->preview(this->options()); });

    auto* row = new QHBoxLayout;
    row->setSpacing(2);
    row->addWidget(box, 1);
    if (option.may_be_file) {
        auto* browse = new QToolButton;
        browse->setText("…");
        browse->setToolTip(tr("Choose a file"));
        connect(browse, &QToolButton::clicked, this, [this, box, &option] {
            if (const QString name = QFileDialog::getOpenFileName(this, declared(option.title), lastFolder());
                !name.isEmpty())
                box->setCurrentText(name);
        });
        row->addWidget(browse);
    }
    return row;
}

QLayout* ReadOptionsDialog::mainFields(const ReadOptions& options)
{
    auto* grid = new QGridLayout;
    grid->setColumnStretch(2, 1);
    grid->setHorizontalSpacing(10);
    grid->setVerticalSpacing(4);
    for (int row = 0; const ReadOption& option : read_option_table()) {
        if (!isMainOption(option))
            continue;
        QLabel* evidence = option.value == &ReadOptions::z ? sign_ : option.value == &ReadOptions::units ? unit_ : crs_;
        if (option.value == &ReadOptions::water_level) {
            evidence = wrappingLabel("waterLevelHelp");
            evidence->setText(tr("For elevations only: that of the water surface, in metres."));
            evidence->setForegroundRole(QPalette::PlaceholderText);
        }
        grid->addWidget(new QLabel(declared(option.title)), row, 0);
        grid->addLayout(addField(option, options), row, 1);
        grid->addWidget(evidence, row++, 2);
    }
    return grid;
}

QWidget* ReadOptionsDialog::otherFields(const ReadOptions& options, Scope scope)
{
    constexpr int across = 3;
    auto* others = new QWidget;
    auto* grid = new QGridLayout(others);
    grid->setContentsMargins({});
    grid->setHorizontalSpacing(10);
    grid->setVerticalSpacing(4);
    int count = 0;
    for (const ReadOption& option : read_option_table()) {
        if (isMainOption(option) || option.of_gauge || (option.of_whole_survey && scope == Scope::oneSource))
            continue;
        grid->addWidget(new QLabel(declared(option.title)), count / across, count % across * 2);
        grid->addLayout(addField(option, options), count / across, count % across * 2 + 1);
        grid->setColumnStretch(count++ % across * 2 + 1, 1);
    }
    unweighted_->setChecked(options.unweighted);
    if (scope == Scope::wholeSurvey)
        grid->addWidget(unweighted_, grid->rowCount(), 0, 1, -1);
    else
        unweighted_->hide();
    return others;
}

void ReadOptionsDialog::showEvidence()
{
    const TrialReading& trial = preview_->trial();
    const ReadingEvidence& evidence = trial.files.at(preview_->chosenFile()).evidence;
    sign_->setText(evidenceMarkup(
        evidence.sign,
        tr("The values run from %1 to %2.").arg(figure(evidence.values.min), figure(evidence.values.max))));
    unit_->setText(evidenceMarkup(evidence.unit));
    crs_->setText(evidenceMarkup(
        evidence.crs, trial.degrees ? QString() : tr("Give a code, such as EPSG:25833, to place it on the Earth.")));

    QStringList lines;
    for (const std::string& doubt : evidence.doubts)
        lines << inAmber("⚠ " + asMarkup(doubt));
    QStringList doubted;
    for (std::size_t i = 0; i < trial.files.size(); ++i) {
        const ReadingEvidence& other = trial.files[i].evidence;
        if (i != preview_->chosenFile() &&
            other.doubts.size() + other.sign.doubts.size() + other.unit.doubts.size() + other.crs.doubts.size() > 0)
            doubted << fromPath(files_[i].filename()).toHtmlEscaped();
    }
    if (!doubted.isEmpty())
        lines << inAmber(
            "⚠ " + tr("There are doubts about %1. Choose a file above the rows to see them.").arg(doubted.join(", ")));
    QStringList notes;
    const bool columnsShow = !trial.files[preview_->chosenFile()].first.names.empty();
    for (const std::string& note : evidence.notes)
        if (!columnsShow || !note.starts_with("columns:"))
            notes << asMarkup(note);
    if (!notes.isEmpty())
        lines << tr("Also noted: %1.").arg(notes.join("; "));
    notes_->setText(lines.join("<br>"));
    notes_->setVisible(!lines.isEmpty());
    fitContents();
}

void ReadOptionsDialog::fitContents()
{
    if (reading_->isHidden())
        return;
    // It grows for what it has to show, but does not shrink under the mouse.
    constexpr int frame = 40; // pixels, for a title bar
    const QSize room = screen()->availableSize() - QSize(0, frame);
    const int wide =
        std::min(room.width(), std::max(isVisible() ? width() : 0, 116 * fontMetrics().horizontalAdvance('0')));
    const QMargins margins = column_->contentsMargins();
    QLayout& page = *reading_->widget()->layout();
    page.invalidate();
    const int around = column_->totalHeightForWidth(wide) - reading_->sizeHint().height();
    const int high =
        around + page.totalHeightForWidth(wide - margins.left() - margins.right()) + 2 * fontMetrics().lineSpacing();
    resize(wide, std::min(room.height(), std::max(isVisible() ? height() : 0, high)));
    if (const int below = frameGeometry().bottom() - screen()->availableGeometry().bottom(); isVisible() && below > 0)
        move(x(), y() - below);
}

void ReadOptionsDialog::addAbove(QLayout* fields)
{
    column_->insertLayout(column_->indexOf(reading_), fields);
}

void ReadOptionsDialog::showReading(bool shown)
{
    reading_->setVisible(shown);
    column_->activate();
    if (shown) {
        preview_->preview(options());
        fitContents();
    } else {
        const int wide = std::max(minimumSizeHint().width(), 66 * fontMetrics().horizontalAdvance('0'));
        resize(wide, heightForWidth(wide));
    }
}

void ReadOptionsDialog::setAcceptTitle(const QString& title)
{
    QPushButton* button = findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Open);
    button->setText(title);
    button->setIcon({});
}

QComboBox* ReadOptionsDialog::field(std::string ReadOptions::*value) const
{
    const std::vector<ReadOption>& table = read_option_table();
    return fields_.at(static_cast<std::size_t>(std::ranges::find(table, value, &ReadOption::value) - table.begin()));
}

ReadOptions ReadOptionsDialog::options() const
{
    ReadOptions options;
    for (std::size_t i = 0; i < fields_.size(); ++i)
        if (fields_[i] != nullptr)
            options.*read_option_table()[i].value = fields_[i]->currentText().trimmed().toStdString();
    options.unweighted = unweighted_->isChecked();
    return options;
}

} // namespace leadline::ui
