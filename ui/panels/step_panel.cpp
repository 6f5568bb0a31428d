#include "ui/panels/step_panel.h"

#include "ui/panels/step_form.h"
#include "ui/session.h"
#include "ui/words.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QTabBar>
#include <QTabWidget>

namespace leadline::ui {

StepPanel::StepPanel(Session& session)
    : session_(session), tabs_(new QTabWidget), scope_(new QLabel), run_(new QPushButton),
      cancel_(new QPushButton(tr("Cancel")))
{
    tabs_->setObjectName("steps");
    tabs_->setUsesScrollButtons(false);
    for (const StepType& type : step_types()) {
        if (type.parameters.empty())
            continue;
        auto* form = new StepForm(session, type);
        form->setObjectName(type.name);
        tabs_->addTab(form, type.title);
    }
    scope_->setObjectName("scope");
    scope_->setWordWrap(true);
    scope_->setTextFormat(Qt::PlainText);
    scope_->setMinimumHeight(2 * fontMetrics().lineSpacing());
    run_->setObjectName("run");
    run_->setDefault(true);
    run_->setToolTip(tr("Run this step (Ctrl+Enter)"));
    run_->setShortcut(Qt::CTRL | Qt::Key_Return);
    cancel_->setObjectName("cancel");
    cancel_->setToolTip(tr("Stop, and leave the surface as it was (Esc)"));

    auto* buttons = new QHBoxLayout;
    buttons->addWidget(run_, 2);
    buttons->addWidget(cancel_, 1);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(6, 2, 6, 6);
    column->addWidget(tabs_);
    column->addWidget(scope_);
    column->addLayout(buttons);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);

    connect(run_, &QPushButton::clicked, this, [this] { session_.runDraft(currentStep()); });
    connect(cancel_, &QPushButton::clicked, &session, &Session::cancel);
    connect(tabs_, &QTabWidget::currentChanged, this, [this] {
        updateState();
        Q_EMIT stepChosen(currentStep());
    });
    connect(&session, &Session::busyChanged, this, &StepPanel::updateState);
    connect(&session, &Session::marksChanged, this, &StepPanel::updateState);
    showStep("smooth");
}

void StepPanel::showStep(const std::string& name)
{
    tabs_->setCurrentWidget(tabs_->findChild<StepForm*>(toQt(name)));
}

std::string StepPanel::currentStep() const
{
    return tabs_->currentWidget()->objectName().toStdString();
}

QString StepPanel::scope() const
{
    if (currentStep() != "reshape")
        return session_.selection().everywhere() ? tr("Acts on everything. A lasso limits it.")
                                                 : tr("Acts inside the lasso.");
    const std::size_t points = session_.steeringPoints().size();
    const auto& preview = session_.preview();
    if (points < 2)
        return points == 0 ? tr("Click the top of a shoal in any view.") : tr("Now click the shoal to merge it with.");
    if (!preview)
        return tr("Working out the preview…");
    if (!preview->failure.empty())
        return toQt(preview->failure);
    if (preview->new_stretches.empty() && preview->contours_after == preview->contours_before)
        return tr("No contour would move. Try other points or a wider corridor.");
    return tr("Preview in magenta: %1 contours become %2.")
        .arg(withCommas(preview->contours_before), withCommas(preview->contours_after));
}

void StepPanel::updateState()
{
    scope_->setText(scope());
    const QKeySequence shortcut = run_->shortcut();
    run_->setText(tabs_->tabText(tabs_->currentIndex()));
    run_->setShortcut(shortcut); // setText() clears it
    run_->setEnabled(session_.isOpen() && !session_.busy() &&
                     (currentStep() != "reshape" || session_.steeringPoints().size() > 1));
    cancel_->setEnabled(session_.busy());
}

} // namespace leadline::ui
