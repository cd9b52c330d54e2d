#include "app/desktop/setup/form.h"

#include "app/desktop/theme.h"

#include <QLabel>

namespace swarf {

Form::Form(QWidget* parent) : QGridLayout(parent) {
    setContentsMargins(12, 6, 12, 8);
    setVerticalSpacing(5);
    setColumnStretch(1, 1);
}

/// An empty row after the last takes up the spare height.
int Form::nextRow() {
    setRowStretch(rows_, 0);
    setRowStretch(rows_ + 1, 1);
    return rows_++;
}

void Form::addRow(const QString& label, QWidget* field) {
    const int row = nextRow();
    field->setAccessibleName(label);
    addWidget(theme::label(label), row, 0);
    addWidget(field, row, 1);
}

void Form::addRow(QWidget* widget) {
    addWidget(widget, nextRow(), 0, 1, 2);
}

void Form::setRowVisible(QWidget* field, bool visible) {
    int row = 0;
    int unused = 0;
    getItemPosition(indexOf(field), &row, &unused, &unused, &unused);
    for (const int column : {0, 1}) {
        itemAtPosition(row, column)->widget()->setVisible(visible);
    }
}

} // namespace swarf
