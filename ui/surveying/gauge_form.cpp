#include "ui/surveying/gauge_form.h"

#include "core/io/tide/gauge_file.h"
#include "ui/model/editor_terms.h"
#include "ui/words.h"

#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <fmt/format.h>

namespace leadline::ui {

GaugeForm::GaugeForm(const SourceFile& gauge, const std::string& focus) : gauge_(gauge), outcome_(new QLabel)
{
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    const auto add = [&](std::string ReadOptions::*value, const QString& title, const QString& placeholder) {
        const char* name = std::ranges::find(read_option_table(), value, &ReadOption::value)->name;
        auto* field = new QLineEdit(toQt(gauge.reading.*value));
        field->setObjectName(QString("gauge-") + name);
        field->setPlaceholderText(placeholder);
        form->addRow(title, field);
        fields_.emplace_back(value, field);
        connect(field, &QLineEdit::editingFinished, this, &GaugeForm::tryReading);
        if (focus == name)
            setFocusProxy(field);
    };
    add(&ReadOptions::columns, tr("Column of levels"), tr("automatic; or its name or number"));
    add(&ReadOptions::units, tr("Unit of levels"), tr("as stated; or m, cm, mm or ft"));
    add(&ReadOptions::time_zone, tr("Gauge's zone"), tr("as stated; or UTC, +01:00 or Europe/Berlin"));
    add(&ReadOptions::date, tr("Gauge's first day"), tr("as stated; or YYYY-MM-DD"));
    add(&ReadOptions::water_level, tr("Reading at the datum"), tr("0; in metres"));
    add(&ReadOptions::position, tr("Gauge's position"), tr("as stated; or X,Y or longitude,latitude"));
    outcome_->setObjectName("gaugeOutcome");
    outcome_->setTextFormat(Qt::PlainText);
    outcome_->setWordWrap(true);
    outcome_->setAlignment(Qt::AlignTop);
    outcome_->setMinimumSize(70 * fontMetrics().horizontalAdvance('0'), 7 * fontMetrics().lineSpacing());
    form->addRow(outcome_);
}

ReadOptions GaugeForm::options() const
{
    ReadOptions options{.accept = gauge_.reading.accept};
    for (const auto& [value, field] : fields_)
        options.*value = field->text().trimmed().toStdString();
    return options;
}

void GaugeForm::showEvent(QShowEvent* /*event*/)
{
    tryReading();
}

void GaugeForm::tryReading()
{
    try {
        // This is on the editor's thread, and a file that is no gauge's may be any size.
        constexpr std::uintmax_t quicklyRead = 5'000'000;
        if (std::error_code missing; std::filesystem::file_size(gauge_.path, missing) > quicklyRead && !missing) {
            outcome_->setText(tr("It is large, and is read once you press OK."));
            return;
        }
        const Gauge gauge = read_gauge(gauge_.path, options());
        const auto [least, greatest] = std::ranges::minmax(gauge.level);
        QStringList lines{tr("%1 readings of %2 to %3 m, from %4 to %5.")
                              .arg(withCommas(gauge.level.size()), figure(least), figure(greatest),
                                   toQt(time_text(gauge.time.front(), gauge.clock)),
                                   toQt(time_text(gauge.time.back(), gauge.clock))),
                          tr("Read from %1.").arg(toQt(fmt::format("{}", fmt::join(gauge.assumptions, ", "))))};
        if (gauge.clock == Clock::local || gauge.clock == Clock::of_day)
            lines << "⚠ " + tr("Its times state no zone.");
        for (const Doubt& doubt : gauge.doubts)
            lines << "⚠ " + toQt(doubt.message);
        outcome_->setText(lines.join('\n'));
    } catch (const Error& error) {
        outcome_->setText("⚠ " + inEditorTerms(error.what()));
    }
}

} // namespace leadline::ui
