#include "app/desktop/setup/shape_form.h"

#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"

#include <QComboBox>
#include <QLabel>

namespace swarf {

ShapeForm::ShapeForm(Form* form, const QString& name)
    : QObject(form), form_(form), kind_(new QComboBox), min_(new AxisFields(name + "Min")),
      max_(new AxisFields(name + "Max")), diameter_(new NumberField(name + "Diameter", NumberField::positive)),
      length_(new NumberField(name + "Length", NumberField::positive)), face_(new NumberField(name + "Face")),
      centre_(new AxisFields(name + "Centre", NumberField::anyNumber, 2)), problem_(theme::label({}, "problem")) {
    kind_->addItems({tr("Box"), tr("Cylinder")});
    problem_->setWordWrap(true);
    form->addRow(tr("Shape"), kind_);
    form->addRow(tr("From"), min_);
    form->addRow(tr("To"), max_);
    form->addRow(tr("Diameter"), diameter_);
    form->addRow(tr("Height"), length_);
    form->addRow(tr("Top at Z"), face_);
    form->addRow(tr("Centre"), centre_);
    form->addRow(problem_);
    connect(kind_, &QComboBox::activated, this, &ShapeForm::convert);
    for (AxisFields* fields : {min_, max_, centre_}) {
        connect(fields, &AxisFields::changed, this, &ShapeForm::read);
    }
    for (NumberField* field : {diameter_, length_, face_}) {
        connect(field, &NumberField::changed, this, &ShapeForm::read);
    }
}

void ShapeForm::setShape(const std::optional<Shape>& shape) {
    shape_ = shape;
    if (shape) {
        const Box box = boundsOf(*shape);
        kind_->setCurrentIndex(static_cast<int>(shape->index()));
        min_->setPoint(box.min);
        max_->setPoint(box.max);
        showCylinderRound(box);
    }
    showRows();
}

void ShapeForm::showRows() {
    const bool isBox = kind_->currentIndex() == 0;
    form_->setRowVisible(kind_, shape_.has_value());
    form_->setRowVisible(problem_, false);
    for (QWidget* row : {min_, max_}) {
        form_->setRowVisible(row, shape_ && isBox);
    }
    for (QWidget* row : std::initializer_list<QWidget*>{diameter_, length_, face_, centre_}) {
        form_->setRowVisible(row, shape_ && !isBox);
    }
}

void ShapeForm::showCylinderRound(const Box& box) {
    diameter_->setValue(std::max(box.size().x, box.size().y));
    length_->setValue(box.size().z);
    face_->setValue(box.max.z);
    centre_->setPoint(box.centre());
}

/// The box's fields keep their values meanwhile, so that changing back loses nothing.
void ShapeForm::convert() {
    showCylinderRound(boundsOf(*shape_));
    showRows();
    read();
}

void ShapeForm::read() {
    const Shape shape = kind_->currentIndex() == 0
                            ? Shape(Box{min_->point(), max_->point()})
                            : Cylinder{diameter_->value().value_or(0), length_->value().value_or(0),
                                       face_->value().value_or(0), centre_->point().xy()};
    const bool usable = problemWith(shape).empty();
    problem_->setText(kind_->currentIndex() == 0 ? tr("Not applied: “From” must be less than “To” in X, Y and Z.")
                                                 : tr("Not applied: a diameter and a height are needed."));
    form_->setRowVisible(problem_, !usable);
    if (usable) {
        shape_ = shape;
        Q_EMIT changed(shape);
    }
}

} // namespace swarf
