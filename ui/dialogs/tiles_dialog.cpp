#include "ui/dialogs/tiles_dialog.h"

#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>

namespace leadline::ui {

TilesDialog::TilesDialog(QWidget* parent) : QDialog(parent)
{
    setWindowTitle(tr("Chart in Tiles"));
    auto* form = new QFormLayout(this);
    form->addRow(new QLabel(tr("The survey is charted without being opened, through tiles beside the chart.\nIf the "
                               "job is stopped, the same choices resume it.")));
    const auto add = [&](const char* name, const QString& title, const QString& zeroMeans, int decimals) {
        auto* box = new QDoubleSpinBox;
        box->setObjectName(name);
        box->setDecimals(decimals);
        box->setRange(0, 1e8);
        box->setSpecialValueText(zeroMeans);
        form->addRow(title, box);
        return box;
    };
    interval_ = add("interval", tr("Contour interval (m)"), tr("IHO series"), 2);
    passes_ = add("passes", tr("Smoothing passes"), tr("none"), 0);
    scale_ = add("scale", tr("Generalise for 1:"), tr("no scale"), 0);
    size_ = add("tileSize", tr("Tile size (m)"), tr("automatic"), 0);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    form->addRow(buttons);
}

void TilesDialog::fill(Recipe& recipe) const
{
    recipe.levels = {{}, interval_->value()};
    if (passes_->value() > 0)
        recipe.steps.push_back({"smooth", {{"passes", passes_->value()}}});
    if (scale_->value() > 0)
        recipe.steps.push_back({"generalise", {{"scale", scale_->value()}}});
}

TileOptions TilesDialog::options() const
{
    return {size_->value()};
}

} // namespace leadline::ui
