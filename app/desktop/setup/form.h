#pragma once

#include <QGridLayout>

namespace swarf {

/// Labelled rows that can be hidden. QFormLayout is no use here: in Qt 6.4 it writes past its own arrays when a row
/// is hidden in a form that holds wrapped text.
class Form : public QGridLayout {
    Q_OBJECT

public:
    explicit Form(QWidget* parent);

    void addRow(const QString& label, QWidget* field);
    /// Across the whole width.
    void addRow(QWidget* widget);
    void setRowVisible(QWidget* field, bool visible);

private:
    int nextRow();

    int rows_ = 0;
};

} // namespace swarf
