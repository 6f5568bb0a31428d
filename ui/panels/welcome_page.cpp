#include "ui/panels/welcome_page.h"

#include "ui/file_actions.h"
#include "ui/icons.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace leadline::ui {

WelcomePage::WelcomePage(FileActions& files)
{
    auto* logo = new QLabel;
    logo->setPixmap(themedIcon("leadline").pixmap(96));
    auto* text =
        new QLabel(tr("<h2>Open a survey</h2><p>Drop soundings (XYZ, CSV), rasters (GeoTIFF, BAG) or a project here."
                      "<br>Several files open as one survey.</p>"));
    text->setAlignment(Qt::AlignCenter);
    auto* open = new QPushButton(themedIcon("open"), tr("Open…"));
    auto* demo = new QPushButton(tr("Try the Demo Survey"));
    demo->setObjectName("demo");
    connect(open, &QPushButton::clicked, &files, &FileActions::chooseAndOpen);
    connect(demo, &QPushButton::clicked, &files, &FileActions::openDemo);

    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    buttons->addWidget(open);
    buttons->addWidget(demo);
    buttons->addStretch();
    auto* column = new QVBoxLayout(this);
    column->setSpacing(16);
    column->addStretch(2);
    column->addWidget(logo, 0, Qt::AlignCenter);
    column->addWidget(text);
    column->addLayout(buttons);
    column->addStretch(3);
}

} // namespace leadline::ui
