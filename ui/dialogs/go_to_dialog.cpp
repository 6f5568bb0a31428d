#include "ui/dialogs/go_to_dialog.h"

#include "core/io/text/position_text.h"
#include "core/survey/crs_conversion.h"
#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"
#include "ui/model/session.h"
#include "ui/model/viewpoint.h"
#include "ui/words.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTimer>

namespace leadline::ui {
namespace {

double gapBetween(const Box& box, Point p)
{
    return distance(p, {std::clamp(p.x, box.min.x, box.max.x), std::clamp(p.y, box.min.y, box.max.y)});
}

class GoToDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(leadline::ui::GoToDialog)

public:
    GoToDialog(QWidget* parent, const Crs& crs, const Box& survey)
        : QDialog(parent), crs_(crs), survey_(survey), toDegrees_(crs, Crs::wgs84()), understood_(new QLabel)
    {
        setWindowTitle(tr("Go to a Position"));
        auto* field = new QLineEdit;
        field->setObjectName("position");
        auto* prompt = new QLabel(crs.known() ? tr("Easting and northing, or latitude and longitude:")
                                              : tr("Easting and northing:"));
        understood_->setObjectName("understood");
        understood_->setTextFormat(Qt::PlainText);
        understood_->setWordWrap(true);
        understood_->setAlignment(Qt::AlignTop);
        understood_->setMinimumSize(56 * fontMetrics().horizontalAdvance('0'), 5 * fontMetrics().lineSpacing());
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
        go_ = buttons->addButton(tr("&Go"), QDialogButtonBox::AcceptRole);
        auto* column = new QVBoxLayout(this);
        for (QWidget* widget : std::initializer_list<QWidget*>{prompt, field, understood_, buttons})
            column->addWidget(widget);
        go_->setDefault(true);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(field, &QLineEdit::textChanged, this, &GoToDialog::understand);
        understand({});
    }

    Point position() const { return position_; }

private:
    QString inBothForms(Point p) const
    {
        const auto degrees = toDegrees_(p);
        return tr("E %1  N %2").arg(p.x, 0, 'f', 2).arg(p.y, 0, 'f', 2) +
               (degrees ? "\n" + toQt(latitude_and_longitude(*degrees)) : QString());
    }

    void understand(const QString& text)
    {
        go_->setEnabled(false);
        if (text.trimmed().isEmpty()) {
            understood_->setText(tr("For instance, the middle of the survey is at") + "\n" +
                                 inBothForms(survey_.centre()));
            return;
        }
        try {
            const TypedPosition typed = parse_position(text.toStdString(), crs_, survey_);
            position_ = typed.position;
            const QStringList readings{tr("Read as easting and northing:"),
                                       tr("Read with the northing first, which fits the survey:"),
                                       tr("Read as latitude and longitude (WGS 84):"),
                                       tr("Read with the longitude first (WGS 84), which fits the survey:")};
            QStringList lines{readings[(typed.in_degrees ? 2 : 0) + (typed.swapped && typed.near ? 1 : 0)],
                              inBothForms(position_)};
            if (const double gap = gapBetween(survey_, position_); !typed.near)
                lines << tr("That is %1 km from the survey, too far to show.").arg(figure(gap / 1000, 1));
            else if (gap >= 1)
                lines << tr("That is %1 m outside the survey.").arg(figure(gap, 0));
            understood_->setText(lines.join('\n'));
            go_->setEnabled(typed.near);
        } catch (const Error& error) {
            understood_->setText(error.what());
        }
    }

    Crs crs_;
    Box survey_;
    CrsConversion toDegrees_;
    QLabel* understood_;
    QPushButton* go_ = nullptr;
    Point position_;
};

} // namespace

void askAndGoTo(Session& session, QWidget* parent)
{
    if (!session.document().isOpen())
        return;
    const Box survey = session.document().copy().summary().extent;
    GoToDialog dialog(parent, session.document().survey().crs, survey);
    if (dialog.exec() != QDialog::Accepted)
        return;
    const Point place = dialog.position();
    // The views cannot leave the survey far off the screen, so they draw back for a place outside it.
    constexpr double pixelsToSurvey = 140;
    Viewpoint& viewpoint = session.viewpoint();
    viewpoint.setExtent(
        {place, std::max(viewpoint.extent().metres_per_pixel, gapBetween(survey, place) / pixelsToSurvey)});
    viewpoint.setCursor(place);

    Layers& layers = session.layers();
    layers.annotate("goTo", {QColor(masked.hex().c_str()), {place}, {}, 10});
    QTimer::singleShot(std::chrono::seconds(8), &layers, [&layers, place] {
        if (const auto ring = layers.annotations().find("goTo");
            ring != layers.annotations().end() && ring->second.spots == Line{place})
            layers.annotate("goTo", {});
    });
}

} // namespace leadline::ui
