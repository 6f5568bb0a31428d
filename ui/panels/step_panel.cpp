#include "ui/panels/step_panel.h"

#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/selection_model.h"
#include "ui/model/session.h"
#include "ui/model/step_drafts.h"
#include "ui/panels/scrolled.h"
#include "ui/panels/step_form.h"
#include "ui/words.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace leadline::ui {

StepPanel::StepPanel(Session& session)
    : session_(session), choice_(new QComboBox), scope_(new QLabel), run_(new QPushButton)
{
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 4, 8, 6);
    column->addWidget(choice_);
    choice_->setObjectName("steps");
    choice_->setAccessibleName(tr("Step"));
    choice_->setMaxVisibleItems(20);
    auto* forms = new QVBoxLayout(new QWidget);
    forms->setContentsMargins({});
    for (const StepType& type : step_types()) {
        if (!type.has_form)
            continue;
        auto* form = new StepForm({type.name}, StepForm::Lists::hidden);
        connect(form, &StepForm::changed, this, [&](const std::string& parameter, const Value& value) {
            session.drafts().setDraftValue(type.name, parameter, value);
        });
        forms->addWidget(form);
        choice_->addItem(declared(type.title), type.name);
        connect(choice_, &QComboBox::currentIndexChanged, form,
                [this, form, &type] { form->setVisible(currentStep() == type.name); });
    }
    scope_->setObjectName("scope");
    scope_->setWordWrap(true);
    scope_->setTextFormat(Qt::PlainText);
    scope_->setMinimumHeight(2 * fontMetrics().lineSpacing());
    run_->setObjectName("run");
    run_->setDefault(true);
    run_->setToolTip(tr("Run this step (Ctrl+Enter)"));
    run_->setShortcut(Qt::CTRL | Qt::Key_Return);
    column->addWidget(new Scrolled(forms->parentWidget()));
    column->addWidget(scope_);
    column->addWidget(run_);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);

    connect(run_, &QPushButton::clicked, this, [this] {
        // The focus would otherwise pass to a field while the button is disabled, and that would take the tools' keys.
        run_->clearFocus();
        session_.drafts().runDraft(currentStep());
    });
    connect(choice_, &QComboBox::currentIndexChanged, this, [this] {
        updateState();
        Q_EMIT stepChosen(currentStep());
    });
    connect(&session.jobs(), &JobQueue::busyChanged, this, &StepPanel::updateState);
    connect(&session, &Session::stepWanted, this, &StepPanel::showStep);
    connect(&session.drafts(), &StepDrafts::changed, this, &StepPanel::updateState);
    showStep("smooth");
}

void StepPanel::showStep(const std::string& name)
{
    choice_->setCurrentIndex(choice_->findData(toQt(name)));
}

std::string StepPanel::currentStep() const
{
    return choice_->currentData().toString().toStdString();
}

QString StepPanel::scope() const
{
    if (currentStep() != "reshape")
        return session_.selection().region().everywhere() ? tr("Acts on everything. A lasso limits it.")
                                                          : tr("Acts inside the lasso.");
    const std::size_t points = session_.drafts().steeringPoints().size();
    const auto& preview = session_.drafts().preview();
    if (points < 2)
        return points == 0 ? tr("Click the top of a shoal in any view.") : tr("Now click the shoal to merge it with.");
    if (!preview)
        return session_.drafts().previewFailure().isEmpty() ? tr("Working out the preview…")
                                                            : session_.drafts().previewFailure();
    if (preview->new_stretches.empty() && preview->contours_after == preview->contours_before)
        return tr("No contour would move. Try other points or a wider corridor.");
    return tr("Preview in magenta: %1 contours become %2.")
        .arg(withCommas(preview->contours_before), withCommas(preview->contours_after));
}

void StepPanel::updateState()
{
    scope_->setText(scope());
    const QKeySequence shortcut = run_->shortcut();
    run_->setText(choice_->currentText());
    run_->setShortcut(shortcut); // setText() clears it
    run_->setEnabled(session_.document().isOpen() && !session_.jobs().busy() &&
                     (currentStep() != "reshape" || session_.drafts().steeringPoints().size() > 1));
}

} // namespace leadline::ui
