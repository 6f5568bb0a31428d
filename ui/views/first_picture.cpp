#include "ui/views/first_picture.h"

#include "render/picture.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/views/furniture.h"
#include "ui/words.h"

#include <QPainter>

namespace leadline::ui {

FirstPicture::FirstPicture(Session& session, QWidget* parent) : QWidget(parent)
{
    setObjectName("firstPicture");
    hide();
    connect(&session.jobs(), &JobQueue::surveyRead, this, &FirstPicture::draw);
    connect(&session.document(), &DocumentMirror::surveyChanged, this, &QWidget::hide);
    connect(&session.jobs(), &JobQueue::ended, this, &QWidget::hide);
}

void FirstPicture::draw(const SurveyRead& survey)
{
    setGeometry(parentWidget()->rect());
    const Box& extent = survey.summary.extent;
    const double pixel =
        std::max({survey.relief->cell_size(), 1.1 * extent.width() / width(), 1.1 * extent.height() / height()});
    render::Field field({{extent.centre(), pixel},
                         static_cast<int>(1.1 * extent.width() / pixel) + 2,
                         static_cast<int>(1.1 * extent.height() / pixel) + 2});
    render::sample_relief(*survey.relief, field);
    const Range& depth = survey.summary.depth;
    render::Picture picture =
        render::coloured(field, field.depth, depth_scale({depth.min, std::max(depth.max, depth.min + 0.1)}), backdrop);
    render::hillshade(field, 3, picture);
    picture_ = toQt(picture, 1);
    caption_ = tr("%1 soundings, from %2 to %3 m deep. Triangulating…")
                   .arg(withCommas(survey.summary.soundings), figure(depth.min, 1), figure(depth.max, 1));
    show();
    raise();
}

void FirstPicture::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.fillRect(rect(), toQt(backdrop));
    QRect frame({}, picture_.size().scaled(size(), Qt::KeepAspectRatio));
    frame.moveCenter(rect().center());
    painter.drawImage(frame, picture_);
    painter.setPen(Qt::white);
    painter.drawText(rect().adjusted(10, 0, 0, -6), Qt::AlignBottom, caption_);
}

} // namespace leadline::ui
