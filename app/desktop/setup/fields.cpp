#include "app/desktop/setup/fields.h"

#include "app/desktop/qt_text.h"
#include "app/desktop/theme.h"

#include <QFormLayout>
#include <QHBoxLayout>
#include <QLabel>

namespace swarf {

NumberField::NumberField(const QString& name, Range range, const QString& placeholder) : range_(range) {
    setObjectName(name);
    setPlaceholderText(placeholder);
    setAlignment(Qt::AlignRight);
    connect(this, &QLineEdit::textEdited, this, &NumberField::read);
    connect(this, &QLineEdit::editingFinished, this, [this] { setValue(value_); });
}

void NumberField::setValue(std::optional<double> value) {
    value_ = value;
    setText(value ? toQt(formatNumber(*value, 6)) : QString());
    setCursorPosition(0);
    if (property("invalid").toBool()) {
        theme::setStyleState(this, "invalid", false);
    }
}

void NumberField::read() {
    const QString entry = text().trimmed().replace(',', '.');
    bool isNumber = false;
    const double number = entry.toDouble(&isNumber);
    const bool usable = entry.isEmpty() || (isNumber && number >= range_.least && number <= range_.most);
    theme::setStyleState(this, "invalid", !usable);
    setToolTip(usable ? QString()
                      : tr("Enter a number from %1 to %2.")
                            .arg(toQt(formatNumber(range_.least)), toQt(formatNumber(range_.most))));
    if (usable) {
        value_ = entry.isEmpty() ? std::nullopt : std::optional(number);
        Q_EMIT changed();
    }
}

AxisFields::AxisFields(const QString& name, NumberField::Range range, std::size_t count) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(4);
    for (std::size_t axis = 0; axis < count; ++axis) {
        const QChar letter(axisLetters[axis]);
        fields_.push_back(new NumberField(name + letter, range, letter));
        row->addWidget(fields_.back());
        connect(fields_.back(), &NumberField::changed, this, &AxisFields::changed);
    }
}

void AxisFields::setValues(const AxisValues& values) {
    for (std::size_t axis = 0; axis < fields_.size(); ++axis) {
        fields_[axis]->setValue(values.given[axis] ? std::optional(values.values[axis]) : std::nullopt);
    }
}

void AxisFields::setPoint(Vec3 point) {
    AxisValues values{xyzAxes};
    values.values.setXyz(point);
    setValues(values);
}

AxisValues AxisFields::over(AxisValues base) const {
    for (std::size_t axis = 0; axis < fields_.size(); ++axis) {
        base.given[axis] = fields_[axis]->value().has_value();
        base.values[axis] = fields_[axis]->value().value_or(0);
    }
    return base;
}

SetupPage::SetupPage() : form_(new QFormLayout(this)) {
    form_->setContentsMargins(12, 6, 12, 8);
    form_->setVerticalSpacing(5);
    form_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
}

void SetupPage::addHeading(const QString& text) {
    form_->addRow(theme::label(text, "heading"));
}

void SetupPage::addHint(const QString& text) {
    QLabel* hint = theme::label(text, "hint");
    hint->setWordWrap(true);
    form_->addRow(hint);
}

QWidget* sideBySide(std::initializer_list<QWidget*> widgets) {
    auto* holder = new QWidget;
    auto* row = new QHBoxLayout(holder);
    row->setContentsMargins({});
    row->setSpacing(4);
    for (QWidget* widget : widgets) {
        row->addWidget(widget, widget->inherits("QAbstractButton") ? 0 : 1);
    }
    return holder;
}

} // namespace swarf
