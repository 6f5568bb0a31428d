#include "ui/dialogs/add_files_dialog.h"

#include "ui/dialogs/source_dialog.h"
#include "ui/dialogs/steady_combo_box.h"
#include "ui/words.h"

#include <QDialogButtonBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QScreen>
#include <QScrollArea>
#include <QScrollBar>

namespace leadline::ui {
namespace {

/// The choice after the roles.
constexpr int leftOut = static_cast<int>(role_names.size());

QString whatItLooksLike(RoleGuess::Holds holds)
{
    return std::array{AddFilesDialog::tr("Soundings."), AddFilesDialog::tr("A picture."),
                      AddFilesDialog::tr("Polygons."), AddFilesDialog::tr("Open lines."),
                      AddFilesDialog::tr("Water levels.")}
        .at(static_cast<std::size_t>(holds));
}

} // namespace

AddFilesDialog::AddFilesDialog(QWidget* parent, const std::vector<std::filesystem::path>& paths,
                               std::vector<SourceFile> present, Crs surveyCrs, bool mayOpenAnew)
    : QDialog(parent), present_(std::move(present)), surveyCrs_(std::move(surveyCrs)),
      onTheirOwn_(guess_roles(paths, {})), add_(new QPushButton(tr("&Add to This Survey"))),
      anew_(new QPushButton(tr("Open as a &New Survey"), this))
{
    setWindowTitle(tr("Add Files"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(add_, QDialogButtonBox::AcceptRole);
    if (mayOpenAnew)
        buttons->addButton(anew_, QDialogButtonBox::ActionRole);
    else
        anew_->hide();
    connect(anew_, &QPushButton::clicked, this, [this] {
        opensAnew_ = true;
        accept();
    });
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* list = new QScrollArea;
    list->setFrameShape(QFrame::NoFrame);
    list->setWidgetResizable(true);
    list->setWidget(new QWidget);
    auto* grid = new QGridLayout(list->widget());
    grid->setContentsMargins(0, 4, 0, 4);
    grid->setHorizontalSpacing(12);
    grid->setColumnStretch(2, 1);
    grid->setColumnMinimumWidth(2, 48 * fontMetrics().horizontalAdvance('0'));
    for (const RoleGuess& guess : guess_roles(paths, present_))
        addRow(*grid, guess);
    grid->setRowStretch(grid->rowCount(), 1);
    auto* column = new QVBoxLayout(this);
    column->addWidget(new QLabel(tr("Each file's role is guessed from what it holds. Change any that is wrong.")));
    column->addWidget(list, 1);
    column->addWidget(buttons);
    add_->setDefault(true);
    add_->setFocus();
    const QSize around(3 * list->verticalScrollBar()->sizeHint().width(),
                       sizeHint().height() - list->sizeHint().height() + 8);
    resize((grid->sizeHint() + around).boundedTo(screen()->availableSize() * 0.9));
}

void AddFilesDialog::addRow(QGridLayout& grid, const RoleGuess& guess)
{
    const std::size_t place = rows_.size();
    const bool known = std::ranges::count(present_, guess.file.path, &SourceFile::path) > 0;
    auto* role = new SteadyComboBox;
    rows_.push_back({guess.file, role, known ? leftOut : static_cast<int>(guess.file.role)});
    role->setObjectName(QString("role%1").arg(place + 1));
    for (int i = 0; i < leftOut; ++i)
        role->addItem(roleTitle(static_cast<SourceRole>(i)));
    role->addItem(tr("leave out"));
    role->setCurrentIndex(rows_.back().guessed);
    auto* name = new QLabel(fontMetrics().elidedText(fromPath(guess.file.path.filename()), Qt::ElideMiddle,
                                                     32 * fontMetrics().horizontalAdvance('0')));
    name->setTextFormat(Qt::PlainText);
    name->setToolTip(fromPath(guess.file.path).toHtmlEscaped());
    name->setStyleSheet("QLabel { font-weight: bold }");
    auto* why = new QLabel;
    why->setObjectName(QString("why%1").arg(place + 1));
    auto* reading = new QPushButton(tr("Check Reading…"));
    reading->setObjectName(QString("reading%1").arg(place + 1));
    reading->setAutoDefault(false);
    for (int column = 0; QWidget * widget : std::initializer_list<QWidget*>{name, role, why, reading})
        grid.addWidget(widget, static_cast<int>(place), column++);

    const auto followRole = [=, this, holds = guess.holds] {
        const bool used = role->currentIndex() != leftOut;
        const auto chosen = static_cast<SourceRole>(used ? role->currentIndex() : 0);
        why->setText((known ? tr("Already a source.") : whatItLooksLike(holds)) + " " +
                     (used ? roleHelp(chosen) : QString()));
        reading->setEnabled(
            used && (holds_soundings(chosen) || chosen == SourceRole::tide || holds == RoleGuess::Holds::picture));
        add_->setEnabled(!filesFor(false).empty());
        anew_->setEnabled(std::ranges::count(filesFor(true), SourceRole::survey, &SourceFile::role) > 0);
    };
    connect(role, &QComboBox::currentIndexChanged, this, followRole);
    connect(reading, &QPushButton::clicked, this, [this, place] { askReading(place); });
    followRole();
}

void AddFilesDialog::askReading(std::size_t row)
{
    SourceFile& file = rows_[row].file;
    file.role = static_cast<SourceRole>(rows_[row].role->currentIndex());
    SourceDialog dialog(this, file, surveyCrs_, tr("Check how it is read. Nothing is loaded yet."), {});
    if (dialog.exec() != QDialog::Accepted)
        return;
    file = dialog.source();
    rows_[row].role->setCurrentIndex(static_cast<int>(file.role));
}

std::vector<SourceFile> AddFilesDialog::filesFor(bool newSurvey) const
{
    std::vector<SourceFile> files;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        int role = rows_[i].role->currentIndex();
        if (newSurvey && role == rows_[i].guessed)
            role = static_cast<int>(onTheirOwn_[i].file.role);
        if (role != leftOut)
            files.emplace_back(rows_[i].file).role = static_cast<SourceRole>(role);
    }
    return files;
}

} // namespace leadline::ui
