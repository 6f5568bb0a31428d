#include "ui/panels/coherence_page.h"

#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/selection_model.h"
#include "ui/panels/plot.h"
#include "ui/words.h"

#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

#include <numeric>

namespace leadline::ui {

namespace {

constexpr std::size_t bins = 100;

std::vector<std::size_t> countCoherence(const Survey& survey)
{
    std::vector<std::size_t> counts(bins + 1);
    for (const Source& source : survey.sources) {
        source.for_each([&](std::size_t i) {
            if (source.coherence.empty() || std::isnan(source.coherence[i]))
                return;
            // By the same comparison as the threshold step, so that the counts agree to the last sounding.
            const auto nearest = static_cast<std::size_t>(std::lround(source.coherence[i] * bins));
            ++counts[nearest - (source.coherence[i] < static_cast<float>(double(nearest) / bins) ? 1 : 0)];
        });
    }
    return counts;
}

} // namespace

CoherencePage::CoherencePage(Session& session)
    : Page(session, tr("Coherence"), tr("See which soundings to trust, and reject the others")),
      histogram_(new Plot({.title = tr("Coherence"), .range = {0, 1}}, {tr("Soundings"), true})),
      threshold_(new QDoubleSpinBox), below_(new QLabel), reject_(new QPushButton(tr("Reject Them")))
{
    histogram_->setObjectName("histogram");
    histogram_->setCursor(Qt::SplitHCursor);
    threshold_->setObjectName("threshold");
    threshold_->setRange(0, 1);
    threshold_->setSingleStep(0.01);
    threshold_->setValue(std::get<double>(step_type("threshold").parameter("coherence").fallback));
    below_->setObjectName("below");
    below_->setWordWrap(true);
    below_->setFixedWidth(220);
    reject_->setObjectName("rejectBelow");
    auto* form = new QFormLayout;
    form->addRow(tr("Threshold"), threshold_);
    form->addRow(below_);
    form->addRow(reject_);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 4, 8, 2);
    row->addWidget(histogram_, 1);
    row->addLayout(form);

    connect(&session.document(), &DocumentMirror::surveyChanged, this, [this] { counts_.clear(); });
    connect(histogram_, &Plot::picked, this, [this](Point value) { threshold_->setValue(value.x); });
    connect(threshold_, &QDoubleSpinBox::valueChanged, this, &CoherencePage::showThreshold);
    connect(reject_, &QPushButton::clicked, this, [this, &session] {
        session.jobs().run({"threshold", {{"coherence", threshold_->value()}}, session.selection().region()});
    });
}

void CoherencePage::refresh()
{
    showThreshold();
    if (!counts_.empty())
        return;
    session().jobs().inquire(
        "coherence", [](Workbench& workbench) { return countCoherence(workbench.document().survey()); },
        [this](std::vector<std::size_t> counts) {
            counts_ = std::move(counts);
            Plot::Series bars{{}, Plot::Style::bars, plotBlue, {}};
            for (std::size_t i = 0; i < counts_.size(); ++i)
                bars.points.push_back({(double(i) + 0.5) / bins, std::max(1.0, double(counts_[i]))});
            histogram_->plot({bars});
            showThreshold();
        });
}

void CoherencePage::mask(double threshold)
{
    Display display = session().layers().display();
    if (std::exchange(display.maskBelow, threshold) != threshold)
        session().layers().setDisplay(display);
}

void CoherencePage::showThreshold()
{
    const std::size_t all = std::reduce(counts_.begin(), counts_.end());
    const std::size_t below =
        all > 0 ? std::reduce(counts_.begin(), counts_.begin() + std::lround(threshold_->value() * bins)) : 0;
    below_->setText(
        counts_.empty() ? QString()
        : all == 0 ? tr("This survey has no coherence. File > Survey Options takes a band or a file that holds it.")
                   : tr("%1 soundings (%2) are below it, and show in magenta. Drag in the histogram to move it.")
                         .arg(withCommas(below), percent(double(below) / double(all))));
    reject_->setEnabled(below > 0);
    threshold_->setEnabled(all > 0);
    histogram_->setMarker(all > 0 ? threshold_->value() : no_value);
    mask(all > 0 && isVisible() ? threshold_->value() : 0);
}

} // namespace leadline::ui
