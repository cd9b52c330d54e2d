#include "app/desktop/theme.h"

#include <QApplication>
#include <QFile>
#include <QFontDatabase>
#include <QLabel>
#include <QPalette>
#include <QStyle>

namespace swarf::theme {

void apply() {
    QApplication::setStyle("Fusion");
    QPalette palette(text, QColor(0x2C333F), QColor(0x3A4352), QColor(0x12151A), QColor(0x262C36), text, Qt::white,
                     base, window);
    palette.setColor(QPalette::Highlight, selection);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::PlaceholderText, faintText);
    palette.setColor(QPalette::AlternateBase, window);
    for (const auto role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText}) {
        palette.setColor(QPalette::Disabled, role, faintText);
    }
    QApplication::setPalette(palette);
    QApplication::setWindowIcon(icon("swarf"));
    if (QFile sheet(":/theme.qss"); sheet.open(QIODevice::ReadOnly)) {
        qApp->setStyleSheet(QString::fromUtf8(sheet.readAll()));
    }
}

QIcon icon(const char* name) {
    return QIcon(QString(":/icons/%1.svg").arg(name));
}

QIcon iconOf(Severity severity) {
    return icon(severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "note");
}

QColor colourOf(Severity severity) {
    return severity == Severity::Error ? QColor(0xFF5C5C) : severity == Severity::Warning ? QColor(0xFFB13D) : dimText;
}

QFont codeFont() {
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    font.setStyleHint(QFont::Monospace);
    font.setPointSizeF(QApplication::font().pointSizeF());
    return font;
}

QLabel* label(const QString& text, const char* role) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setProperty("role", role);
    return label;
}

void setStyleState(QWidget* widget, const char* property, const QVariant& value) {
    widget->setProperty(property, value);
    widget->style()->unpolish(widget);
    widget->style()->polish(widget);
}

} // namespace swarf::theme
